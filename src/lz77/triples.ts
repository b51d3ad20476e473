// The chains know no match of three bytes, and few of those are worth their bits. One kind is: in an
// array of 32-bit numbers or pixels, an item that differs from the last in just one byte. Looking for
// those in the parsers' loops would slow all data, so they are made afterwards, out of literals.

import { Alphabet, Deflate } from '../support/constants.js';
import type { Matcher } from './matcher.js';
import type { Parser } from './parser.js';
import { lengthOf, type TokenList } from './tokens.js';

const enum Triple {
  Distance = 4,
  /** This many positions in a row tell whether the tokens around them are worth a pass. */
  Sampled = 32,
  MinHits = 4,
}

/** Makes a parser that does what `parse` does, and finds those matches too. */
export function withTriples(matcher: Matcher, tokens: TokenList, parse: Parser): Parser {
  return (start, stop, tokenLimit, effort) => {
    const firstToken = tokens.count;
    const end = parse(start, stop, tokenLimit, effort);
    const isMostlyLiterals = 2 * (tokens.count - firstToken) > end - start;
    const isWorthIt =
      effort.minLength === Deflate.MinMatch && isMostlyLiterals && hasTriples(matcher, start, end);
    return isWorthIt ? joinLiterals(matcher, tokens, firstToken, start, stop) : end;
  };
}

function isTriple({ view }: Matcher, position: number): boolean {
  const earlier = position - Triple.Distance;
  return earlier >= 0 && (view.getInt32(earlier, true) ^ view.getInt32(position, true)) << 8 === 0;
}

/** Whether a pass is worth making. Over a few bytes, it costs no more than a sample. */
function hasTriples(matcher: Matcher, start: number, end: number): boolean {
  if (end - start < 4 * Triple.Sampled) return true;
  const middle = (start + end) >> 1;
  let hits = 0;
  for (let at = middle; at < middle + Triple.Sampled; at++) if (isTriple(matcher, at)) hits++;
  return hits >= Triple.MinHits;
}

/**
 * Rewrites the tokens from `firstToken` on, which stand for the bytes from `position` on. The last
 * match may take bytes after them, up to `stop`. Returns the position reached.
 */
function joinLiterals(
  matcher: Matcher,
  tokens: TokenList,
  firstToken: number,
  position: number,
  stop: number,
): number {
  const { items, symbolCounts, count } = tokens;
  tokens.count = firstToken;
  for (let index = firstToken; index < count;) {
    const last = Math.min(index + 2, count - 1);
    const areLiterals =
      (items[index] | items[(index + last) >> 1] | items[last]) < Alphabet.EndOfBlock;
    if (areLiterals && position + Deflate.MinMatch <= stop && isTriple(matcher, position)) {
      while (index <= last) symbolCounts[items[index++]]--;
      tokens.addMatch(Deflate.MinMatch, Triple.Distance);
      position += Deflate.MinMatch;
    } else {
      position += lengthOf(items[index]);
      items[tokens.count++] = items[index++];
    }
  }
  return position;
}
