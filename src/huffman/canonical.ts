// Canonical codes (RFC 1951, 3.2.2): codewords count upwards by length, and within one length by
// symbol. DEFLATE sends them top bit first, so both directions keep them bit-reversed.

import { Alphabet, Deflate } from '../constants.js';

/** A codeword, packed with its symbol and its length. */
export const enum Codeword {
  SymbolMask = 511,
  LengthShift = 9,
  LengthMask = 15,
  BitsShift = 13,
}

/** The codewords of the code that was last assigned. */
export interface CanonicalCode {
  /** Shortest first. */
  readonly codewords: Int32Array;
  /** The share of all codewords left unused, in units of 2^-15. Negative for an impossible code. */
  unused: number;
  /** Takes the code lengths of the symbols from `first` up to `end`. Returns how many are not 0. */
  readonly assign: (lengths: Uint8Array, first: number, end: number) => number;
}

let shared: CanonicalCode | undefined;

export function canonicalCode(): CanonicalCode {
  return (shared ??= createCanonicalCode());
}

function createCanonicalCode(): CanonicalCode {
  const code = {
    codewords: new Int32Array(Alphabet.Size),
    unused: 0,
    unsorted: new Int32Array(Alphabet.Size),
    starts: new Int32Array(2 * Deflate.MaxCodeBits),
    assign(lengths: Uint8Array, first: number, end: number): number {
      const { codewords, unsorted, starts } = code;
      // A small block uses few symbols, so list those first, without a branch.
      let count = 0;
      for (let symbol = first | 0; symbol < end; symbol++) {
        const length = lengths[symbol];
        unsorted[count] = symbol | (length << Codeword.LengthShift);
        count = (count + ((length + 15) >> 4)) | 0;
      }
      for (let length = 0; length <= Deflate.MaxCodeBits; length++) starts[length] = 0;
      for (let index = 0; index < count; index++) starts[unsorted[index] >> Codeword.LengthShift]++;
      let unused = 1;
      for (let length = 1; length <= Deflate.MaxCodeBits; length++) {
        unused = 2 * unused - starts[length];
        starts[length] += starts[length - 1];
      }
      code.unused = unused;
      for (let index = 0; index < count; index++) {
        codewords[starts[(unsorted[index] >> Codeword.LengthShift) - 1]++] = unsorted[index];
      }

      // Adding one at the top clears the leading ones and sets the first zero. Moving on to a
      // longer length adds zeros at the top, which changes nothing.
      for (let index = 0, bits = 0; index < count; index++) {
        const allOnes = ~(-1 << (codewords[index] >> Codeword.LengthShift));
        codewords[index] |= bits << Codeword.BitsShift;
        bits ^= allOnes & (-1 << ~Math.clz32(bits ^ allOnes));
      }
      return count;
    },
  };
  return code;
}

export function codewordLength(codeword: number): number {
  return (codeword >> Codeword.LengthShift) & Codeword.LengthMask;
}
