// For every position of a segment, the nearest match of each length, shortest first.

import { Deflate } from '../constants.js';
import { Chain, type Matcher } from './matcher.js';
import type { Effort } from './parser.js';
import { Segment } from './window.js';

/** A step through the data, in one integer. A literal is just the length 1. */
export const enum Step {
  LengthMask = 511,
  DistanceShift = 9,
  DistanceMask = 0xffff,
  /** Marks the rest of a long match, which is not worth trying at any shorter length. */
  Whole = 1 << 25,
  /** The distance's symbol, counted from 0. */
  SymbolShift = 26,
}

export const enum Cache {
  /** Room for over four matches a position, on average. Past that, only the longest are kept. */
  Size = 3.5 * Segment.Room,
  TripleBits = 15,
  /**
   * A position may try `depth` candidates, but earns the credit for only 1/16 of that. Real data
   * seldom runs out; a two-letter alphabet, where every chain is full, gets seven times faster.
   */
  AverageDepthShift = 4,
}

export interface MatchCache {
  readonly matches: Int32Array;
  /** Where each position's matches start. They end where the next position's do. */
  readonly matchStarts: Int32Array;
  /** By the hash of three bytes, their latest position. The chains know only longer matches. */
  readonly triples: Int32Array;
}

export function cacheMatches(
  matcher: Matcher,
  { matches, matchStarts, triples }: MatchCache,
  start: number,
  { depth, niceLength, minLength }: Effort,
): void {
  const { wordAt, headAt, follow, file, matchLength } = matcher;
  const { end: dataEnd, base, windowSize } = matcher.bounds;
  let count = 0;
  let credit = depth << Cache.AverageDepthShift;
  // The latest long match: its distance, and the position up to which it is known to hold.
  let longDistance = 0;
  let longEnd = 0;

  // A short segment is not worth a pass over all the history for its triples.
  triples.fill(-1);
  const lead = Math.min(start, windowSize, 8 * (dataEnd - start));
  for (let position = start - lead; position <= dataEnd; position++) {
    const triple = wordAt(position) << 8;
    const slot = Math.imul(triple, Chain.Multiplier) >>> (32 - Cache.TripleBits);
    let earlier = triples[slot];
    triples[slot] = position;
    const first = (matchStarts[position] = count);
    const max = Math.min(Deflate.MaxMatch, (dataEnd - position) | 0);
    if (position < start || max < Chain.HashedBytes) continue;

    const oldest = Math.max(0, position - windowSize);
    let candidate = file(position, base, windowSize - 1);
    let length = minLength - 1;
    let distance = 0;
    // How far into a match the bytes lie whose chain is being walked.
    let tail = 0;
    credit += depth >> Cache.AverageDepthShift;
    // The first candidate is the triple's, and the rest come from the chain.
    for (const floor = Math.max(0, credit - depth); credit > floor && length < max; credit--) {
      // A longer match agrees in the byte after the best so far, and in the first three.
      if (
        earlier >= oldest &&
        !((wordAt(earlier + length) ^ wordAt(position + length)) & 0xff) &&
        wordAt(earlier) << 8 === triple
      ) {
        const known = position - earlier === longDistance ? Math.max(0, longEnd - position) : 0;
        const reach = matchLength(earlier, position, known, max);
        if (reach > length) {
          length = reach;
          distance = position - earlier;
          // With room left for only one match a position, this one replaces the last.
          if (count > first && count + dataEnd - position > Cache.Size) count--;
          // As in `addMatch`, where a shared function would cost level 1 about 2%.
          const extraBits = 30 - Math.clz32((distance - 1) | 2);
          const symbol = 2 * extraBits + ((distance - 1) >> extraBits);
          matches[count++] =
            (symbol << Step.SymbolShift) |
            (known > niceLength ? Step.Whole : 0) |
            (distance << Step.DistanceShift) |
            length;
          // Move to the chain of the bytes that a longer match must end with, as the lazy parser
          // does, unless such a match could overlap them: those positions are not filed yet.
          if (distance > length && length > Deflate.MinMatch) {
            tail = length - 3;
            candidate = headAt((position + tail) | 0);
          }
        }
      }
      earlier = candidate - base - tail;
      if (earlier < oldest) break;
      candidate = follow(candidate);
    }
    if (length > niceLength) {
      longDistance = distance;
      longEnd = position + length;
    }
  }
}
