// Look-up tables from the next bits of input to what they mean.
//
// Each codeword's entry lies at the index that its bits spell. One that fits the root is repeated
// for all the bits that may follow it there. The longer ones need no subtables: see `lookUp`.

import { Alphabet, Deflate, Value } from '../support/constants.js';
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
  /**
   * The sign, which is the cheapest to test. It makes the value negative, but for its low byte. It
   * takes two bits, since Chromium boxes any number that does not fit 31.
   */
  Literal = -1 << 30,
  /**
   * Marks what the root alone does not settle: a codeword that is longer than the root, and among
   * literals and lengths all but a literal or a match's whole length. Until `lookUp` has cleared
   * the mark, the entry is no literal, and its value is too much for anything else.
   */
  Rare = 1 << 29,
  /** For bits that are no codeword. One of them is enough to tell. */
  Invalid = (Value.Invalid << ValueShift) + (1 << LengthShift) + 1,
}

/** Where each code's table starts in the one array, and how many bits index its root. */
export const enum Table {
  Litlen = 0,
  LitlenBits = 11,
  LitlenMask = (1 << LitlenBits) - 1,

  Distance = Litlen + (1 << Deflate.MaxCodeBits),
  DistanceBits = 9,
  DistanceMask = (1 << DistanceBits) - 1,

  /** This root holds every codeword. */
  Precode = Distance + (1 << Deflate.MaxCodeBits),
  PrecodeBits = Deflate.MaxPrecodeBits,
  PrecodeMask = (1 << PrecodeBits) - 1,

  Size = Precode + (1 << PrecodeBits),
}

/**
 * Builds one code's table from the code lengths. It returns false unless the code is complete,
 * empty, or (the precode aside) a single one-bit codeword, as zlib requires.
 */
export type BuildTable = (table: Table.Litlen | Table.Distance | Table.Precode) => boolean;

/** A loop copies up to this many entries sooner than a call does. */
const enum Short {
  Copy = 16,
}

/** `lengths` and `meanings` go by `Alphabet`. Make this once, so that V8 treats them as constants. */
export function createTableBuilder(
  entries: Int32Array,
  lengths: Uint8Array,
  meanings: Int32Array,
): BuildTable {
  const lists = new Int32Array(Lists.Size);
  const codewords = new Int32Array(Alphabet.Size);

  /** Builds the table at `start` for the symbols from `first` up to `end`. */
  const build = (first: number, end: number, start: number, rootBits: number): boolean => {
    listByLength(lists, lengths, first, end);
    let longest = 0;
    // The codewords of the current length that are still free. Negative for an impossible code.
    let unused = 1;
    entries[start] = Entry.Invalid | (start === Table.Litlen ? Entry.Rare : 0);
    for (let length = 1, codeword = 0; length <= Deflate.MaxCodeBits; length++) {
      // The root starts as one entry and doubles with each length, so a codeword is written once.
      if (length <= rootBits) double(start, 1 << (length - 1));
      const fields = (length << Entry.LengthShift) + length;
      unused *= 2;
      for (let symbol = lists[Lists.Heads + length]; symbol !== Lists.End; symbol = lists[symbol]) {
        if (--unused < 0) return false;
        const flag =
          length > rootBits ? Entry.Rare : symbol < Alphabet.EndOfBlock ? Entry.Literal : 0;
        entries[start + codeword] = flag | (meanings[symbol] + fields);
        codewords[symbol] = codeword;
        codeword = nextCodeword(codeword, length);
        longest = length;
      }
    }
    return !unused || longest <= (start === Table.Precode ? 0 : 1);
  };

  const double = (start: number, size: number): void => {
    if (size > Short.Copy) entries.copyWithin(start + size, start, start + size);
    else for (let at = start; at < start + size; at++) entries[at + size] = entries[at];
  };

  /**
   * Goes over the root's entries for a symbol that is no literal. If a length's extra bits are in
   * the index too, they become part of its codeword, and the entry has the whole length.
   */
  const settle = (symbol: number): void => {
    const length = lengths[symbol];
    const entry = entries[codewords[symbol]];
    const total = entry & Entry.TotalMask;
    const isLength = symbol !== Alphabet.EndOfBlock && symbol < Alphabet.ValidLitlens;
    const isWhole = isLength && total <= Table.LitlenBits;
    if (isWhole && total === length) return;
    const fields = (total << Entry.LengthShift) + total;
    for (let index = codewords[symbol]; index <= Table.LitlenMask; index += 1 << length) {
      entries[index] = isWhole
        ? (decodeValue(entry, index) << Entry.ValueShift) + fields
        : entry | Entry.Rare;
    }
  };

  return (table) => {
    if (table === Table.Precode)
      return build(Alphabet.FirstPrecode, Alphabet.Size, table, Table.PrecodeBits);
    if (table === Table.Distance)
      return build(Alphabet.FirstDistance, Alphabet.FirstPrecode, table, Table.DistanceBits);
    if (!build(0, Alphabet.Litlens, table, Table.LitlenBits)) return false;
    for (let symbol: number = Alphabet.EndOfBlock; symbol < Alphabet.Litlens; symbol++) {
      if (lengths[symbol] && lengths[symbol] <= Table.LitlenBits) settle(symbol);
    }
    return true;
  };
}

/**
 * The entry for the codeword at the bottom of `bits`, in the table at `start`. Too few of the bits,
 * filled up with zeros, spell the shortest codeword that starts with them, whose length says how
 * many to try next.
 */
export function lookUp(entries: Int32Array, start: number, bits: number): number {
  let tried: number = start === Table.Litlen ? Table.LitlenBits : Table.DistanceBits;
  for (;;) {
    const entry = entries[start + (bits & ~(-1 << tried))];
    const length = (entry >> Entry.LengthShift) & Entry.LengthMask;
    if (length <= tried) return entry & ~Entry.Rare;
    tried = length;
  }
}

/** The value of `entry` with its extra bits, given `bits` that start with its codeword. */
export function decodeValue(entry: number, bits: number): number {
  const extra = (bits & ~(-1 << entry)) >> (entry >> Entry.LengthShift);
  return ((entry >> Entry.ValueShift) + extra) | 0;
}
