// Adler-32 (RFC 1950, 8.2): `sum` adds up the bytes, and `sumOfSums` every value that `sum` takes.
// The checksum is the two of them, modulo a prime, with `sum` in the low half.

import { isLittleEndian } from '../support/engine.js';
import type { Input } from '../support/types.js';
import { addBytes, addGroups, Adler, Lanes } from './adler32-run.js';
import { type Checksum, checksumOf } from './checksum.js';

/** Assigned on first use. */
let readsWords: boolean | undefined;

export const updateAdler32: Checksum = (previous, view, start, end) => {
  // An array of words must start at a multiple of four in its buffer.
  const wordsStart = Math.min(end, start + (-(view.byteOffset + start) & 3));
  readsWords ??= isLittleEndian();
  const groupCount = readsWords ? ((end - wordsStart) / Lanes.GroupSize) | 0 : 0;
  const wordCount = groupCount * Lanes.GroupWords;
  let adler = addBytes(previous | 0, view, start, wordsStart);
  if (wordCount) {
    const words = new Int32Array(view.buffer, view.byteOffset + wordsStart, wordCount);
    for (let at = 0; at < wordCount; at += Adler.RunSize / 4) {
      adler = addGroups(adler, words, at, Math.min(wordCount, at + Adler.RunSize / 4));
    }
  }
  for (let at = wordsStart + 4 * wordCount; at < end; at += Adler.RunSize) {
    adler = addBytes(adler, view, at, Math.min(end, at + Adler.RunSize));
  }
  return adler >>> 0;
};

/** The Adler-32 of `data`, unsigned. Pass an earlier result as `previous` to continue it. */
export function adler32(data: Input, previous = 1): number {
  return checksumOf(updateAdler32, data, previous);
}
