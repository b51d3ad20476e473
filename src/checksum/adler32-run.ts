// Adler-32's two sums over a run: as many bytes as can be added before the sums must be reduced.
//
// One addition adds two bytes, each in a lane of 16 bits. Within a group of words, bytes 0 and 2 of
// each add up in `even`, and bytes 1 and 3 in `odd`. `earlier` takes in all the bytes so far, once
// for each word that follows them. After each group the lanes are emptied into the sums: in
// `sumOfSums`, a byte counts four times for each later word, and 4, 3, 2 or 1 times in its own.

export const enum Adler {
  Modulus = 65521,
  /** Both sums stay below 2^31 for this many bytes: 255 × n² / 2 + 65535 × n. */
  RunSize = 3840,
}

const enum Lanes {
  Mask = 0x00ff00ff,
  /** The most words for which `earlier` fits its lanes: 2 × 255 × (1 + 2 + … + 15) is 61,200. */
  GroupWords = 16,
  GroupSize = 4 * GroupWords,
}

/** Extends `adler` over at most a run of `view`, from `start` up to `end`. The result is signed. */
export type AddRun = (adler: number, view: DataView, start: number, end: number) => number;

/** The form for a JIT. A group is written out in full, which V8 runs faster than a loop. */
export const addRunUnrolled: AddRun = (adler, view, start, end) => {
  let sum = adler & 0xffff;
  let sumOfSums = adler >>> 16;
  let at = start | 0;
  for (const last = end - Lanes.GroupSize; at <= last; at += Lanes.GroupSize) {
    let even = 0;
    let odd = 0;
    let earlier = 0;
    let word = view.getInt32(at, true);
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = view.getInt32(at + 4, true);
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = view.getInt32(at + 8, true);
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = view.getInt32(at + 12, true);
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = view.getInt32(at + 16, true);
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = view.getInt32(at + 20, true);
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = view.getInt32(at + 24, true);
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = view.getInt32(at + 28, true);
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = view.getInt32(at + 32, true);
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = view.getInt32(at + 36, true);
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = view.getInt32(at + 40, true);
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = view.getInt32(at + 44, true);
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = view.getInt32(at + 48, true);
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = view.getInt32(at + 52, true);
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = view.getInt32(at + 56, true);
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = view.getInt32(at + 60, true);
    even += word & Lanes.Mask;
    odd += (word >> 8) & Lanes.Mask;

    const inLaterWords = 4 * ((earlier & 0xffff) + (earlier >>> 16));
    const inOwnWord = 4 * (even & 0xffff) + 3 * (odd & 0xffff) + 2 * (even >> 16) + (odd >> 16);
    const all = even + odd;
    sumOfSums = (sumOfSums + Lanes.GroupSize * sum + inLaterWords + inOwnWord) | 0;
    sum = (sum + (all & 0xffff) + (all >> 16)) | 0;
  }
  return addBytes(sum, sumOfSums, view, at, end);
};

/** The form for an interpreter, where a `DataView` costs a call. It needs a little-endian host. */
export const addRunFromArray: AddRun = (adler, view, start, end) => {
  // An array of words must start at a multiple of four in its buffer.
  const wordsStart = start + (-(view.byteOffset + start) & 3);
  const wordCount = Math.floor((end - wordsStart) / Lanes.GroupSize) * Lanes.GroupWords;
  if (wordCount <= 0) return addBytes(adler & 0xffff, adler >>> 16, view, start, end);
  const words = new Int32Array(view.buffer, view.byteOffset + wordsStart, wordCount);

  const atWords = addBytes(adler & 0xffff, adler >>> 16, view, start, wordsStart);
  let sum = atWords & 0xffff;
  let sumOfSums = atWords >>> 16;
  for (let at = 0; at < wordCount;) {
    let even = 0;
    let odd = 0;
    let earlier = 0;
    for (const groupEnd = at + Lanes.GroupWords; at < groupEnd; at++) {
      const word = words[at];
      earlier += even + odd;
      even += word & Lanes.Mask;
      odd += (word >> 8) & Lanes.Mask;
    }
    const inLaterWords = 4 * ((earlier & 0xffff) + (earlier >>> 16));
    const inOwnWord = 4 * (even & 0xffff) + 3 * (odd & 0xffff) + 2 * (even >> 16) + (odd >> 16);
    const all = even + odd;
    sumOfSums += Lanes.GroupSize * sum + inLaterWords + inOwnWord;
    sum += (all & 0xffff) + (all >> 16);
  }
  return addBytes(sum, sumOfSums, view, wordsStart + 4 * wordCount, end);
};

/** Adds bytes by the definition, and reduces the sums to a signed checksum. */
function addBytes(
  sum: number,
  sumOfSums: number,
  view: DataView,
  start: number,
  end: number,
): number {
  for (let at = start; at < end; at++) {
    sum += view.getUint8(at);
    sumOfSums += sum;
  }
  return ((sumOfSums % Adler.Modulus) << 16) | (sum % Adler.Modulus);
}
