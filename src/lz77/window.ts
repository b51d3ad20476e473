// A stream's input, as far as the compressor still needs it.

import type { Cursor } from '../support/bytes.js';
import { Deflate } from '../support/constants.js';

export const enum Segment {
  /** The most new input that is gathered, after the history, and compressed in one go. */
  MaxBits = 17,
  /** A segment under this size, as between flushes, would not repay a pass over its history. */
  Short = 8192,
  /** Unless a flush ends a segment, this much waits for the next, so that no match is cut short. */
  LookAhead = Deflate.MaxMatch + 6,
  /** The first segment has no history before it, and takes that room too. */
  MaxSize = Deflate.MaxWindow + (1 << MaxBits) + LookAhead,
  /** The size of whatever has an entry for each position, with a margin for reading by words. */
  Room = MaxSize + 16,
}

/**
 * The compressor's view of its input: history, and then the segment that awaits
 * compression. Segments begin and end only where the buffer fills or a flush is asked
 * for, which is why chunking cannot change the output.
 */
export interface Window {
  /** Room for the history and a segment. */
  readonly windowBytes: Uint8Array;
  readonly windowView: DataView;
  /** The longest distance. */
  readonly windowSize: number;
  segmentStart: number;
  segmentEnd: number;
  /** The hash chains know a position by its stamp: the position plus this. */
  base: number;
}

/** Takes as much input as fits. */
export function append(window: Window, input: Cursor): void {
  const taken = input.content.subarray(
    input.consumed,
    input.consumed + window.windowBytes.length - window.segmentEnd,
  );
  window.windowBytes.set(taken, window.segmentEnd);
  window.segmentEnd += taken.length;
  input.consumed += taken.length;
}

/**
 * Turns the segment into history, up to `position`. If less than half a segment is free, drops what
 * is out of reach and moves the rest down.
 */
export function advance(window: Window, position: number): void {
  const { windowBytes, windowSize, segmentEnd: end } = window;
  const isCrowded = 2 * end > windowBytes.length + windowSize;
  const dropped = isCrowded ? position - windowSize : 0;
  if (dropped) windowBytes.copyWithin(0, dropped, end);
  window.base += dropped;
  window.segmentStart = position - dropped;
  window.segmentEnd = end - dropped;
}
