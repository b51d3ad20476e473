import { Alphabet, Deflate } from '../constants.js';
import { baseValue, extraBits } from './alphabet.js';
import { canonicalCode, Codeword, codewordLength } from './canonical.js';

/**
 * The fields of a table entry. The bits to consume come lowest, so that the entry itself serves as
 * a shift count: JavaScript takes those modulo 32.
 */
export const enum Entry {
  /** The codeword's bits plus its extra bits. In a link, the subtable's index bits. */
  TotalMask = 31,
  /** The codeword's bits alone. Five bits wide, to serve as a shift count too. */
  LengthShift = 8,
  Link = 1 << 13,
  EndOfBlock = 1 << 14,
  Invalid = 1 << 15,
  Special = Link | EndOfBlock | Invalid,
  /** The base value, 15 bits. In a link, where the subtable starts. */
  ValueShift = 16,
  /** The sign bit, which is the cheapest to test. */
  Literal = 1 << 31,
}

/** Where each code's table starts in the one array, and how many bits index its root. */
export const enum Table {
  LitlenBits = 11,
  DistanceBits = 8,
  PrecodeBits = Deflate.MaxPrecodeBits,

  Litlen = 0,
  // A subtable has at least two symbols, and at most the bits that its root leaves over.
  Distance = (1 << LitlenBits) + ((Alphabet.Litlens / 2) << (Deflate.MaxCodeBits - LitlenBits)),
  Precode = Distance +
    (1 << DistanceBits) +
    ((Alphabet.Distances / 2) << (Deflate.MaxCodeBits - DistanceBits)),
  Size = Precode + (1 << PrecodeBits),
}

/** Look-up tables from the next bits of input to what they mean, for one block's three codes. */
export interface DecodeTables {
  readonly entries: Int32Array;
  /**
   * Builds the table at `start` for the symbols from `first` up to `end`. Returns false unless the
   * code is complete, empty, or (the precode aside) a single one-bit codeword, as zlib requires.
   */
  readonly build: (
    lengths: Uint8Array,
    first: number,
    end: number,
    start: number,
    rootBits: number,
  ) => boolean;
  /** The entry for the codeword at the bottom of `bits`. Never a link. */
  readonly lookUp: (start: number, rootBits: number, bits: number) => number;
  /** The base value of `entry` plus its extra bits, given `bits` that start with its codeword. */
  readonly decode: (entry: number, bits: number) => number;
}

export function createDecodeTables(): DecodeTables {
  const table = new Int32Array(Table.Size);
  const code = canonicalCode();
  /** Each symbol's entry, less the length of its codeword. */
  const meanings = new Int32Array(Alphabet.Size).map((_, symbol) => meaning(symbol));

  return {
    entries: table,

    build(lengths, first, end, start, rootBits) {
      const entries = table;
      const count = code.assign(lengths, first, end);
      const { codewords, unused } = code;
      const longest = count && codewordLength(codewords[count - 1]);
      if (unused < 0 || (unused && longest > (start === Table.Precode ? 0 : 1))) return false;

      // The root starts at one bit and grows by doubling, so that each codeword is written once.
      entries[start] = entries[start + 1] = Entry.Invalid | 1;
      const rootSize = 1 << rootBits;
      for (let index = 0, size = 2, root = -1, subtable = 0; ; index++) {
        const length = index < count ? codewordLength(codewords[index]) : rootBits;
        for (; size < rootSize && size < 1 << length; size *= 2) {
          // A call of copyWithin costs as much as copying about 32 entries.
          if (size > 32) entries.copyWithin(start + size, start, start + size);
          else for (let at = start; at < start + size; at++) entries[at + size] = entries[at];
        }
        if (index === count) return true;
        const bits = codewords[index] >> Codeword.BitsShift;
        const entry =
          meanings[codewords[index] & Codeword.SymbolMask] + (length << Entry.LengthShift) + length;
        if (length <= rootBits) {
          entries[start + bits] = entry;
          continue;
        }
        // Longer codewords that share their first bits are neighbours, and share a subtable.
        if (root !== (bits & (rootSize - 1))) {
          root = bits & (rootSize - 1);
          subtable = start + size;
          size += 1 << (longest - rootBits);
          entries[start + root] =
            (subtable << Entry.ValueShift) | Entry.Link | (longest - rootBits);
        }
        for (
          let at = subtable + (bits >> rootBits);
          at < start + size;
          at += 1 << (length - rootBits)
        ) {
          entries[at] = entry;
        }
      }
    },

    lookUp(start, rootBits, bits) {
      const entry = table[start + (bits & ~(-1 << rootBits))];
      if (!(entry & Entry.Link)) return entry;
      return table[(entry >> Entry.ValueShift) + ((bits >> rootBits) & ~(-1 << entry))];
    },

    decode: (entry, bits) =>
      ((entry >> Entry.ValueShift) + ((bits & ~(-1 << entry)) >> (entry >> Entry.LengthShift))) | 0,
  };
}

function meaning(symbol: number): number {
  if (symbol === Alphabet.EndOfBlock) return Entry.EndOfBlock;
  // The last two symbols of both main alphabets are the unused ones.
  if ((symbol | 1) === Alphabet.Litlens - 1 || (symbol | 1) === Alphabet.FirstPrecode - 1) {
    return Entry.Invalid;
  }
  const flag = symbol < Alphabet.EndOfBlock ? Entry.Literal : 0;
  return flag | (baseValue(symbol) << Entry.ValueShift) | extraBits(symbol);
}
