import { Alphabet, Deflate } from '../constants.js';
import { baseValue } from '../huffman/alphabet.js';
import { Segment } from './window.js';

/** A literal or a match in one integer, laid out so that writing it needs no branch. */
export const enum Token {
  /** The low field is a byte, or this plus a match's length. */
  LengthBias = 256 - Deflate.MinMatch,
  LitlenValues = 512,
  LitlenMask = LitlenValues - 1,
  /** Then the distance symbol plus one, or zero in a literal. */
  DistanceShift = 9,
  DistanceMask = 31,
  /** Then the distance's extra bits. */
  ExtraShift = 14,
}

/** The distance symbol, counted from 0: two for each power of two. */
export function distanceSymbol(distance: number): number {
  const extraBits = 30 - Math.clz32((distance - 1) | 2);
  return 2 * extraBits + ((distance - 1) >> extraBits);
}

/** What a parser makes of one segment. */
export interface Tokens {
  readonly list: Int32Array;
  /** How often each symbol was used since this was last cleared. */
  readonly counts: Int32Array;
  /** The symbol for each value of a token's low field. */
  readonly litlenSymbols: Uint16Array;
  /** How many tokens the list holds. */
  length: number;
  /** Each sets the token at `index`, counts its symbols, and returns the next index. */
  readonly setLiteral: (index: number, byte: number) => number;
  readonly setMatch: (index: number, length: number, distance: number) => number;
}

/**
 * Make this once. The arrays are then constants of the only two such closures, and V8 compiles
 * their addresses and lengths into the parsers, which have no registers to spare for them.
 */
export function createTokens(): Tokens {
  const list = new Int32Array(Segment.MaxSize);
  const counts = new Int32Array(Alphabet.FirstPrecode);
  const litlenSymbols = new Uint16Array(Token.LitlenValues).map((_, byte) => byte);
  for (let symbol = Alphabet.FirstLength; symbol < Alphabet.ValidLitlens; symbol++) {
    litlenSymbols.fill(symbol, Token.LengthBias + baseValue(symbol));
  }
  return {
    list,
    counts,
    litlenSymbols,
    length: 0,
    setLiteral(index, byte) {
      list[index] = byte;
      counts[byte] = (counts[byte] + 1) | 0;
      return (index + 1) | 0;
    },
    setMatch(index, length, distance) {
      const offset = (distance - 1) | 0;
      const extraBits = 30 - Math.clz32(offset | 2);
      const symbol = (2 * extraBits + (offset >> extraBits)) | 0;
      const litlen = (length + Token.LengthBias) & Token.LitlenMask;
      list[index] =
        litlen |
        ((symbol + 1) << Token.DistanceShift) |
        ((offset & ~(-1 << extraBits)) << Token.ExtraShift);
      counts[litlenSymbols[litlen]]++;
      counts[(Alphabet.FirstDistance + symbol) | 0]++;
      return (index + 1) | 0;
    },
  };
}
