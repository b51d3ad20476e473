// The parser for levels 5 to 9, whose result is also where levels 10 to 12 start from.

import { Alphabet, Deflate, Value } from '../support/constants.js';
import { type Search, Worth } from './match-search.js';
import { Chain, LongChain, Match, type Matcher, Step } from './matcher.js';
import type { Effort, Parser } from './parser.js';
import { Token, type TokenList } from './tokens.js';

/** After this many positions in a row without a match, ever fewer of them are searched. */
const enum Miss {
  Patience = 32,
  MaxStride = 16,
}

/** A far row can serve for good where a nearer match would, so one use in this many is checked. */
const ROW_TRUST = 4;

/** V8 compiles a function that is called often just once, and a loop that runs long twice. */
const BATCH_TOKENS = 64;

/**
 * Searches for the best match at each turn. With `lookAhead`, it gives up a byte as a literal for a
 * better one. Every position must be filed.
 */
export function createLazyParser(matcher: Matcher, tokens: TokenList, search: Search): Parser {
  const { bounds, matchLength } = matcher;

  /** What one batch leaves to the next. */
  const recent = { misses: 0 };

  /** The distance of a match as long as the row's, and nearer if there is one. That is then the row. */
  const nearerThanRow = (position: number, length: number, effort: Effort): number => {
    const step = search(position, length - 1, bounds.rowDistance, 0, effort);
    return (bounds.rowDistance = Math.min(bounds.rowDistance, step >> Step.DistanceShift));
  };

  const parseLazily: Parser = (start, stopAt, tokenLimit, effort) => {
    const { data, view, links } = matcher;
    const { items, symbolCounts, litlenSymbols } = tokens;
    const hasLongChains = bounds.longTailFrom < LongChain.Unused;
    const end = bounds.end | 0;
    const stop = stopAt | 0;
    const windowSize = bounds.windowSize | 0;
    const minLength = effort.minLength | 0;
    const lookAhead = Math.min(effort.lookAhead, 1);
    let position = start | 0;
    let misses = recent.misses | 0;
    let count = tokens.count | 0;
    let rowUses = 0;

    // Each round adds the literals from `literal` up to `position`, and then any match from there.
    while (position < stop && count < tokenLimit) {
      let literal = position;
      let length = 0;
      let distance = 0;

      // Find the nearest match, past the candidates that only share its hash.
      const oldest = Math.max(0, (position - windowSize) | 0);
      const word = view.getInt32(position, true);
      let earlier = (position - links[position]) | 0;
      if (hasLongChains) {
        const longer = (position - links[(LongChain.Links + position) | 0]) | 0;
        if (longer >= oldest && view.getInt32(longer, true) === word) earlier = longer;
      }
      for (
        let tries = effort.depth | 0;
        earlier >= oldest && view.getInt32(earlier, true) !== word;
      ) {
        tries = (tries - 1) | 0;
        earlier = tries > 0 ? (earlier - links[earlier]) | 0 : -1;
      }

      if (earlier >= oldest) {
        // Improve on it, moving on for as long as a better one starts later.
        distance = (position - earlier) | 0;
        length = Chain.HashedBytes;
        for (;;) {
          const max = Math.min(Deflate.MaxMatch, (end - position) | 0);
          length = matchLength((position - distance) | 0, position, length, max);
          if (length >= effort.niceLength || length === max) break;
          // If its tail has not occurred before, no match is longer.
          const tail = (position + length - 3) | 0;
          if (links[tail] > windowSize) break;

          // A match a row back is one that no search might get to. Where the data's end cuts
          // matches short, a nearer one is likely to do as well.
          const row = bounds.rowDistance | 0;
          if (
            row <= position &&
            max === Deflate.MaxMatch &&
            view.getInt32((tail - row) | 0, true) === view.getInt32(tail, true)
          ) {
            const reach = matchLength((position - row) | 0, position, lookAhead, max);
            const skipped = data[(position - row) | 0] === data[position] ? 0 : 1;
            if (
              reach > length &&
              worthOf(reach, row, skipped) + Worth.Further > worthOf(length, distance, 0)
            ) {
              position = (position + skipped) | 0;
              distance = row;
              length = (reach - skipped) | 0;
              if (!(rowUses++ % ROW_TRUST)) distance = nearerThanRow(position, length, effort);
              continue;
            }
          }

          const best = search(position, length, distance, lookAhead, effort);
          length = best & Step.LengthMask;
          distance = (best >> Step.DistanceShift) & Step.DistanceMask;
          if (!(best >> Step.SpareShift)) break;
          position = (position + 1) | 0;
        }
      }

      const isMiss = length < minLength;
      if (isMiss) {
        position = (position + 1) | 0;
        misses = (misses + 1) | 0;
        if (misses >= Miss.Patience) {
          const stride = Math.min((misses / Miss.Patience) | 0, Miss.MaxStride);
          position = Math.max(position, Math.min((position + stride) | 0, stop));
        }
      }

      // The list's `addLiteral` and `addMatch` are written out. Compiling them on their own too, and
      // at the same time as this, would hold a first call up.
      for (; literal < position; literal = (literal + 1) | 0) {
        const byte = data[literal];
        items[count] = byte;
        count = (count + 1) | 0;
        symbolCounts[byte]++;
      }
      if (isMiss) continue;

      const offset = (distance - 1) | 0;
      const extraBits = 30 - Math.clz32(offset | 2);
      const symbol = (2 * extraBits + (offset >> extraBits)) | 0;
      const value = (length + Value.Match) | 0;
      items[count] =
        value |
        ((symbol + 1) << Token.DistanceShift) |
        ((offset & ~(-1 << extraBits)) << Token.ExtraShift);
      count = (count + 1) | 0;
      symbolCounts[litlenSymbols[value]]++;
      symbolCounts[(Alphabet.FirstDistance + symbol) | 0]++;
      if (length >= Match.Long) bounds.rowDistance = distance;
      position = (position + length) | 0;
      misses = 0;
    }
    tokens.count = count;
    recent.misses = misses;
    return position;
  };

  return (position, stop, tokenLimit, effort) => {
    recent.misses = 0;
    while (position < stop && tokens.count < tokenLimit) {
      position = parseLazily(
        position,
        stop,
        Math.min(tokenLimit, tokens.count + BATCH_TOKENS),
        effort,
      );
    }
    return position;
  };
}

/** The worth of a match that reaches this far from the position, after `skipped` literals. */
function worthOf(reach: number, distance: number, skipped: number): number {
  return (
    (Math.imul(reach, Worth.Reach) + Math.imul(skipped, Worth.Literal) + Math.clz32(distance)) | 0
  );
}
