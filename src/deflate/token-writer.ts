import type { BitWriter } from '../bits/bit-writer.js';
import { Alphabet } from '../constants.js';
import { baseValue, extraBits } from '../huffman/alphabet.js';
import { canonicalCode, Codeword, codewordLength } from '../huffman/canonical.js';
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
  const code = canonicalCode();
  const codes = new Int32Array(Code.Distances + Alphabet.Distances);
  let endOfBlock = 0;

  const setCode = (lengths: Uint8Array, first: number, end: number): void => {
    const { litlenSymbols } = tokens;
    for (let index = code.assign(lengths, first, end); index--;) {
      const codeword = code.codewords[index];
      const symbol = codeword & Codeword.SymbolMask;
      const length = codewordLength(codeword);
      let entry =
        ((codeword >> Codeword.BitsShift) << Code.BitsShift) | (length + extraBits(symbol));
      if (symbol < Alphabet.EndOfBlock) codes[symbol] = entry;
      else if (symbol === Alphabet.EndOfBlock) endOfBlock = entry;
      else if (first)
        codes[Code.Distances + 1 + symbol - first] = entry | (length << Code.LengthShift);
      else {
        // Each match length has an entry of its own, with its extra bits in place.
        for (
          let at = Token.LengthBias + baseValue(symbol);
          at < Token.LitlenValues && litlenSymbols[at] === symbol;
          at++
        ) {
          codes[at] = entry;
          entry += 1 << (Code.BitsShift + length);
        }
      }
    }
  };

  return {
    setCodes(lengths) {
      setCode(lengths, 0, Alphabet.Litlens);
      setCode(lengths, Alphabet.FirstDistance, Alphabet.FirstDistance + Alphabet.ValidDistances);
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
      writer.write(endOfBlock >> Code.BitsShift, endOfBlock & Code.TotalMask);
    },
  };
}
