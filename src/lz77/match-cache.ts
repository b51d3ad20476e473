import { Deflate } from '../constants.js';
import { Chain } from './hash-chains.js';
import type { Matcher } from './matcher.js';
import type { Effort } from './parser.js';
import { Segment } from './window.js';

/** A step through the data is `distance << DistanceShift | length`. A literal is just the length 1. */
export const enum Step {
  DistanceShift = 9,
  LengthMask = (1 << DistanceShift) - 1,
  DistanceMask = 0xffff,
  /** Marks the rest of a long match, which is not worth trying at any shorter length. */
  Whole = 1 << 29,
}

const enum Cache {
  /** Room for four matches a position, on average. Past that, only the longest are kept. */
  Size = 4 * Segment.MaxSize,
  TripleBits = 15,
  /**
   * A position may try `depth` candidates, but earns the credit for only 1/16 of that. Real data
   * seldom runs out; a two-letter alphabet, where every chain is full, gets seven times faster.
   */
  AverageDepthShift = 4,
}

/** For every position of a segment, the nearest match of each length, shortest first. */
export interface MatchCache {
  readonly matches: Int32Array;
  /** Where each position's matches start. They end where the next position's do. */
  readonly starts: Int32Array;
  fill(start: number, effort: Effort): void;
}

export function createMatchCache(matcher: Matcher): MatchCache {
  const cache = {
    matches: new Int32Array(Cache.Size),
    starts: new Int32Array(Segment.MaxSize + 1),
    /** By the hash of three bytes, their latest position. The chains know only longer matches. */
    triples: new Int32Array(1 << Cache.TripleBits),

    fill(start: number, { depth, niceLength, minLength }: Effort): void {
      const { matches, starts, triples } = cache;
      const { bytes, view, chains, end, windowSize, hashMask, file, slotAt, matchLength } = matcher;
      const { heads, links, base } = chains;
      const linkMask = windowSize - 1;
      let count = 0;
      let credit = depth << Cache.AverageDepthShift;
      // The latest long match: its distance, and the position up to which it is known to hold.
      let longDistance = 0;
      let longEnd = 0;

      // A short segment is not worth a pass over all the history for its triples.
      triples.fill(-1);
      const lead = Math.min(start, windowSize, 8 * (end - start));
      for (let position = start - lead; position < end; position++) {
        const triple = view.getInt32(position, true) << 8;
        const slot = Math.imul(triple, Chain.Multiplier) >>> (32 - Cache.TripleBits);
        let earlier = triples[slot];
        triples[slot] = position;
        const first = (starts[position] = count);
        const max = Math.min(Deflate.MaxMatch, end - position);
        if (position < start || max < Chain.HashedBytes) continue;

        const oldest = Math.max(0, position - windowSize);
        let candidate = file(position, base, hashMask, linkMask);
        let length = minLength - 1;
        let tail = 0;
        credit += depth >> Cache.AverageDepthShift;
        for (const floor = Math.max(0, credit - depth); credit > floor && length < max; credit--) {
          if (
            earlier >= oldest &&
            bytes[earlier + length] === bytes[position + length] &&
            view.getInt32(earlier, true) << 8 === triple
          ) {
            const distance = position - earlier;
            const known = distance === longDistance ? Math.max(0, longEnd - position) : 0;
            const reach = matchLength(earlier, position, known, max);
            if (reach > length) {
              length = reach;
              if (count > first && count + end - position > Cache.Size) count--;
              matches[count++] =
                (known > niceLength ? Step.Whole : 0) | (distance << Step.DistanceShift) | length;
              // Move to the chain of the bytes that a longer match must end with, as the lazy parser
              // does, unless such a match could overlap them: those positions are not filed yet.
              if (distance > length && length > Deflate.MinMatch) {
                tail = length - 3;
                candidate = heads[slotAt(position + tail, hashMask)];
              }
            }
          }
          earlier = candidate - base - tail;
          if (earlier < oldest) break;
          candidate -= links[candidate & linkMask];
        }
        if (length > niceLength) {
          longDistance = (matches[count - 1] >> Step.DistanceShift) & Step.DistanceMask;
          longEnd = position + length;
        }
      }
      starts[end] = count;
    },
  };
  return cache;
}
