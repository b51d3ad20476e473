import type { Cursor } from '../bytes.js';
import { Deflate } from '../constants.js';

export const enum Segment {
  /** The least and most new input that is gathered, after the history, and compressed in one go. */
  MinBits = 12,
  MaxBits = 17,
  /** The first segment has no history before it, and takes that room too. */
  MaxSize = (1 << MaxBits) + Deflate.MaxWindow,
  /** A round size for whatever has an entry for each position: over `MaxSize` by more than a window. */
  Room = 2e5,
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
  /** Up to where the matcher has a copy of the bytes, while it holds this window. */
  copied: number;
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
 * Turns the segment into history. If that leaves less than half a segment free, drops what is out
 * of reach and moves the rest down.
 */
export function advance(window: Window): void {
  const { windowBytes, windowSize, segmentEnd: end } = window;
  if (2 * end > windowBytes.length + windowSize) {
    windowBytes.copyWithin(0, end - windowSize, end);
    window.base += end - windowSize;
    window.segmentEnd = windowSize;
    window.copied = 0;
  }
  window.segmentStart = window.segmentEnd;
}
