// What DEFLATE's symbols mean (RFC 1951, 3.2.5 to 3.2.7).
//
// Compressed data is a series of literals, which are bytes, and matches, which say "copy `length`
// bytes from `distance` bytes back". Literals, the end of a block and lengths share one alphabet,
// called "litlen" here. Each length is followed by a symbol of a second alphabet, for its distance.

import { Alphabet, Deflate } from '../support/constants.js';

/**
 * A symbol stands for a range of values, and the extra bits that follow its codeword are added to
 * the range's base. One number holds both the base and the count of those bits.
 */
export const enum Range {
  ExtraBitsMask = 15,
  BaseShift = 4,
}

/** Litlen values are the 256 bytes, then the end of the block, and then lengths. */
export const enum Litlen {
  /** Plus a match's length. */
  Match = Alphabet.FirstLength - Deflate.MinMatch,
  LongestMatch = Match + Deflate.MaxMatch,
}

/**
 * 3.2.7: a dynamic block lists its code lengths in a third alphabet, whose code is the "precode".
 * Its values are the lengths 0 to 15, and then runs.
 */
export const enum Precode {
  /** Symbol 16 has four values, for the length before, 3 to 6 times more. */
  FirstRepeat = 16,
  /** Symbol 17 has eight, for 3 to 10 zeros. */
  FirstZeros = FirstRepeat + 4,
  /** Symbol 18 goes on from there, for 11 to 138 zeros. */
  FirstManyZeros = FirstZeros + 8,
  MinRun = 3,
  MaxRepeat = 6,
  MaxZeros = 138,
}

/** Each range starts where the one before it ends. */
function listRanges(
  count: number,
  base: number,
  extraBitsOf: (symbol: number) => number,
): number[] {
  const ranges = [];
  for (let symbol = 0; symbol < count; symbol++) {
    const extraBits = Math.max(0, extraBitsOf(symbol));
    ranges.push((base << Range.BaseShift) | extraBits);
    base += 1 << extraBits;
  }
  return ranges;
}

/** After the first eight lengths, each four have one more extra bit. The last is the longest match. */
function listLitlenRanges(): number[] {
  return listRanges(
    Alphabet.ValidLitlens,
    0,
    (symbol) => ((symbol - Alphabet.FirstLength) >> 2) - 1,
  ).fill(Litlen.LongestMatch << Range.BaseShift, -1);
}

export const LITLEN_RANGES = /* @__PURE__ */ listLitlenRanges();

/** After the first four distances, each two have one more extra bit. */
export const DISTANCE_RANGES = /* @__PURE__ */ listRanges(
  Alphabet.ValidDistances,
  1,
  (symbol) => (symbol >> 1) - 1,
);

export const PRECODE_RANGES = /* @__PURE__ */ listRanges(
  Alphabet.Precodes,
  0,
  (symbol) => [2, 3, 7][symbol - Precode.FirstRepeat] ?? 0,
);

/** The precode's own lengths come in this order, so that the likely zeros at its end can be left out. */
export const PRECODE_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** The length of each symbol's codeword, in a block's two codes. */
export type CodeLengths = [litlens: Uint8Array, distances: Uint8Array];

/** 3.2.6: the codes of a block that does not bring its own. */
export function fixedCodeLengths(): CodeLengths {
  return [
    new Uint8Array(Alphabet.Litlens).fill(8).fill(9, 144, 256).fill(7, 256, 280),
    new Uint8Array(Alphabet.Distances).fill(5),
  ];
}

/** The symbol whose range holds `length`. The top three bits of its offset choose it. */
export function lengthSymbol(length: number): number {
  if (length === Deflate.MaxMatch) return Alphabet.ValidLitlens - 1;
  const offset = length - Deflate.MinMatch;
  const extraBits = 32 - 3 - Math.clz32(offset | 0b100);
  return Alphabet.FirstLength + 4 * extraBits + (offset >> extraBits);
}

/** The symbol whose range holds `distance`. The top two bits of its offset choose it. */
export function distanceSymbol(distance: number): number {
  const offset = distance - 1;
  const extraBits = 32 - 2 - Math.clz32(offset | 0b10);
  return 2 * extraBits + (offset >> extraBits);
}
