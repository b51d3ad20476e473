// What a parser makes of one segment: a list of tokens, and how often each symbol occurs in it.

import { Alphabet, Value } from '../constants.js';
import { Meaning, meanings } from '../huffman/alphabet.js';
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
}

export let tokens: Int32Array;
export let tokenCount = 0;
export let symbolCounts: Int32Array;
/** The symbol for each value of a literal or length. */
export let litlenSymbols: Int32Array;

export let addLiteral: (byte: number) => void;
export let addMatch: (length: number, distance: number) => void;

export function clearTokens(): void {
  tokenCount = 0;
  symbolCounts.fill(0);
}

/** Call this once, for the same reason as `openMatcher`. */
export function openTokens(): void {
  const list = (tokens = new Int32Array(Segment.Room));
  const counts = (symbolCounts = new Int32Array(Alphabet.Size));
  const symbols = (litlenSymbols = new Int32Array(Value.LongestMatch + 1));
  for (let symbol = 0; symbol < Alphabet.Litlens; symbol++) {
    symbols.fill(symbol, meanings[symbol] >> Meaning.BaseShift);
  }

  addLiteral = (byte) => {
    list[tokenCount++] = byte;
    counts[byte] = (counts[byte] + 1) | 0;
  };

  addMatch = (length, distance) => {
    const offset = (distance - 1) | 0;
    // There are two distance symbols for each power of two.
    const extraBits = 30 - Math.clz32(offset | 2);
    const symbol = (2 * extraBits + (offset >> extraBits)) | 0;
    const value = (length + Value.Match) | 0;
    list[tokenCount++] =
      value |
      ((symbol + 1) << Token.DistanceShift) |
      ((offset & ~(-1 << extraBits)) << Token.ExtraShift);
    counts[symbols[value]]++;
    counts[(Alphabet.FirstDistance + symbol) | 0]++;
  };
}
