// Looks for a longer match on chains that hold only some positions, as the probe parser keeps them.
// No one chain is then sure to lead to it, so this walks two, one after the other.

import { Deflate } from '../support/constants.js';
import { Chain, type Matcher, Step } from './matcher.js';
import type { Effort } from './parser.js';

/**
 * Returns the longest match for `position` as a `Step`, given one with this `length` and `distance`.
 * It tries the chain of the match's tail: the four bytes that a longer one must end with. Then it
 * tries the position's own chain, past `first`.
 */
export type Walk = (
  position: number,
  length: number,
  distance: number,
  first: number,
  effort: Effort,
) => number;

export function createWalk(matcher: Matcher): Walk {
  const { bounds, matchLength } = matcher;

  return function walk(start, knownLength, knownDistance, first, effort) {
    const { view, links } = matcher;
    const position = start | 0;
    const oldest = Math.max(0, (position - bounds.windowSize) | 0);
    const max = Math.min(Deflate.MaxMatch, (bounds.end - position) | 0);
    const word = view.getInt32(position, true);
    let length = knownLength | 0;
    let distance = knownDistance | 0;
    let tailTries = effort.depth | 0;
    let ownTries = Math.min(effort.maxDepth, Math.imul(effort.depthPerByte, length));
    let viaOwn = first | 0;

    lengthen: while (length < max) {
      const tail = (length - 3) | 0;
      const tailWord = view.getInt32((position + tail) | 0, true);
      const slot = Math.imul(tailWord, Chain.Multiplier) >>> bounds.hashShift;
      let viaTail = (bounds.heads[slot] - bounds.base - tail) | 0;
      if (viaTail < oldest) break;
      // The caller has tried the nearest for the match that it knows.
      if (length === knownLength) viaTail = (viaTail - links[(viaTail + tail) | 0]) | 0;
      for (;;) {
        let earlier = viaTail;
        if (tailTries > 0 && viaTail >= oldest) {
          tailTries = (tailTries - 1) | 0;
          viaTail = (viaTail - links[(viaTail + tail) | 0]) | 0;
        } else {
          ownTries = (ownTries - 1) | 0;
          earlier = viaOwn = (viaOwn - links[viaOwn]) | 0;
          if (((earlier - oldest) | ownTries) < 0) break lengthen;
        }
        const differs =
          (view.getInt32(earlier, true) ^ word) |
          (view.getInt32((earlier + tail) | 0, true) ^ tailWord);
        if (differs) continue;
        const reach = matchLength(earlier, position, Chain.HashedBytes, max);
        if (reach <= length) continue;
        length = reach;
        distance = (position - earlier) | 0;
        break;
      }
    }
    return (distance << Step.DistanceShift) | length;
  };
}
