// Adler-32 (RFC 1950, 8.2): `sum` adds up the bytes, and `sumOfSums` every value that `sum` takes.
// The checksum is the two of them, modulo a prime, with `sum` in the low half.

import type { Input } from '../types.js';
import { type Checksum, checksumOf } from './checksum.js';

export const enum Adler {
  Modulus = 65521,
  /** Both sums stay below 2^31 for this many bytes: 255 × n² / 2 + 65535 × n. */
  RunSize = 3840,
}

/** One addition adds two bytes at once, each in a lane of 16 bits. */
const enum Lanes {
  Mask = 0x00ff00ff,
  /** The most words whose running totals fit a lane: 2 × 255 × (1 + 2 + … + 15) is 61,200. */
  GroupWords = 16,
  GroupSize = 4 * GroupWords,
  /** For fewer bytes, making a view of words costs more than it saves. */
  WorthAView = 2 * GroupSize,
}

/** The lanes' weights are those of a little-endian host. Any other adds byte by byte. */
const IS_LITTLE_ENDIAN = /* @__PURE__ */ (() =>
  new Uint8Array(Uint16Array.of(1).buffer)[0] === 1)();

export const updateAdler32: Checksum = (previous, view, start, end) => {
  if (end - start < Lanes.WorthAView || !IS_LITTLE_ENDIAN) {
    return addBytes(previous, view, start, end) >>> 0;
  }
  // A view of words must start at a multiple of four in its buffer.
  const { buffer, byteOffset } = view;
  const wordsStart = start + (-(byteOffset + start) & 3);
  const wordsEnd = end - ((end - wordsStart) % Lanes.GroupSize);
  const wordCount = (wordsEnd - wordsStart) >> 2;
  const words = new Int32Array(buffer, byteOffset + wordsStart, wordCount);

  let adler = addBytes(previous, view, start, wordsStart);
  for (let at = 0; at < wordCount; at += Adler.RunSize / 4) {
    adler = addGroups(adler, words, at, Math.min(wordCount, at + Adler.RunSize / 4));
  }
  return addBytes(adler, view, wordsEnd, end) >>> 0;
};

/** The Adler-32 of `data`, unsigned. Pass an earlier result as `previous` to continue it. */
export function adler32(data: Input, previous = 1): number {
  return checksumOf(updateAdler32, data, previous);
}

/** Extends `adler` by the definition. The result is signed. */
function addBytes(adler: number, view: DataView, start: number, end: number): number {
  let sum = adler & 0xffff;
  let sumOfSums = adler >>> 16;
  for (let at = start; at < end;) {
    for (const runEnd = Math.min(end, at + Adler.RunSize); at < runEnd; at++) {
      sum += view.getUint8(at);
      sumOfSums += sum;
    }
    sum %= Adler.Modulus;
    sumOfSums %= Adler.Modulus;
  }
  return (sumOfSums << 16) | sum;
}

/**
 * Extends `adler` over whole groups of words, at most a run of them. The result is signed.
 *
 * A group is written out in full. As a loop it would need `| 0` on each sum to stay in integers
 * under a JIT, which an interpreter pays for; this way it is faster on both.
 */
function addGroups(adler: number, words: Int32Array, start: number, end: number): number {
  let sum = adler & 0xffff;
  let sumOfSums = adler >>> 16;
  // The masks change nothing, but tell a JIT that no index can overflow.
  const stop = end & 0x3fffffff;
  for (let at = start & 0x3fffffff; at < stop; at += Lanes.GroupWords) {
    // Bytes 0 and 2 of each word add up in `even`, and 1 and 3 in `odd`. `earlier` takes in all the
    // bytes so far once for each word that follows them.
    let even = 0;
    let odd = 0;
    let earlier = 0;
    let word = words[at];
    earlier += (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask);
    word = words[at + 1];
    earlier += (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask);
    word = words[at + 2];
    earlier += (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask);
    word = words[at + 3];
    earlier += (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask);
    word = words[at + 4];
    earlier += (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask);
    word = words[at + 5];
    earlier += (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask);
    word = words[at + 6];
    earlier += (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask);
    word = words[at + 7];
    earlier += (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask);
    word = words[at + 8];
    earlier += (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask);
    word = words[at + 9];
    earlier += (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask);
    word = words[at + 10];
    earlier += (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask);
    word = words[at + 11];
    earlier += (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask);
    word = words[at + 12];
    earlier += (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask);
    word = words[at + 13];
    earlier += (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask);
    word = words[at + 14];
    earlier += (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask);
    word = words[at + 15];
    even += word & Lanes.Mask;
    odd += (word >> 8) & Lanes.Mask;

    // A byte counts four times for each later word, and 4, 3, 2 or 1 times within its own.
    const inLaterWords = 4 * ((earlier & 0xffff) + (earlier >>> 16));
    const inOwnWord = 4 * (even & 0xffff) + 3 * (odd & 0xffff) + 2 * (even >> 16) + (odd >> 16);
    sumOfSums = (sumOfSums + Lanes.GroupSize * sum + inLaterWords + inOwnWord) | 0;
    const all = even + odd;
    sum = (sum + (all & 0xffff) + (all >> 16)) | 0;
  }
  return ((sumOfSums % Adler.Modulus) << 16) | (sum % Adler.Modulus);
}
