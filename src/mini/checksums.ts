// The checksums by which zlib and gzip tell that data has come through whole.

import type { ByteBuffer } from './buffer.js';

const enum Crc {
  /** The divisor, with the coefficient of x^0 in the top bit. */
  Polynomial = 0xedb88320 | 0,
  RowSize = 256,
  /** How many bytes one step takes. Each has a row of the table. */
  Step = 16,
}

const enum Adler {
  /** The largest prime under 2^16. */
  Modulus = 65521,
  /** Both sums stay under 2^31 for this many bytes. */
  Batch = 3800,
}

/** RFC 1952, 8: the remainder of the bytes, taken as one long polynomial. A signed 32-bit number. */
export const crc32 = /* @__PURE__ */ createCrc32();

/** The table is a constant of a closure that is made once, so that engines compile its address in. */
function createCrc32(): (buffer: ByteBuffer, start: number, end: number) => number {
  // In row n, entry b is the remainder that the byte b leaves when n zero bytes follow it.
  const table = new Int32Array(Crc.Step * Crc.RowSize);
  for (let byte = 0; byte < Crc.RowSize; byte++) {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++)
      remainder = (remainder >>> 1) ^ (remainder & 1 ? Crc.Polynomial : 0);
    table[byte] = remainder;
  }
  for (let index: number = Crc.RowSize; index < Crc.Step * Crc.RowSize; index++) {
    const above = table[index - Crc.RowSize];
    table[index] = (above >>> 8) ^ table[above & 0xff];
  }

  /** The remainder that the four bytes of `word` leave when `zeros` zero bytes follow them. */
  const remainderOf = (word: number, zeros: number): number =>
    table[Crc.RowSize * (zeros + 3) + (word & 0xff)] ^
    table[Crc.RowSize * (zeros + 2) + ((word >> 8) & 0xff)] ^
    table[Crc.RowSize * (zeros + 1) + ((word >> 16) & 0xff)] ^
    table[Crc.RowSize * zeros + (word >>> 24)];

  return function crc32({ bytes, view }, at, end) {
    let remainder = ~0;
    for (; (end - at) % Crc.Step; at++)
      remainder = (remainder >>> 8) ^ table[(remainder ^ bytes[at]) & 0xff];
    // Remainders add up, so the sixteen look-ups of a step need not wait for one another.
    for (; at < end; at += Crc.Step) {
      remainder =
        remainderOf(view.getInt32(at + 12, true), 0) ^
        remainderOf(view.getInt32(at + 8, true), 4) ^
        remainderOf(view.getInt32(at + 4, true), 8) ^
        remainderOf(view.getInt32(at, true) ^ remainder, 12);
    }
    return ~remainder;
  };
}

/** RFC 1950, 8.2: the sum of the bytes, and the sum of those sums. A signed 32-bit number. */
export function adler32({ bytes, length }: ByteBuffer): number {
  let sum = 1;
  let sumOfSums = 0;
  for (let at = 0; at < length;) {
    for (const end = Math.min(at + Adler.Batch, length); at < end; at++) {
      sum += bytes[at];
      sumOfSums += sum;
    }
    sum %= Adler.Modulus;
    sumOfSums %= Adler.Modulus;
  }
  return (sumOfSums << 16) | sum;
}
