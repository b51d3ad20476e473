// What a parser makes of its input: a list of tokens, and how often each symbol occurs in it.

import { Meaning } from '../huffman/alphabet.js';
import { Alphabet, Value } from '../support/constants.js';
import { Segment } from './window.js';

/** A literal or a match in one integer, laid out so that writing it needs no branch. */
export const enum Token {
  /** The low field is the `Value` of the literal or length. */
  ValueMask = 1023,
  /** Then the distance symbol, counted from 1, or zero in a literal. */
  DistanceShift = 10,
  DistanceMask = 31,
  /** Then the distance's extra bits. */
  ExtraShift = 15,

  /** The most tokens that one segment may leave to the next. */
  MaxHeld = 8192,
}

/** How many bytes a token stands for. */
export function lengthOf(token: number): number {
  return token < Alphabet.EndOfBlock ? 1 : (token & Token.ValueMask) - Value.Match;
}

/** A token's distance, or 0 for a literal. */
export function distanceOf(token: number): number {
  const symbol = ((token >> Token.DistanceShift) & Token.DistanceMask) - 1;
  if (symbol < 4) return symbol + 1;
  const extraBits = (symbol >> 1) - 1;
  return ((2 + (symbol & 1)) << extraBits) + (token >> Token.ExtraShift) + 1;
}

/** A place between two tokens where a block may end, with the counts of all the symbols before it. */
export interface Mark {
  readonly position: number;
  readonly tokenCount: number;
  readonly counts: Int32Array;
}

export class TokenList {
  count = 0;
  readonly items = new Int32Array(Segment.Room + Token.MaxHeld);
  readonly symbolCounts = new Int32Array(Alphabet.Size);
  /** The symbol for each value of a literal or length. */
  readonly litlenSymbols = new Int32Array(Value.LongestMatch + 1);
  /** Arrays for the marks' counts, to use again, and how many of them are in use. */
  private readonly markCounts: Int32Array[] = [];
  private markCount = 0;

  constructor(meanings: Int32Array) {
    for (let symbol = 0; symbol < Alphabet.Litlens; symbol++) {
      this.litlenSymbols.fill(symbol, meanings[symbol] >> Meaning.BaseShift);
    }
  }

  clear(): void {
    this.count = this.markCount = 0;
    this.symbolCounts.fill(0);
  }

  addLiteral(byte: number): void {
    const { items, symbolCounts, count } = this;
    items[count] = byte;
    this.count = (count + 1) | 0;
    symbolCounts[byte] = (symbolCounts[byte] + 1) | 0;
  }

  /** parse-lazy.ts writes this and `addLiteral` out, so a change belongs there too. */
  addMatch(length: number, distance: number): void {
    const { items, symbolCounts, litlenSymbols, count } = this;
    const offset = (distance - 1) | 0;
    // There are two distance symbols for each power of two.
    const extraBits = 30 - Math.clz32(offset | 2);
    const symbol = (2 * extraBits + (offset >> extraBits)) | 0;
    const value = (length + Value.Match) | 0;
    items[count] =
      value |
      ((symbol + 1) << Token.DistanceShift) |
      ((offset & ~(-1 << extraBits)) << Token.ExtraShift);
    this.count = (count + 1) | 0;
    symbolCounts[litlenSymbols[value]]++;
    symbolCounts[(Alphabet.FirstDistance + symbol) | 0]++;
  }

  /** Adds a token that was taken from a list. */
  add(token: number): void {
    const distanceField = (token >> Token.DistanceShift) & Token.DistanceMask;
    this.items[this.count++] = token;
    this.symbolCounts[this.litlenSymbols[token & Token.ValueMask]]++;
    if (distanceField) this.symbolCounts[Alphabet.FirstDistance + distanceField - 1]++;
  }

  /** A mark at the list's end, which is at `position` in the data. It lasts until `clear`. */
  mark(position: number): Mark {
    const counts = (this.markCounts[this.markCount] ??= new Int32Array(Alphabet.Size));
    this.markCount++;
    counts.set(this.symbolCounts);
    return { position, tokenCount: this.count, counts };
  }
}
