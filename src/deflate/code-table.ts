// What to write for each symbol, in the current block's codes.

import type { BitWriter } from '../bits/bit-writer.js';
import { Meaning } from '../huffman/alphabet.js';
import { listByLength, Lists, nextCodeword } from '../huffman/canonical.js';
import { Alphabet, BlockType, Deflate, Value } from '../support/constants.js';

/** An entry of the table: the bits to write for a field, and how many. */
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

export class CodeTable {
  readonly entries = new Int32Array(Code.BySymbol + Alphabet.Size);
  private readonly lists = new Int32Array(Lists.Size);
  private holdsFixedCodes = false;

  constructor(private readonly meanings: Int32Array) {}

  /** Takes on the literal/length and distance codes of a block. */
  setMainCodes(type: BlockType, lengths: Uint8Array): void {
    if (type === BlockType.Fixed && this.holdsFixedCodes) return;
    this.holdsFixedCodes = false;
    this.setCode(lengths, 0, Alphabet.Litlens);
    this.setCode(lengths, Alphabet.FirstDistance, Alphabet.FirstPrecode);
    this.holdsFixedCodes = type === BlockType.Fixed;
  }

  setPrecode(lengths: Uint8Array): void {
    this.setCode(lengths, Alphabet.FirstPrecode, Alphabet.Size);
  }

  writePrecode(writer: BitWriter, symbol: number, extra: number): void {
    const code = this.entries[Code.BySymbol + Alphabet.FirstPrecode + symbol];
    const bits = (code >> Code.BitsShift) | (extra << (code >> Code.LengthShift));
    writer.write(bits, code & Code.TotalMask);
  }

  writeEndOfBlock(writer: BitWriter): void {
    const code = this.entries[Alphabet.EndOfBlock];
    writer.write(code >> Code.BitsShift, code & Code.TotalMask);
  }

  private setCode(lengths: Uint8Array, first: number, end: number): void {
    const { entries, lists, meanings } = this;
    listByLength(lists, lengths, first, end);
    for (let length = 1, codeword = 0; length <= Deflate.MaxCodeBits; length++) {
      for (let symbol = lists[Lists.Heads + length]; symbol !== Lists.End; symbol = lists[symbol]) {
        let code =
          (codeword << Code.BitsShift) |
          (length << Code.LengthShift) |
          (length + (meanings[symbol] & Meaning.ExtraMask));
        codeword = nextCodeword(codeword, length);
        if (first >= Alphabet.FirstDistance) {
          entries[Code.BySymbol + symbol] = code;
          continue;
        }
        // Each match length has an entry of its own, with its extra bits in place.
        const nextValue = meanings[symbol + 1] >> Meaning.BaseShift;
        for (let value = meanings[symbol] >> Meaning.BaseShift; value < nextValue; value++) {
          entries[value] = code;
          code += 1 << (Code.BitsShift + length);
        }
      }
    }
  }
}
