import type { Cursor } from '../bytes.js';
import { Deflate } from '../constants.js';

export const enum Segment {
  /** The least and most new input that is gathered, after the history, and compressed in one go. */
  MinBits = 12,
  MaxBits = 17,
  /** The first segment has no history before it, and takes that room too. */
  MaxSize = (1 << MaxBits) + Deflate.MaxWindow,
}

/**
 * The compressor's view of its input: history up to `start`, then the segment that awaits
 * compression, up to `end`. Segments begin and end only where the buffer fills or a flush is asked
 * for, which is why chunking cannot change the output.
 */
export class Window {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  start = 0;
  end = 0;

  /** `size` is the longest distance; `capacity` is that plus the segment's size. */
  constructor(
    readonly size: number,
    readonly capacity: number,
  ) {
    this.bytes = new Uint8Array(capacity);
    this.view = new DataView(this.bytes.buffer);
  }

  /** Takes as much input as fits. */
  append(input: Cursor): void {
    const taken = input.bytes.subarray(input.offset, input.offset + this.capacity - this.end);
    this.bytes.set(taken, this.end);
    this.end += taken.length;
    input.offset += taken.length;
  }

  /**
   * Turns the segment into history. If that leaves less than half a segment free, drops what is out
   * of reach and moves the rest down. Returns how far it moved.
   */
  advance(): number {
    const excess = this.end - this.size;
    const shift = 2 * excess > this.capacity - this.size ? excess : 0;
    if (shift) this.bytes.copyWithin(0, shift, this.end);
    this.start = this.end -= shift;
    return shift;
  }
}
