// Bytes with room to spare after them, so that loops can work in whole words and check for the end
// only now and then.

import { Deflate } from '../support/constants.js';
import type { Bytes } from '../support/types.js';

export const enum Margin {
  /** The longest match, and the four words by which a copy or a comparison may overshoot it. */
  Size = Deflate.MaxMatch + 16,
}

/** How much room to make for output at first, as a multiple of the compressed length. */
export const enum Guess {
  UsualRatio = 4,
  /** Even if the input says that more is needed. */
  MaxRatio = 32,
}

export interface ByteBuffer {
  bytes: Bytes;
  /** The same memory, for reading and writing four bytes at once. */
  view: DataView;
  /** How many of the bytes are in use. */
  length: number;
}

/** A buffer that starts with `content`, and has room for `capacity` bytes and a margin. */
export function copyWithMargin(content: ArrayLike<number>, capacity = content.length): ByteBuffer {
  const bytes = new Uint8Array(capacity + Margin.Size);
  bytes.set(content);
  return { bytes, view: new DataView(bytes.buffer), length: content.length };
}

/** The bytes in use, in an array of their own. */
export function contentOf(buffer: ByteBuffer): Bytes {
  return buffer.bytes.slice(0, buffer.length);
}
