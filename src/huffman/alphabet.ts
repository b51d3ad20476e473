// What the symbols of DEFLATE mean (RFC 1951, 3.2.5 to 3.2.7). Symbols are numbered as in `Alphabet`.

import { Alphabet, Deflate, Repeat } from '../constants.js';

/** The order in which a block header lists the precode's lengths. */
export const PRECODE_ORDER: readonly number[] = [
  16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15,
];

/** How many extra bits follow a symbol's codeword. */
export function extraBits(symbol: number): number {
  if (symbol >= Alphabet.FirstPrecode) {
    const precode = symbol - Alphabet.FirstPrecode;
    return precode < Repeat.Previous ? 0 : precode === Repeat.ManyZeros ? 7 : precode - 14;
  }
  // Distances gain a bit every two symbols, lengths every four.
  if (symbol >= Alphabet.FirstDistance) {
    return Math.max(0, ((symbol - Alphabet.FirstDistance) >> 1) - 1);
  }
  if (symbol >= Alphabet.ValidLitlens - 1) return 0;
  return Math.max(0, ((symbol - Alphabet.FirstLength) >> 2) - 1);
}

/** What a symbol stands for when its extra bits are zero: a byte, length, distance or precode. */
export function baseValue(symbol: number): number {
  const extra = extraBits(symbol);
  if (symbol >= Alphabet.FirstPrecode) return symbol - Alphabet.FirstPrecode;
  if (symbol >= Alphabet.FirstDistance) {
    return 1 + ((symbol - Alphabet.FirstDistance - 2 * extra) << extra);
  }
  if (symbol >= Alphabet.ValidLitlens - 1) return Deflate.MaxMatch;
  if (symbol < Alphabet.FirstLength) return symbol;
  return Deflate.MinMatch + ((symbol - Alphabet.FirstLength - 4 * extra) << extra);
}

/** Writes the code lengths of a fixed block (3.2.6). */
export function setFixedLengths(lengths: Uint8Array): void {
  lengths
    .fill(8, 0, Alphabet.Litlens)
    .fill(9, 144, 256)
    .fill(7, 256, 280)
    .fill(5, Alphabet.FirstDistance, Alphabet.FirstPrecode);
}
