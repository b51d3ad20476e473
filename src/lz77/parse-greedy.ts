// The parser for low levels, where a search is so short that setting it up would cost the most.

import { Deflate } from '../support/constants.js';
import { Credit, creditAfter, type Search } from './match-search.js';
import { Chain, LongChain, type Matcher, Step } from './matcher.js';
import type { Parser } from './parser.js';
import type { TokenList } from './tokens.js';

/**
 * Takes the nearest match, and then any longer one on the chain of its tail: the four bytes that a
 * longer match must end with. With `lookAhead`, that one may start a byte later. Where that short
 * walk cannot do, the full search takes over. Every position must be filed.
 */
export function createGreedyParser(matcher: Matcher, tokens: TokenList, search: Search): Parser {
  const { bounds, matchLength, tailLink } = matcher;

  return function parseGreedily(start, stopAt, tokenLimit, effort) {
    const { view, links } = matcher;
    const { hasLongChains } = bounds;
    const end = bounds.end | 0;
    const stop = stopAt | 0;
    const windowSize = bounds.windowSize | 0;
    const depth = effort.depth | 0;
    const depthPerByte = effort.depthPerByte | 0;
    const firstByteBits = effort.lookAhead ? 8 : 0;
    // A walk that runs out of tries goes on as a full search, given more credit than this.
    const searchCredit = depth > 1 ? 0 : Credit.Ample;
    let position = start | 0;
    let credit = 0;

    while (position < stop && tokens.count < tokenLimit) {
      let oldest = (position - windowSize) | 0;
      oldest &= ~(oldest >> 31);
      let word = view.getInt32(position, true);
      let earlier = (position - links[position]) | 0;
      if (hasLongChains) {
        const longer = (position - links[(LongChain.Links + position) | 0]) | 0;
        if (longer >= oldest && view.getInt32(longer, true) === word) earlier = longer;
      }
      // All ones for a candidate out of reach. As a mask it spares an unpredictable branch.
      const outside = (earlier - oldest) >> 31;
      if ((view.getInt32(earlier & ~outside, true) ^ word) | outside) {
        tokens.addLiteral(word & 0xff);
        position = (position + 1) | 0;
        continue;
      }

      let max = Math.min(Deflate.MaxMatch, (end - position) | 0);
      let length = matchLength(earlier, position, Chain.HashedBytes, max);
      let distance = (position - earlier) | 0;
      let needsSearch = false;
      // Among long matches, a literal costs more than starting a byte later could gain.
      const ignoredBits = credit < Credit.Ample ? firstByteBits : 0;
      lengthen: for (let tries = depth; length < max; tries = (tries - 1) | 0) {
        const tail = (length - 3) | 0;
        // In a run, one chain would gain only a byte at each step.
        if (links[earlier] === 1) {
          needsSearch = links[(position + tail) | 0] <= windowSize;
          break;
        }

        const linkOfTail = tailLink(length);
        const tailWord = view.getInt32((position + tail) | 0, true);
        let left = (tries + (Math.imul(depthPerByte, tail) >> 2)) | 0;
        for (earlier = position; ;) {
          earlier = (earlier - links[(earlier + linkOfTail) | 0]) | 0;
          left = (left - 1) | 0;
          if (((earlier - oldest) | left) < 0) {
            // Both are negative if there is the credit, and the chain goes on.
            needsSearch = ((searchCredit - credit) & (oldest - earlier - 1)) < 0;
            break lengthen;
          }
          const differs = view.getInt32(earlier, true) ^ word;
          const tailDiffers = view.getInt32((earlier + tail) | 0, true) ^ tailWord;
          if ((differs >>> ignoredBits) | tailDiffers) continue;
          const reach = matchLength(earlier, position, Chain.HashedBytes, max);
          if (reach <= length + (differs ? 1 : 0)) continue;
          distance = (position - earlier) | 0;
          length = reach;
          if (!differs) break;

          // This match starts a byte later, which may leave it room for one more at its end.
          tokens.addLiteral(word & 0xff);
          position = (position + 1) | 0;
          earlier = (earlier + 1) | 0;
          length = (length - 1) | 0;
          max = Math.min(Deflate.MaxMatch, (end - position) | 0);
          if (reach === Deflate.MaxMatch) length = matchLength(earlier, position, length, max);
          oldest = Math.max(0, (position - windowSize) | 0);
          word = view.getInt32(position, true);
          break;
        }
      }
      if (needsSearch) {
        const best = search(position, length, distance, 0, credit, effort);
        length = best & Step.LengthMask;
        distance = best >> Step.DistanceShift;
      }
      tokens.addMatch(length, distance);
      credit = creditAfter(length);
      position = (position + length) | 0;
    }
    return position;
  };
}
