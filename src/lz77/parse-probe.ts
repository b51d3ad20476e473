import { Deflate } from '../constants.js';
import { Chain } from './hash-chains.js';
import type { Matcher } from './matcher.js';
import type { Parser } from './parser.js';
import type { Tokens } from './tokens.js';

/**
 * The fastest parser. It keeps only the heads of the chains, and probes one for each position.
 * After a hit it probes once more, under the four bytes that a longer match would have to end
 * with: that costs 5% of the time and saves 3 to 7% of the size.
 */
export function createProbeParser(matcher: Matcher, tokens: Tokens): Parser {
  return (start, tokenLimit) => {
    const { view, chains, slotAt, matchLength } = matcher;
    const { heads } = chains;
    const { setLiteral, setMatch } = tokens;
    const end = matcher.end | 0;
    const windowSize = matcher.windowSize | 0;
    const hashMask = matcher.hashMask | 0;
    const base = chains.base | 0;
    const limit = tokenLimit | 0;
    const hashEnd = (end - (Chain.HashedBytes - 1)) | 0;
    let position = start | 0;
    let count = tokens.length | 0;

    while (position < hashEnd && count < limit) {
      const word = view.getInt32(position, true);
      const slot = slotAt(position, hashMask);
      let earlier = (heads[slot] - base) | 0;
      heads[slot] = (position + base) | 0;
      // All ones for a candidate out of reach. As a mask it spares an unpredictable branch.
      let outside = (windowSize - position + earlier) >> 31;
      if ((view.getInt32(earlier & ~outside, true) ^ word) | outside) {
        count = setLiteral(count, word & 0xff);
        position = (position + 1) | 0;
        continue;
      }

      const max = Math.min(Deflate.MaxMatch, (end - position) | 0);
      let length = matchLength(earlier, position, 4, max);
      if (length < max) {
        const tail = (length - 3) | 0;
        const other = (heads[slotAt((position + tail) | 0, hashMask)] - base - tail) | 0;
        outside = ((windowSize - position + other) | other) >> 31;
        if (!((view.getInt32(other & ~outside, true) ^ word) | outside)) {
          const otherLength = matchLength(other, position, 4, max);
          if (otherLength > length) {
            length = otherLength;
            earlier = other;
          }
        }
      }
      count = setMatch(count, length, (position - earlier) | 0);

      // A fixed few of the match's positions are filed, since a loop's end would be mispredicted.
      const next = (position + length) | 0;
      if (next < hashEnd) {
        heads[slotAt((position + 1) | 0, hashMask)] = (position + 1 + base) | 0;
        heads[slotAt((next - 2) | 0, hashMask)] = (next - 2 + base) | 0;
        heads[slotAt((next - 1) | 0, hashMask)] = (next - 1 + base) | 0;
      }
      position = next;
    }
    tokens.length = count;
    return position;
  };
}
