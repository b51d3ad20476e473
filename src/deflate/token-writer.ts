// Writes symbols and tokens in the current block's codes.

import { bitPosition, seekBits, writeBits, writtenBytes, writtenView } from '../bits/bit-writer.js';
import { Alphabet, Deflate, Value } from '../constants.js';
import { Meaning, meanings } from '../huffman/alphabet.js';
import { listByLength, Lists, nextCodeword } from '../huffman/canonical.js';
import { Token, tokens } from '../lz77/tokens.js';

/** What to write for a field: the bits, and how many. */
export const enum Code {
  /** The low five bits are the whole count, extra bits included. */
  TotalMask = 31,
  /** Then the codeword's length, which is where extra bits go. */
  LengthShift = 5,
  BitsShift = 10,

  /** Literals and lengths are listed by value. The rest follow by symbol, from here. */
  BySymbol = Value.LongestMatch + 1,
  /** Where a token's distance field counts from. The entry there stays empty, for literals. */
  Distances = BySymbol + Alphabet.FirstDistance - 1,
}

let codes: Int32Array;

/** Writes the tokens from `start` up to `end`. */
export let writeTokens: (start: number, end: number) => void;

/** Takes on the code for the symbols from `first` up to `end`. */
export let setCode: (lengths: Uint8Array, first: number, end: number) => void;

/** Writes one entry of the table, with these extra bits. */
export function writeCode(index: number, extra: number): void {
  const code = codes[index];
  writeBits(
    (code >> Code.BitsShift) | (extra << (code >> Code.LengthShift)),
    code & Code.TotalMask,
  );
}

/** Call this once, so that V8 compiles the arrays into the loop as constants. */
export function openTokenWriter(): void {
  codes = new Int32Array(Code.BySymbol + Alphabet.Size);
  const arrays = {
    view: writtenView,
    tokenList: tokens,
    table: codes,
    lists: new Int32Array(Lists.Size),
    meanings,
  };

  setCode = (lengths, first, end) => {
    const { table, lists, meanings } = arrays;
    listByLength(lists, lengths, first, end);
    for (let length = 1, codeword = 0; length <= Deflate.MaxCodeBits; length++) {
      for (let symbol = lists[Lists.Heads + length]; symbol !== Lists.End; symbol = lists[symbol]) {
        let code =
          (codeword << Code.BitsShift) |
          (length << Code.LengthShift) |
          (length + (meanings[symbol] & Meaning.ExtraMask));
        codeword = nextCodeword(codeword, length);
        if (first) {
          table[Code.BySymbol + symbol] = code;
          continue;
        }
        // Each match length has an entry of its own, with its extra bits in place.
        for (
          let value = meanings[symbol] >> Meaning.BaseShift;
          value < meanings[symbol + 1] >> Meaning.BaseShift;
          value++
        ) {
          table[value] = code;
          code += 1 << (Code.BitsShift + length);
        }
      }
    }
  };

  // A literal writes a distance too, of no bits: cheaper than a branch that cannot be predicted.
  // At most 7 bits are held between fields. A length adds up to 20 and a distance up to 28, so
  // only a rare distance can overfill the word.
  writeTokens = (start, end) => {
    const { view, tokenList, table } = arrays;
    const last = end | 0;
    let at = bitPosition >> 3;
    let bitCount = bitPosition & 7;
    let bits = writtenBytes[at] & ~(-1 << bitCount);
    for (let index = start | 0; index < last; index = (index + 1) | 0) {
      const token = tokenList[index];
      const litlen = table[token & Token.ValueMask];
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
    seekBits(8 * at);
    writeBits(bits, bitCount);
  };
}
