import type { Bytes } from '../support/types.js';

/** Enough for most headers, and small enough for an engine to allocate cheaply. */
const INITIAL_CAPACITY = 32;

/** The bytes of a header or a trailer, gathered from however many chunks. */
export class Frame {
  /** Only the first `length` of these count. */
  bytes = new Uint8Array(INITIAL_CAPACITY);
  length = 0;
  /** How far a gzip header's name and comment are known to reach, so that neither is searched twice. */
  nameReach = 0;
  commentReach = 0;

  append(source: Uint8Array, start: number, end: number): void {
    const length = this.length + end - start;
    if (length > this.bytes.length) {
      const larger = new Uint8Array(2 * length);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    const { bytes } = this;
    for (let from = start, to = this.length; to < length; from++, to++) bytes[to] = source[from];
    this.length = length;
  }

  clear(): void {
    this.length = this.nameReach = this.commentReach = 0;
  }

  copy(): Bytes {
    return this.bytes.slice(0, this.length);
  }
}

/** A frame that holds a copy of `bytes`. */
export function frameOf(bytes: Uint8Array): Frame {
  const frame = new Frame();
  frame.append(bytes, 0, bytes.length);
  return frame;
}
