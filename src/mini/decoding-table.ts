// Tables that tell what the next bits of input mean, in one look-up for all but rare codewords.
//
// A codeword's entry lies at the index that its bits spell. A table's first entries are its root,
// which is indexed by a fixed number of bits. A codeword with fewer is there once for each value of
// the bits that may follow it.

import { Deflate } from '../support/constants.js';
import { Range } from './alphabets.js';
import { assignCodewords } from './huffman.js';

export const enum Table {
  /** A peek gives 25 bits, so this many are still good after the longest codeword. */
  RootBits = 25 - Deflate.MaxCodeBits,
  RootSize = 1 << RootBits,
  RootMask = RootSize - 1,
  Size = 1 << Deflate.MaxCodeBits,
}

/** The value of a symbol that has no meaning, and of bits that are no codeword. */
export const enum Invalid {
  Value = 1 << 16,
}

/** The fields of an entry, from the lowest. */
export const enum Entry {
  /** How many bits to consume: the codeword's and the extra ones. */
  BitCountMask = 31,
  /** The length of the codeword alone. */
  LengthShift = 5,
  LengthMask = 31,
  /** Set if the codeword is too long for the root. */
  Long = 1 << 10,
  /** The base of the symbol's range. */
  BaseShift = 11,
  /** For bits that are no codeword. One of them is enough to tell. */
  Unused = (Invalid.Value << BaseShift) | (1 << LengthShift) | 1,
}

/**
 * Fills `table` for a code, given each symbol's range. Returns whether the code is sound: complete,
 * or, as zlib allows, with room to spare but no codeword longer than `maxIncomplete` bits.
 */
export function fillTable(
  table: Int32Array,
  lengths: Uint8Array,
  ranges: number[],
  maxIncomplete: number,
): boolean {
  let longest = 0;
  table.fill(Entry.Unused, 0, Table.RootSize);
  const unused = assignCodewords(lengths, (symbol, index, length) => {
    const range = ranges[symbol] ?? Invalid.Value << Range.BaseShift;
    const entry =
      ((range >> Range.BaseShift) << Entry.BaseShift) |
      (length > Table.RootBits ? Entry.Long : 0) |
      (length << Entry.LengthShift) |
      (length + (range & Range.ExtraBitsMask));
    do table[index] = entry;
    while ((index += 1 << length) < Table.RootSize);
    longest = length;
  });
  return !unused || (unused > 0 && longest <= maxIncomplete);
}

/**
 * The entry for the long codeword that `bits` start with. Too few of its bits, followed by zeros,
 * spell some codeword that is longer than they are, which shows that more are needed.
 */
export function lookUp(table: Int32Array, bits: number): number {
  for (let tried: number = Table.RootBits; ; tried++) {
    const entry = table[bits & ((1 << tried) - 1)];
    if (((entry >> Entry.LengthShift) & Entry.LengthMask) <= tried) return entry;
  }
}

/** An entry's base plus its extra bits, given the `bits` that start with its codeword. */
export function valueOf(entry: number, bits: number): number {
  // A shift uses only the lowest five bits of its count, so the two fields need no masks.
  const extra = (bits & ((1 << entry) - 1)) >> (entry >> Entry.LengthShift);
  return (entry >> Entry.BaseShift) + extra;
}
