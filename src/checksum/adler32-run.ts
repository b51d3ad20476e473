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

export const enum Lanes {
  Mask = 0x00ff00ff,
  /** The most words for which `earlier` fits its lanes: 2 × 255 × (1 + 2 + … + 15) is 61,200. */
  GroupWords = 16,
  GroupSize = 4 * GroupWords,
}

/**
 * Extends `adler` over whole groups of little-endian `words`, from `start` up to `end`: at most a
 * run. A group is written out in full, which every engine runs faster than a loop.
 */
export function addGroups(adler: number, words: Int32Array, start: number, end: number): number {
  let sum = adler & 0xffff;
  let sumOfSums = adler >>> 16;
  for (let at = start | 0; at < end; at += Lanes.GroupWords) {
    let even = 0;
    let odd = 0;
    let earlier = 0;
    let word = words[at];
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = words[at + 1];
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = words[at + 2];
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = words[at + 3];
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = words[at + 4];
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = words[at + 5];
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = words[at + 6];
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = words[at + 7];
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = words[at + 8];
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = words[at + 9];
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = words[at + 10];
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = words[at + 11];
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = words[at + 12];
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = words[at + 13];
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = words[at + 14];
    earlier = (earlier + (even += word & Lanes.Mask) + (odd += (word >> 8) & Lanes.Mask)) | 0;
    word = words[at + 15];
    even += word & Lanes.Mask;
    odd += (word >> 8) & Lanes.Mask;

    const inLaterWords = 4 * ((earlier & 0xffff) + (earlier >>> 16));
    const inOwnWord = 4 * (even & 0xffff) + 3 * (odd & 0xffff) + 2 * (even >> 16) + (odd >> 16);
    const all = even + odd;
    sumOfSums = (sumOfSums + Lanes.GroupSize * sum + inLaterWords + inOwnWord) | 0;
    sum = (sum + (all & 0xffff) + (all >> 16)) | 0;
  }
  return reduce(sum, sumOfSums);
}

/** Extends `adler` over at most a run of bytes, by the definition. */
export function addBytes(adler: number, view: DataView, start: number, end: number): number {
  let sum = adler & 0xffff;
  let sumOfSums = adler >>> 16;
  for (let at = start; at < end; at++) {
    sum += view.getUint8(at);
    sumOfSums += sum;
  }
  return reduce(sum, sumOfSums);
}

/** The checksum, signed. */
function reduce(sum: number, sumOfSums: number): number {
  return ((sumOfSums % Adler.Modulus) << 16) | (sum % Adler.Modulus);
}
