import { Alphabet, Deflate } from '../constants.js';
import { baseValue, extraBits } from './alphabet.js';
import { CanonicalOrder, nextCodeword } from './canonical.js';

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
export class DecodeTables {
  readonly entries = new Int32Array(Table.Size);
  readonly #order = new CanonicalOrder();
  /** Each symbol's entry, less the length of its codeword. */
  readonly #meanings = new Int32Array(Alphabet.Size).map((_, symbol) => meaning(symbol));

  /**
   * Builds the table at `start` for the symbols from `first` up to `end`. Returns false unless the
   * code is complete, empty, or (the precode aside) a single one-bit codeword, as zlib requires.
   */
  build(lengths: Uint8Array, first: number, end: number, start: number, rootBits: number): boolean {
    const { entries } = this;
    const { symbols, ends } = this.#order;
    const meanings = this.#meanings;
    const unused = this.#order.sort(lengths, first, end);
    const count = ends[Deflate.MaxCodeBits];
    if (unused && count > (start === Table.Precode ? 0 : Math.min(ends[1], 1))) return false;

    // The root grows by doubling, so that each codeword is written once.
    entries[start] = entries[start + 1] = Entry.Invalid | 1;
    let index = 0;
    let codeword = 0;
    for (let length = 1; length <= rootBits; length++) {
      for (; index < ends[length]; index++) {
        entries[start + codeword] = meanings[symbols[index]] + withLength(length);
        codeword = nextCodeword(codeword, length);
      }
      const size = 1 << length;
      if (length === rootBits) break;
      if (size > 32) entries.copyWithin(start + size, start, start + size);
      else for (let at = start; at < start + size; at++) entries[at + size] = entries[at];
    }

    // Longer codewords that share their first bits are neighbours, and share a subtable.
    for (let subtable = start + (1 << rootBits), root = -1, size = 0; index < count; index++) {
      const length = lengths[symbols[index]];
      if (root !== (codeword & ~(-1 << rootBits))) {
        const bits = lengths[symbols[count - 1]] - rootBits;
        root = codeword & ~(-1 << rootBits);
        subtable += size;
        size = 1 << bits;
        entries[start + root] = (subtable << Entry.ValueShift) | Entry.Link | bits;
      }
      for (let at = codeword >> rootBits; at < size; at += 1 << (length - rootBits)) {
        entries[subtable + at] = meanings[symbols[index]] + withLength(length);
      }
      codeword = nextCodeword(codeword, length);
    }
    return true;
  }

  /** The entry for the codeword at the bottom of `bits`. Never a link. */
  lookUp(start: number, rootBits: number, bits: number): number {
    const entry = this.entries[start + (bits & ~(-1 << rootBits))];
    if (!(entry & Entry.Link)) return entry;
    return this.entries[(entry >> Entry.ValueShift) + ((bits >> rootBits) & ~(-1 << entry))];
  }
}

/** The extra bits of `entry`, given `bits` that start with its codeword. */
export function extraValue(entry: number, bits: number): number {
  return (bits & ~(-1 << entry)) >> (entry >> Entry.LengthShift);
}

function withLength(length: number): number {
  return (length << Entry.LengthShift) + length;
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
