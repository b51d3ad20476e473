// Adler-32 (RFC 1950, 8.2): `sum` adds up the bytes, and `sumOfSums` every value that `sum` takes.

import type { Input } from '../types.js';
import { type Checksum, checksumOf } from './checksum.js';

export const enum Adler {
  Modulus = 65521,
  /** A lane's sum of sums reaches 255 × 16 × 15 / 2, and two lanes together fit 16 bits. */
  GroupSize = 16 * 4,
  /** Both sums stay below 2^31 for this many bytes: 255 × n² / 2 + 65535 × n. */
  RunSize = 56 * GroupSize,
  LaneMask = 0x00ff00ff,
}

export const updateAdler32: Checksum = (previous, view, start, end) => {
  let sum = previous & 0xffff;
  let sumOfSums = previous >>> 16;
  for (let at = start | 0; at < end;) {
    const runEnd = Math.min(end, at + Adler.RunSize);
    while (at + Adler.GroupSize <= runEnd) {
      // Each byte of a word has a 16-bit lane: bytes 0 and 2 in `even`, 1 and 3 in `odd`.
      let even = 0;
      let odd = 0;
      let earlier = 0;
      for (const groupEnd = at + Adler.GroupSize; at < groupEnd; at += 4) {
        const word = view.getInt32(at, true);
        earlier = (earlier + even + odd) | 0;
        even = (even + (word & Adler.LaneMask)) | 0;
        odd = (odd + ((word >> 8) & Adler.LaneMask)) | 0;
      }
      // A byte counts four times for each later word, and 4, 3, 2 or 1 times within its own.
      sumOfSums +=
        Adler.GroupSize * sum +
        4 * ((earlier & 0xffff) + (earlier >>> 16) + (even & 0xffff)) +
        3 * (odd & 0xffff) +
        2 * (even >> 16) +
        (odd >> 16);
      sum += ((even + odd) & 0xffff) + ((even + odd) >> 16);
    }
    for (; at < runEnd; at++) sumOfSums += sum += view.getUint8(at);
    sum %= Adler.Modulus;
    sumOfSums %= Adler.Modulus;
  }
  return ((sumOfSums << 16) | sum) >>> 0;
};

/** The Adler-32 of `data`, unsigned. Pass an earlier result as `previous` to continue it. */
export function adler32(data: Input, previous = 1): number {
  return checksumOf(updateAdler32, data, previous);
}
