import { Deflate } from '../constants.js';
import { Chain } from './hash-chains.js';
import type { Matcher } from './matcher.js';
import { Segment } from './window.js';

/** A step through the data is `distance << DistanceShift | length`. A literal is just the length 1. */
export const enum Step {
  DistanceShift = 9,
  LengthMask = (1 << DistanceShift) - 1,
}

const enum Cache {
  /** Room for this many matches a position, on average. Past that, only the longest are kept. */
  Size = 4 * Segment.MaxSize,
  TripleBits = 15,
}

/** For every position of a segment, the nearest match of each length, shortest first. */
export class MatchCache {
  readonly matches = new Int32Array(Cache.Size);
  /** Where each position's matches start. They end where the next position's do. */
  readonly starts = new Int32Array(Segment.MaxSize + 1);
  /** By the hash of three bytes, their latest position. The chains know only longer matches. */
  readonly #triples = new Int32Array(1 << Cache.TripleBits);

  fill(matcher: Matcher, start: number, depth: number, minLength: number): void {
    const { matches, starts } = this;
    const { view, end, windowSize, hashMask, file, slotAt, matchLength } = matcher;
    const { heads, links, base } = matcher.chains;
    const triples = this.#triples.fill(-Deflate.MaxWindow - 1);
    const linkMask = windowSize - 1;
    let count = 0;

    // A short segment is not worth a pass over all the history.
    for (let position = Math.max(0, start - Math.min(windowSize, 8 * (end - start))); position < end; position++) {
      const word = view.getInt32(position, true);
      const slot = Math.imul(word << 8, 0x9e3779b1) >>> (32 - Cache.TripleBits);
      const triple = triples[slot];
      triples[slot] = position;
      starts[position] = count;
      const max = Math.min(Deflate.MaxMatch, end - position);
      if (position < start || max < Chain.HashedBytes) continue;

      const first = count;
      let candidate = file(position, base, hashMask, linkMask);
      let length = minLength - 1;
      let offset = 0;
      let earlier = triple;
      const oldest = Math.max(0, position - windowSize);
      for (let tries = depth; tries > 0; tries--) {
        if (earlier >= oldest && !((view.getInt32(earlier, true) ^ word) << 8)) {
          const reach = matchLength(earlier, position, 0, max);
          if (reach > length) {
            if (count > first && count + end - position > Cache.Size) count--;
            matches[count++] = ((position - earlier) << Step.DistanceShift) | (length = reach);
            if (length === max) break;
            // A longer match must hold the next byte too, so follow the chain of the four bytes
            // that end there, unless a match could overlap them: those are not filed yet.
            if (position - earlier > length && length > Deflate.MinMatch) {
              offset = length - 3;
              candidate = heads[slotAt(position + offset, hashMask)];
            }
          }
        }
        earlier = candidate - base - offset;
        if (earlier < oldest) break;
        candidate -= links[candidate & linkMask];
      }
    }
    starts[end] = count;
    matcher.chains.filed = Math.max(matcher.chains.filed, end - (Chain.HashedBytes - 1));
  }
}
