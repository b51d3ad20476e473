import type { BitWriter } from '../bits/bit-writer.js';
import { Alphabet, Deflate, Repeat } from '../constants.js';
import { extraBits, PRECODE_ORDER } from '../huffman/alphabet.js';
import { canonicalCode, Codeword } from '../huffman/canonical.js';
import { createLengthBuilder } from '../huffman/code-lengths.js';

/** An item of the header is a precode symbol, with its extra bits from here up. */
const enum Item {
  ExtraShift = 5,
  SymbolMask = (1 << ExtraShift) - 1,
}

/** The codes of a dynamic block, and the header that describes them (RFC 1951, 3.2.7). */
export interface DynamicHeader {
  /** The code lengths of all three alphabets. */
  readonly lengths: Uint8Array;
  /** Makes the codes for these symbol counts, and returns the size of their header in bits. */
  plan(counts: Int32Array): number;
  write(writer: BitWriter): void;
}

export function createDynamicHeader(): DynamicHeader {
  const buildLengths = createLengthBuilder();
  const codeLengths = new Uint8Array(Alphabet.Size);
  /** For each precode symbol: its count while planning, and its codeword while writing. */
  const precode = new Int32Array(Alphabet.Size);
  const items = new Int32Array(Alphabet.FirstPrecode);
  let itemCount = 0;
  let litlenCount = 0;
  let distanceCount = 0;
  let precodeCount = 0;

  /** Makes one code and run-length codes its lengths, less the zeros at the end. Returns how many. */
  const spell = (counts: Int32Array, first: number, end: number): number => {
    const lengths = codeLengths;
    buildLengths(counts, first, end, Deflate.MaxCodeBits, lengths);
    while (!lengths[end - 1]) end--;
    for (let at = first, previous = 0; at < end;) {
      const length = lengths[at];
      const runEnd = Math.min(end, at + (length ? (length === previous ? 6 : 1) : 138));
      let next = at + 1;
      while (next < runEnd && lengths[next] === length) next++;
      const run = next - at;
      let item = (previous = length);
      if (run < 3) next = at + 1;
      else if (length) item = Repeat.Previous | ((run - 3) << Item.ExtraShift);
      else if (run < 11) item = Repeat.FewZeros | ((run - 3) << Item.ExtraShift);
      else item = Repeat.ManyZeros | ((run - 11) << Item.ExtraShift);
      items[itemCount++] = item;
      precode[Alphabet.FirstPrecode + (item & Item.SymbolMask)]++;
      at = next;
    }
    return end - first;
  };

  return {
    lengths: codeLengths,

    plan(counts) {
      precode.fill(0, Alphabet.FirstPrecode);
      itemCount = 0;
      litlenCount = spell(counts, 0, Alphabet.ValidLitlens);
      distanceCount = spell(counts, Alphabet.FirstDistance, Alphabet.FirstPrecode);
      buildLengths(
        precode,
        Alphabet.FirstPrecode,
        Alphabet.Size,
        Deflate.MaxPrecodeBits,
        codeLengths,
      );
      precodeCount = Alphabet.Precodes;
      while (!codeLengths[Alphabet.FirstPrecode + PRECODE_ORDER[precodeCount - 1]]) precodeCount--;
      let bits = 5 + 5 + 4 + 3 * precodeCount;
      for (let symbol = Alphabet.FirstPrecode; symbol < Alphabet.Size; symbol++) {
        bits += precode[symbol] * (codeLengths[symbol] + extraBits(symbol));
      }
      return bits;
    },

    write(writer) {
      const lengths = codeLengths;
      writer.write(
        (litlenCount - Alphabet.FirstLength) |
          ((distanceCount - 1) << 5) |
          ((precodeCount - 4) << 10),
        14,
      );
      for (let index = 0; index < precodeCount; index++) {
        writer.write(lengths[Alphabet.FirstPrecode + PRECODE_ORDER[index]], 3);
      }
      const { assign, codewords } = canonicalCode();
      for (let index = assign(lengths, Alphabet.FirstPrecode, Alphabet.Size); index--;) {
        precode[codewords[index] & Codeword.SymbolMask] = codewords[index] >> Codeword.BitsShift;
      }
      for (let index = 0; index < itemCount; index++) {
        const symbol = Alphabet.FirstPrecode + (items[index] & Item.SymbolMask);
        const bits = precode[symbol] | ((items[index] >> Item.ExtraShift) << lengths[symbol]);
        writer.write(bits, lengths[symbol] + extraBits(symbol));
      }
    },
  };
}
