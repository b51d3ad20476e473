// The bytes of a header or a trailer, gathered from however many chunks.

import type { Bytes } from '../support/types.js';

/** Enough for most headers, and small enough for an engine to allocate cheaply. */
const INITIAL_CAPACITY = 32;

export interface Frame {
  /** Only the first `length` of these count. */
  bytes: Bytes;
  length: number;
  /** How far a gzip header's name and comment are known to reach, so that neither is searched twice. */
  nameReach: number;
  commentReach: number;
}

export function createFrame(): Frame {
  return { bytes: new Uint8Array(INITIAL_CAPACITY), length: 0, nameReach: 0, commentReach: 0 };
}

/** A frame that holds a copy of `bytes`. */
export function frameOf(bytes: Uint8Array): Frame {
  const frame = createFrame();
  appendToFrame(frame, bytes, 0, bytes.length);
  return frame;
}

export function appendToFrame(frame: Frame, source: Uint8Array, start: number, end: number): void {
  const length = frame.length + end - start;
  if (length > frame.bytes.length) {
    const larger = new Uint8Array(2 * length);
    larger.set(frame.bytes);
    frame.bytes = larger;
  }
  const { bytes } = frame;
  for (let from = start, to = frame.length; to < length; from++, to++) bytes[to] = source[from];
  frame.length = length;
}

export function clearFrame(frame: Frame): void {
  frame.length = frame.nameReach = frame.commentReach = 0;
}

/** A copy of what the frame holds. */
export function frameBytes({ bytes, length }: Frame): Bytes {
  return bytes.slice(0, length);
}
