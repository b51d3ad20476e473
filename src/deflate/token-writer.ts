import type { BitWriter } from '../bits/bit-writer.js';
import { Alphabet } from '../constants.js';
import { baseValue, extraBits } from '../huffman/alphabet.js';
import { assignCodewords, CanonicalOrder } from '../huffman/canonical.js';
import { Token, type Tokens } from '../lz77/tokens.js';

/** What to write for a field of a token: the bits, and how many. */
const enum Code {
  /** The low five bits are the whole count, extra bits included. */
  TotalMask = 31,
  /** A distance's codeword length, which is where the token's extra bits go. */
  LengthShift = 5,
  BitsShift = 10,
  /** Where the distances follow the literals and lengths in the table. */
  Distances = Token.LitlenValues,
}

export interface TokenWriter {
  /** Takes on the codes with these lengths. */
  setCodes(lengths: Uint8Array): void;
  /** Writes the tokens from `start` up to `end`, and then the end of the block. */
  write(start: number, end: number): void;
}

/** Make this once, so that V8 compiles the arrays into the loop as constants. */
export function createTokenWriter(writer: BitWriter, tokens: Tokens): TokenWriter {
  const { litlenSymbols } = tokens;
  const order = new CanonicalOrder();
  const codewords = new Uint16Array(Alphabet.FirstPrecode);
  const codes = new Int32Array(Code.Distances + Alphabet.Distances);
  /** For each value of a token's low field: its extra bits and their count, as a `Code`. */
  const extras = Int32Array.from(litlenSymbols, (symbol, value) =>
    value < 256
      ? 0
      : ((value - Token.LengthBias - baseValue(symbol)) << Code.BitsShift) | extraBits(symbol),
  );
  let endOfBlockBits = 0;

  return {
    setCodes(lengths) {
      assignCodewords(order, lengths, 0, Alphabet.Litlens, codewords);
      assignCodewords(order, lengths, Alphabet.FirstDistance, Alphabet.FirstPrecode, codewords);
      for (let value = 0; value < Token.LitlenValues; value++) {
        const symbol = litlenSymbols[value];
        const length = lengths[symbol];
        const bits = codewords[symbol] | ((extras[value] >> Code.BitsShift) << length);
        codes[value] = (bits << Code.BitsShift) | (length + (extras[value] & Code.TotalMask));
      }
      for (let index = 0; index < Alphabet.ValidDistances; index++) {
        const symbol = Alphabet.FirstDistance + index;
        const length = lengths[symbol];
        codes[Code.Distances + 1 + index] =
          (codewords[symbol] << Code.BitsShift) |
          (length << Code.LengthShift) |
          (length + extraBits(symbol));
      }
      endOfBlockBits = lengths[Alphabet.EndOfBlock];
    },

    // A literal writes a distance too, of no bits: cheaper than a branch that cannot be predicted.
    // At most 7 bits are held between fields. A length adds up to 20 and a distance up to 28, so
    // only a rare distance can overfill the word.
    write(start, end) {
      const { view } = writer;
      const { list } = tokens;
      const table = codes;
      const last = end | 0;
      let at = writer.length | 0;
      let bits = writer.bits | 0;
      let bitCount = writer.bitCount | 0;
      for (let index = start | 0; index < last; index = (index + 1) | 0) {
        const token = list[index];
        const litlen = table[token & Token.LitlenMask];
        bits |= (litlen >> Code.BitsShift) << bitCount;
        bitCount = (bitCount + (litlen & Code.TotalMask)) | 0;
        view.setInt32(at, bits, true);
        at = (at + (bitCount >> 3)) | 0;
        bits >>= bitCount & 24;
        bitCount &= 7;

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
      writer.length = at;
      writer.bits = bits;
      writer.bitCount = bitCount;
      writer.write(codewords[Alphabet.EndOfBlock], endOfBlockBits);
    },
  };
}
