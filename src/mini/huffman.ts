// Huffman codes (RFC 1951, 3.2.2): from each symbol's code length to its codeword.
//
// A code gives common symbols short codewords, and no codeword is the start of another. The lengths
// alone settle it, so a stream holds only those. A length of zero means "not used".

import { Deflate } from '../support/constants.js';

/**
 * Hands out codewords by counting upwards: to the shortest first, and among equals in the order of
 * the symbols. Returns how many codewords of the greatest length are left over. That is zero for a
 * complete code, and negative if the lengths ask for more codewords than there are.
 *
 * A codeword is sent with its top bit first, and all else with its lowest bit first (3.1.1). So
 * codewords are kept reversed, and can then be read and written like any number.
 */
export function assignCodewords(
  lengths: Uint8Array,
  assign: (symbol: number, codeword: number, length: number) => void,
): number {
  let codeword = 0;
  let unused = 1;
  for (let length = 1; length <= Deflate.MaxCodeBits; length++) {
    unused *= 2;
    for (let symbol = -1; (symbol = lengths.indexOf(length, symbol + 1)) >= 0; unused--) {
      assign(symbol, codeword, length);
      // Adds one. In a reversed number, the carry runs from the top bit downwards.
      let bit = 1 << (length - 1);
      for (; codeword & bit; bit >>= 1) codeword ^= bit;
      codeword |= bit;
    }
  }
  return unused;
}
