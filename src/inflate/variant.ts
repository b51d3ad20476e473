// The two formats that the inflater reads: DEFLATE, and Deflate64, which is method 9 in a ZIP file.
// They differ only in what three symbols mean, and so in how far back a match can reach.

import { Meaning } from '../huffman/alphabet.js';
import { Alphabet, Deflate, Value } from '../support/constants.js';

export interface Variant {
  /** The `Meaning` of length symbol 285, and those of distance symbols 30 and 31. */
  readonly length: number;
  readonly distances: readonly number[];
  /** How many distance symbols a block's header may list. */
  readonly distanceCount: number;
}

/** Sizes fixed by Deflate64. */
export const enum Deflate64 {
  WindowBits = 16,
  /** The extra bits of length symbol 285, and of distance symbols 30 and 31. */
  LengthBits = 16,
  DistanceBits = 14,
  /** It can take as few as 18 bits, so a byte of input gives at most 29,128. */
  MaxMatch = Deflate.MinMatch + (1 << LengthBits) - 1,
}

const enum Means {
  LongestMatch = Value.LongestMatch << Meaning.BaseShift,
  OnlyInDeflate64 = Value.OnlyInDeflate64 << Meaning.BaseShift,
  AnyLength = ((Value.Match + Deflate.MinMatch) << Meaning.BaseShift) + Deflate64.LengthBits,
  Distance30 = ((Deflate.MaxWindow + 1) << Meaning.BaseShift) + Deflate64.DistanceBits,
  Distance31 = Distance30 + (1 << (Deflate64.DistanceBits + Meaning.BaseShift)),
}

export const DEFLATE: Variant = {
  length: Means.LongestMatch,
  distances: [Means.OnlyInDeflate64, Means.OnlyInDeflate64],
  distanceCount: Alphabet.ValidDistances,
};

export const DEFLATE64: Variant = {
  length: Means.AnyLength,
  distances: [Means.Distance30, Means.Distance31],
  distanceCount: Alphabet.Distances,
};
