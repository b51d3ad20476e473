// For every position of a segment, the nearest match of each length, shortest first.

import { Deflate } from '../support/constants.js';
import type { Refinement } from './levels.js';
import { Chain, type Matcher, Step, Tail } from './matcher.js';
import { Segment } from './window.js';

/** The spare bits of a cached `Step`. */
export const enum Cached {
  /** Marks the rest of a long match, which is not worth trying at any shorter length. */
  Whole = 1 << Step.SpareShift,
  /** The distance's symbol, counted from 0. */
  SymbolShift = Step.SpareShift + 1,
}

const enum Cache {
  /** Past this many matches, only each position's longest is kept. */
  Size = 4 * Segment.Room,
  TripleBits = 15,
}

export interface MatchCache {
  readonly matches: Int32Array;
  /** Where each position's matches start. They end where the next position's do. */
  readonly matchStarts: Int32Array;
  /**
   * Finds the matches from `start` up to `stop`. Those of `path`, which has a `Step` at each
   * position that it reaches, are among them however shallow the search.
   */
  fill(start: number, stop: number, path: Int32Array, pass: Refinement, minLength: number): void;
}

export function createMatchCache(matcher: Matcher): MatchCache {
  const { bounds, matchLength } = matcher;
  const arrays = {
    matches: new Int32Array(Cache.Size),
    matchStarts: new Int32Array(Segment.Room),
    /** By the hash of three bytes, their latest position. The chains know only longer matches. */
    triples: new Int32Array(1 << Cache.TripleBits),
  };

  /** Makes `position` the latest with its three bytes' hash, and returns the one that was. */
  const fileTriple = (position: number): number => {
    const triple = matcher.view.getInt32(position, true) << 8;
    const slot = Math.imul(triple, Chain.Multiplier) >>> (32 - Cache.TripleBits);
    const earlier = arrays.triples[slot];
    arrays.triples[slot] = position;
    return earlier;
  };

  const fill: MatchCache['fill'] = (start, stop, path, { depth, niceLength }, minLength) => {
    const { view, links } = matcher;
    const { matches, matchStarts, triples } = arrays;
    const { end, windowSize } = bounds;
    let count = 0;
    // The longest match that is known to cover the position: its distance, and where it ends.
    let knownDistance = 0;
    let knownEnd = 0;
    let nextOnPath = start;

    // A short segment is not worth a pass over all the history for its triples.
    triples.fill(-1);
    const lead = Math.min(start, windowSize, 8 * (stop - start));
    for (let position = start - lead; position < start; position++) fileTriple(position);

    for (let position = start | 0; position < stop; position = (position + 1) | 0) {
      const first = (matchStarts[position] = count);
      const oldest = Math.max(0, (position - windowSize) | 0);
      const max = Math.min(Deflate.MaxMatch, (stop - position) | 0);
      const isTight = count + Deflate.MaxMatch + (stop - position) > Cache.Size;
      const isRest = knownEnd - position > niceLength && position !== nextOnPath;
      if (position === nextOnPath) {
        nextOnPath += path[position] & Step.LengthMask;
        if (nextOnPath >= knownEnd) {
          knownEnd = nextOnPath;
          knownDistance = (path[position] >> Step.DistanceShift) & Step.DistanceMask;
        }
      }
      const known = knownDistance ? Math.min(max, knownEnd - position) : 0;
      let earlier = fileTriple(position);
      if (max < minLength) continue;

      // After the triple, candidates come from two chains at once, as in match-search.ts.
      const firstWord = view.getInt32(position, true);
      let length = (minLength - 1) | 0;
      let distance = 0;
      let otherLink = 0;
      let tailLink = 0;
      let viaOther = end - position < Chain.HashedBytes ? -1 : (position - links[position]) | 0;
      let viaTail = viaOther;
      for (let tries = isRest ? depth >> 2 : depth; ; tries = (tries - 1) | 0) {
        const tail = Math.max(0, (length - 3) | 0);
        if (
          earlier >= oldest &&
          !(
            ((view.getInt32(earlier, true) ^ firstWord) << 8) |
            (length > 2
              ? view.getInt32((earlier + tail) | 0, true) ^
                view.getInt32((position + tail) | 0, true)
              : 0)
          )
        ) {
          const skip = position - earlier === knownDistance && known > 0 ? known : 0;
          const reach = matchLength(earlier, position, skip, max);
          if (reach > length) {
            length = reach;
            distance = (position - earlier) | 0;
            if (isTight) count = first;
            matches[count++] = cachedStep(length, distance, isRest);
            if (length === max) break;
            if (length > Deflate.MinMatch) {
              if (viaTail < viaOther) {
                viaOther = viaTail;
                otherLink = tailLink;
              }
              tailLink = (length + (length < bounds.longTailFrom ? Tail.Short : Tail.Long)) | 0;
              viaTail = (position - links[(position + tailLink) | 0]) | 0;
            }
          }
        }
        const ahead = (viaOther - viaTail) | 0;
        earlier = (viaTail + (ahead & (ahead >> 31))) | 0;
        if (earlier < oldest || !tries) break;
        viaOther = (viaOther - links[(viaOther + otherLink) | 0]) | 0;
        viaTail = (viaTail - links[(viaTail + tailLink) | 0]) | 0;
      }

      if (known > length) {
        length = matchLength(position - knownDistance, position, known, max);
        if (isTight) count = first;
        matches[count++] = cachedStep(length, knownDistance, isRest);
        knownEnd = position + length;
      } else if (distance) {
        knownEnd = position + length;
        knownDistance = distance;
      }
    }
    matchStarts[stop] = count;
  };

  return { matches: arrays.matches, matchStarts: arrays.matchStarts, fill };
}

function cachedStep(length: number, distance: number, whole: boolean): number {
  // There are two distance symbols for each power of two.
  const extraBits = 30 - Math.clz32((distance - 1) | 2);
  const symbol = 2 * extraBits + ((distance - 1) >> extraBits);
  return (
    (symbol << Cached.SymbolShift) |
    (whole ? Cached.Whole : 0) |
    (distance << Step.DistanceShift) |
    length
  );
}
