// Joins pieces of output whose total length is not known beforehand.

import { EMPTY } from './bytes.js';
import type { Bytes } from './types.js';

/** Small pieces share arrays of up to this size. */
const SHARED_SIZE = 1 << 16;

/** Gathers pieces of output into one array, in memory that follows their bytes and not their count. */
export class Gatherer {
  length = 0;
  /** The arrays that are full, and the one being filled. */
  private full: Bytes[] = [];
  private current: Bytes = EMPTY;
  private used = 0;

  /** Copies `piece`. */
  add(piece: Uint8Array): void {
    const free = this.current.length - this.used;
    if (!this.current.length) {
      this.current = new Uint8Array(piece);
      this.used = piece.length;
    } else if (piece.length <= free) {
      this.current.set(piece, this.used);
      this.used += piece.length;
    } else {
      this.current.set(piece.subarray(0, free), this.used);
      this.full.push(this.current);
      this.used = piece.length - free;
      this.current = new Uint8Array(Math.max(this.used, Math.min(this.length, SHARED_SIZE)));
      this.current.set(piece.subarray(free));
    }
    this.length += piece.length;
  }

  /** As {@link reserve}, for a size that may be wrong, and so too large to allocate. */
  expect(total: number): void {
    try {
      this.reserve(total);
    } catch {
      // The true size may be one that there is memory for.
    }
  }

  /** Makes room for `total` bytes in one array, which is the result if just so many come. */
  reserve(total: number): void {
    const whole = new Uint8Array(total);
    let at = 0;
    for (const part of this.full) {
      whole.set(part, at);
      at += part.length;
    }
    whole.set(this.current.subarray(0, this.used), at);
    this.full = [];
    this.current = whole;
    this.used = this.length;
  }

  /** All the pieces and `last`, as an array that has a buffer of exactly its length to itself. */
  finish(last: Uint8Array = EMPTY): Bytes {
    if (!this.length) return new Uint8Array(last);
    const total = this.length + last.length;
    if (this.full.length || this.current.length !== total) this.reserve(total);
    if (last.length) this.current.set(last, this.length);
    return this.current;
  }
}
