// Writes values in a Huffman code: the codeword of the value's symbol, and then its extra bits.

import { Range } from './alphabets.js';
import { assignCodewords } from './huffman.js';
import { writeBits, type Writer } from './writer.js';

/** An entry has a symbol's codeword, and below that its length. */
const enum Entry {
  LengthMask = 15,
  CodewordShift = 4,
}

export function buildEncodingTable(lengths: Uint8Array): Int32Array {
  const table = new Int32Array(lengths.length);
  assignCodewords(lengths, (symbol, codeword, length) => {
    table[symbol] = (codeword << Entry.CodewordShift) | length;
  });
  return table;
}

export function writeSymbol(writer: Writer, table: Int32Array, symbol: number): void {
  writeBits(writer, table[symbol] >> Entry.CodewordShift, table[symbol] & Entry.LengthMask);
}

/** Says which of the values in a symbol's range is meant. */
export function writeExtraBits(writer: Writer, range: number, value: number): void {
  writeBits(writer, value - (range >> Range.BaseShift), range & Range.ExtraBitsMask);
}

/** How many bits it takes to write each symbol as often as `counts` says. */
export function costOf(counts: Int32Array, lengths: Uint8Array, ranges: number[]): number {
  let bits = 0;
  for (let symbol = 0; symbol < counts.length; symbol++) {
    bits += counts[symbol] * (lengths[symbol] + (ranges[symbol] & Range.ExtraBitsMask));
  }
  return bits;
}
