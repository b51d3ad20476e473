// What the symbols of DEFLATE mean (RFC 1951, 3.2.5 to 3.2.7). Symbols are numbered as in `Alphabet`.

import { Alphabet, Value } from '../support/constants.js';

/** The order in which a block header lists the precode's lengths. */
export const PRECODE_ORDER: readonly number[] = [
  16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15,
];

/** What a symbol means, in one integer. */
export const enum Meaning {
  /** How many extra bits follow its codeword. */
  ExtraMask = 31,
  /** Its `Value` when those are zero. */
  BaseShift = 10,
}

/** Each symbol's `Meaning`. */
export function createMeanings(): Int32Array {
  const meanings = new Int32Array(Alphabet.Size);
  // Literals, the end of a block and the first eight lengths have no extra bits.
  let symbol = 0;
  for (; symbol < Alphabet.FirstLength + 8; symbol++)
    meanings[symbol] = symbol << Meaning.BaseShift;
  for (let next = symbol; symbol < Alphabet.Size; symbol++) {
    // The longest match has a symbol of its own, although the one before could spell it too.
    if (symbol === Alphabet.ValidLitlens - 1) next = Value.LongestMatch;
    if (symbol === Alphabet.FirstDistance) next = 1;
    if (symbol === Alphabet.FirstPrecode) next = 0;
    const extra = extraBits(symbol);
    meanings[symbol] = (next << Meaning.BaseShift) | extra;
    next += 1 << extra;
  }
  return meanings;
}

/** Later lengths gain a bit every four symbols, and distances every two. Repeats have 2, 3 and 7. */
function extraBits(symbol: number): number {
  if (symbol < Alphabet.ValidLitlens - 1) return (symbol - (Alphabet.FirstLength + 4)) >> 2;
  if (symbol < Alphabet.FirstDistance + 4) return 0;
  if (symbol < Alphabet.FirstPrecode - 2) return (symbol - (Alphabet.FirstDistance + 2)) >> 1;
  if (symbol < Alphabet.Size - 3) return 0;
  return symbol < Alphabet.Size - 1 ? symbol - (Alphabet.Size - 5) : 7;
}

/** Writes the code lengths of a fixed block (3.2.6). */
export function setFixedLengths(lengths: Uint8Array): Uint8Array {
  return lengths.fill(8).fill(9, 144).fill(7, 256).fill(8, 280).fill(5, Alphabet.FirstDistance);
}
