// Canonical codes (RFC 1951, 3.2.2): codewords count upwards by length, and within one length by
// symbol. DEFLATE sends them top bit first, so both directions keep them bit-reversed.

import { Alphabet, Deflate } from '../constants.js';

/** The symbols of one code in codeword order. Reused from code to code. */
export class CanonicalOrder {
  /** The symbols that have a codeword. */
  readonly symbols = new Uint16Array(Alphabet.Litlens);
  /** For each length, the index in `symbols` after the last codeword of that length. */
  readonly ends = new Int32Array(Deflate.MaxCodeBits + 1);

  /**
   * Orders the symbols from `first` up to `end`. Returns the share of all codewords left unused,
   * in units of 2^-15: zero for a complete code, negative for an impossible one.
   */
  sort(lengths: Uint8Array, first: number, end: number): number {
    const { symbols, ends } = this;
    for (let length = 0; length <= Deflate.MaxCodeBits; length++) ends[length] = 0;
    for (let symbol = first; symbol < end; symbol++) {
      if (lengths[symbol]) ends[lengths[symbol]]++;
    }
    let unused = 1;
    for (let length = 1, start = 0; length <= Deflate.MaxCodeBits; length++) {
      const count = ends[length];
      unused = 2 * unused - count;
      ends[length] = start;
      start += count;
    }
    for (let symbol = first; symbol < end; symbol++) {
      if (lengths[symbol]) symbols[ends[lengths[symbol]]++] = symbol;
    }
    return unused;
  }
}

/**
 * The reversed codeword after `codeword`: adding one at the top clears the leading ones and sets
 * the first zero. Moving on to a longer length adds zeros at the top, which changes nothing.
 */
export function nextCodeword(codeword: number, length: number): number {
  const firstZero = 1 << (31 - Math.clz32(codeword ^ ~(-1 << length)));
  return (codeword & ~-firstZero) | firstZero;
}

/** Gives each symbol from `first` up to `end` that has a length its reversed codeword. */
export function assignCodewords(
  order: CanonicalOrder,
  lengths: Uint8Array,
  first: number,
  end: number,
  codewords: Uint16Array,
): void {
  order.sort(lengths, first, end);
  for (let index = 0, codeword = 0; index < order.ends[Deflate.MaxCodeBits]; index++) {
    const symbol = order.symbols[index];
    codewords[symbol] = codeword;
    codeword = nextCodeword(codeword, lengths[symbol]);
  }
}
