// Canonical codes (RFC 1951, 3.2.2): codewords count upwards by length, and within one length by
// symbol. DEFLATE sends them top bit first, so both directions keep them bit-reversed.

import { Alphabet, Deflate } from '../support/constants.js';

/** An array of linked lists, one for each length. It has each symbol's next, and then the heads. */
export const enum Lists {
  Heads = Alphabet.Size,
  Size = Heads + Deflate.MaxCodeBits + 1,
  /** What follows a list's last symbol. */
  End = -1,
}

/** Lists the symbols from `first` up to `end` by their code lengths, which is their codewords' order. */
export function listByLength(
  lists: Int32Array,
  lengths: Uint8Array,
  first: number,
  end: number,
): void {
  for (let head: number = Lists.Heads; head < Lists.Size; head++) lists[head] = Lists.End;
  for (let symbol = end - 1; symbol >= first; symbol--) {
    const head = Lists.Heads + lengths[symbol];
    lists[symbol] = lists[head];
    lists[head] = symbol;
  }
}

/**
 * The codeword after this one; the first is 0. Adding one at the top clears the leading ones and sets
 * the first zero. Moving on to a longer length adds zeros at the top, which changes nothing.
 */
export function nextCodeword(codeword: number, length: number): number {
  const allOnes = ~(-1 << length);
  return codeword ^ (allOnes & (-1 << ~Math.clz32(codeword ^ allOnes)));
}
