// The loop that turns tokens into bits.

import type { BitWriter } from '../bits/bit-writer.js';
import { Token } from '../lz77/tokens.js';
import { Alphabet } from '../support/constants.js';
import { Code } from './code-table.js';

/** Writes the tokens from `start` up to `end`. */
export type WriteTokens = (start: number, end: number, mostlyLiterals: boolean) => void;

/**
 * Makes the loop that writes `tokens` in the `codes` of a `CodeTable`.
 *
 * A literal writes a distance too, of no bits. That is cheaper than a branch, unless the tokens are
 * `mostlyLiterals` and it can be predicted. At most 7 bits are held between fields. A length adds up
 * to 20 and a distance up to 28, so only a rare distance can overfill the word.
 */
export function createTokenWriter(
  writer: BitWriter,
  tokens: Int32Array,
  codes: Int32Array,
): WriteTokens {
  const arrays = { view: writer.view, tokenList: tokens, table: codes };
  return function writeTokens(start, end, mostlyLiterals) {
    const plainBelow = mostlyLiterals ? Alphabet.EndOfBlock : 0;
    const { view, tokenList, table } = arrays;
    const last = end | 0;
    let at = writer.position >> 3;
    let bitCount = writer.position & 7;
    let bits = writer.bytes[at] & ~(-1 << bitCount);
    for (let index = start | 0; index < last; index = (index + 1) | 0) {
      const token = tokenList[index];
      const litlen = table[token & Token.ValueMask];
      bits |= (litlen >> Code.BitsShift) << bitCount;
      bitCount = (bitCount + (litlen & Code.TotalMask)) | 0;
      view.setInt32(at, bits, true);
      at = (at + (bitCount >> 3)) | 0;
      bits >>= bitCount & 24;
      bitCount &= 7;
      if (token < plainBelow) continue;

      const distance =
        table[Code.Distances + ((token >> Token.DistanceShift) & Token.DistanceMask)];
      const field =
        (distance >> Code.BitsShift) |
        ((token >> Token.ExtraShift) << (distance >> Code.LengthShift));
      const total = (bitCount + (distance & Code.TotalMask)) | 0;
      bits |= field << bitCount;
      view.setInt32(at, bits, true);
      at = (at + (total >> 3)) | 0;
      bits = total < 32 ? bits >> (total & 24) : field >> (32 - bitCount);
      bitCount = total & 7;
    }
    writer.position = 8 * at;
    writer.write(bits, bitCount);
  };
}
