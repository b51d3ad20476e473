// Looks for a better match than one that is known.
//
// A longer match holds every four bytes of the known one, and the four that end just past it: its
// tail. So it lies on each of their chains, and any one of them would lead to it. The search walks
// two at once, the tail's and another, tries only the candidate that is further back, and ends with
// whichever chain ends first. Data made of runs or records fills some chains with near candidates
// of no use, but seldom both of these.
//
// A match that starts a byte later and reaches further lies on the same chains, so the one
// walk serves lazy matching too.

import { Deflate } from '../support/constants.js';
import { type Matcher, Step, Tail } from './matcher.js';
import type { Effort } from './parser.js';

/** What one match is worth over another, in bits. Each doubling of its distance costs one more. */
export const enum Worth {
  /** Each byte further that it reaches. */
  Reach = 3,
  /** Reaching further at all: the byte that ends a match is seldom a cheap one. */
  Further = 4,
  /** The literal that it needs in front, if it starts later. */
  Literal = -9,
}

/**
 * Returns the best match for `position` as a `Step`, given one with this `length` and `distance`.
 * `lookAhead` is 1 if it may start a byte later, or else 0. The step's spare bit says that it does,
 * and then it is worth searching again from there.
 */
export type Search = (
  position: number,
  length: number,
  distance: number,
  lookAhead: number,
  effort: Effort,
) => number;

export function createSearch(matcher: Matcher): Search {
  const { bounds, matchLength } = matcher;

  /**
   * How far `earlier` can move back through a run of one byte, while that lengthens its match.
   * Walking there would measure the run again at each step.
   */
  const slackInRun = (
    earlier: number,
    position: number,
    reach: number,
    max: number,
    oldest: number,
  ): number => {
    const { data } = matcher;
    if (matcher.links[earlier] !== 1) return 0;
    const run = 1 + matchLength(position, position + 1, 0, max - 1);
    const most = Math.min(run - reach, earlier - oldest);
    let slack = 0;
    while (slack < most && data[earlier - slack - 1] === data[position]) slack++;
    return slack;
  };

  return function search(start, knownLength, knownDistance, lookAhead, effort) {
    const { view, links } = matcher;
    const position = start | 0;
    const oldest = Math.max(0, (position - bounds.windowSize) | 0);
    const max = Math.min(Deflate.MaxMatch, (bounds.end - position) | 0);
    const firstWord = view.getInt32(position, true);
    let length = knownLength | 0;
    let distance = knownDistance | 0;
    let tries = Math.min(
      effort.maxDepth,
      (effort.depth + Math.imul(effort.depthPerByte, (length - 3) | 0)) | 0,
    );

    // The best match that starts later, its worth, and how far the furthest of them reaches.
    let later = 0;
    let laterWorth = -1;
    let furthest = length;

    // The other chain is at first that of the earliest bytes that a later match holds too.
    let other = lookAhead | 0;
    let otherLink = other;
    const longTailFrom = bounds.longTailFrom | 0;
    let linkOfTail = (length + (length < longTailFrom ? Tail.Short : Tail.Long)) | 0;
    // Where the next candidate on each chain would start.
    let viaOther = (position - links[(position + otherLink) | 0]) | 0;
    let viaTail = (position - links[(position + linkOfTail) | 0]) | 0;

    for (;;) {
      const lead = (viaOther - viaTail) | 0;
      let earlier = (viaTail + (lead & (lead >> 31))) | 0;
      tries = (tries - 1) | 0;
      if (((earlier - oldest) | tries) < 0) break;
      viaOther = (viaOther - links[(viaOther + otherLink) | 0]) | 0;
      viaTail = (viaTail - links[(viaTail + linkOfTail) | 0]) | 0;

      // One that starts later is further back than those before it, so it has to pass them all.
      const differs = (view.getInt32(earlier, true) ^ firstWord) & 0xff;
      const toPass = length ^ ((length ^ furthest) & (-differs >> 31));
      const tail = (toPass - 3) | 0;
      if (
        (view.getInt32((earlier + other) | 0, true) ^ view.getInt32((position + other) | 0, true)) |
        (view.getInt32((earlier + tail) | 0, true) ^ view.getInt32((position + tail) | 0, true))
      ) {
        continue;
      }

      let reach = matchLength(earlier, position, lookAhead, max);
      if (reach <= length) {
        // The bytes at which it failed tell candidates apart. Their chain may be the sparser too.
        // The first two offsets are no news: the search began with one of them.
        const failedAt = (reach - 3) | 0;
        if (failedAt > 1) other = failedAt;
        const nearest = (position - links[(position + other) | 0]) | 0;
        if (nearest < position - links[(position + otherLink) | 0]) {
          otherLink = other;
          viaOther = nearest;
        }
        continue;
      }

      if (differs) {
        if (reach <= furthest) continue;
        furthest = reach;
        const worth =
          (Math.imul(reach, Worth.Reach) + Worth.Literal + Math.clz32(position - earlier)) | 0;
        if (worth <= laterWorth) continue;
        laterWorth = worth;
        later = (1 << Step.SpareShift) | ((position - earlier) << Step.DistanceShift) | (reach - 1);
        continue;
      }

      // Text passes this test too at times, so V8 need not compile all this again at the first run.
      if (!((firstWord ^ (firstWord >> 8)) & 0xff)) {
        const slack = slackInRun(earlier, position, reach, max, oldest);
        earlier = (earlier - slack) | 0;
        reach = matchLength(earlier, position, (reach + slack) | 0, max);
      }
      const gained = (reach - length) | 0;
      const extraBits = Math.clz32(distance) - Math.clz32(position - earlier);
      if (Math.imul(gained, Worth.Reach) + Worth.Further <= extraBits) continue;

      // The match is on both chains. Keep the one that goes on further back, beside its own tail's.
      viaOther = (earlier - links[(earlier + otherLink) | 0]) | 0;
      viaTail = (earlier - links[(earlier + linkOfTail) | 0]) | 0;
      if (viaTail < viaOther) {
        viaOther = viaTail;
        otherLink = linkOfTail;
        other = (length - 3) | 0;
      }
      length = reach;
      distance = (position - earlier) | 0;
      furthest = Math.max(furthest, length);
      if (length >= effort.niceLength || length === max) break;
      linkOfTail = (length + (length < longTailFrom ? Tail.Short : Tail.Long)) | 0;
      viaTail = (position - links[(position + linkOfTail) | 0]) | 0;
      tries = Math.min(effort.maxDepth, (tries + Math.imul(effort.depthPerByte, gained)) | 0);
    }

    const isLaterBetter =
      (later >> Step.SpareShift) + (later & Step.LengthMask) > length &&
      laterWorth + Worth.Further > Math.imul(length, Worth.Reach) + Math.clz32(distance);
    return isLaterBetter ? later : (distance << Step.DistanceShift) | length;
  };
}
