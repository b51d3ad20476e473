// Look-up tables from the next bits of input to what they mean.
//
// Each codeword's entry lies at the index that its bits spell. One that fits the root is repeated
// for all the bits that may follow it there. The longer ones need no subtables: see `lookUp`.

import { Alphabet, Deflate, Value } from '../constants.js';
import { Meaning } from './alphabet.js';
import { listByLength, Lists, nextCodeword } from './canonical.js';

/**
 * The fields of an entry. The bits to consume come lowest, so that the entry itself serves as a
 * shift count: JavaScript takes those modulo 32.
 */
export const enum Entry {
  /** The codeword's bits plus its extra bits. */
  TotalMask = 31,
  /** The codeword's bits alone. Five bits wide, to serve as a shift count too. */
  LengthShift = 5,
  LengthMask = 31,
  /** The base value. */
  ValueShift = Meaning.BaseShift,
  /** The sign bit, which is the cheapest to test. It makes the value negative, but for its low byte. */
  Literal = 1 << 31,
  /**
   * Marks a codeword that is longer than the root. Until `lookUp` has cleared the mark, the
   * entry is no literal, and its value is too much for anything else.
   */
  Long = 1 << 29,
}

/** Where each code's table starts in the one array, and how many bits index its root. */
export const enum Table {
  Litlen = 0,
  LitlenBits = 11,
  LitlenMask = (1 << LitlenBits) - 1,

  /** The precode's too, which is done with by the time that the distances are known. */
  Distance = 1 << Deflate.MaxCodeBits,
  DistanceBits = 9,
  DistanceMask = (1 << DistanceBits) - 1,

  Size = 2 * Distance,
}

/** What tables are made from, and in. */
export interface TableArrays {
  readonly entries: Int32Array;
  readonly lengths: Uint8Array;
  readonly meanings: Int32Array;
  readonly lists: Int32Array;
}

/**
 * Builds the table for the symbols from `first` up to `end`. Returns false unless the code is
 * complete, empty, or (the precode aside) a single one-bit codeword, as zlib requires.
 */
export type BuildTable = (first: number, end: number) => boolean;

/** Make this once, so that V8 treats the arrays as constants. */
export function createTableBuilder(arrays: TableArrays): BuildTable {
  return (first, end) => {
    const { entries, lengths, meanings, lists } = arrays;
    const start = first && Table.Distance;
    const rootBits = first ? Table.DistanceBits : Table.LitlenBits;
    let longest = 0;
    // The codewords of the current length that are still free. Negative for an impossible code.
    let unused = 1;
    listByLength(lists, lengths, first, end);
    entries[start] = (Value.Invalid << Entry.ValueShift) + (1 << Entry.LengthShift) + 1;
    for (let length = 1, codeword = 0; length <= Deflate.MaxCodeBits; length++) {
      // The root starts as one entry and doubles with each length, so a codeword is written once.
      const half = start + (1 << (length - 1));
      if (length <= rootBits) entries.copyWithin(half, start, half);
      unused *= 2;
      for (let symbol = lists[Lists.Heads + length]; symbol !== Lists.End; symbol = lists[symbol]) {
        const flag =
          length > rootBits ? Entry.Long : (symbol - Alphabet.EndOfBlock) & Entry.Literal;
        entries[start + codeword] =
          flag | (meanings[symbol] + (length << Entry.LengthShift) + length);
        codeword = nextCodeword(codeword, length);
        longest = length;
        unused--;
      }
    }
    return !unused || (unused > 0 && longest < (first < Alphabet.FirstPrecode ? 2 : 1));
  };
}

/**
 * The entry for the codeword at the bottom of `bits`. Too few of the bits, filled up with zeros,
 * spell the shortest codeword that starts with them, whose length says how many to try next.
 */
export function lookUp(entries: Int32Array, start: number, bits: number): number {
  let entry: number;
  // The smaller root is a good start for either table.
  let tried: number = Table.DistanceBits;
  do entry = entries[start + (bits & ~(-1 << tried))];
  while (tried < (tried = (entry >> Entry.LengthShift) & Entry.LengthMask));
  return entry & ~Entry.Long;
}

/** The value of `entry` with its extra bits, given `bits` that start with its codeword. */
export function decodeValue(entry: number, bits: number): number {
  return (
    ((entry >> Entry.ValueShift) + ((bits & ~(-1 << entry)) >> (entry >> Entry.LengthShift))) | 0
  );
}
