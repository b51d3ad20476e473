import { Deflate } from '../constants.js';
import { Chain, type Matcher } from './matcher.js';
import type { Parser } from './parser.js';
import type { TokenList } from './tokens.js';

/**
 * The fastest parser. It keeps only the heads of the chains, and probes one for each position.
 * After a hit it probes once more, under the four bytes that a longer match would have to end
 * with: that costs 5% of the time and saves 3 to 7% of the size. Make it once, as the lazy parser.
 */
export function createProbeParser(
  { wordAt, headAt, setHead, matchLength, bounds }: Matcher,
  tokens: TokenList,
): Parser {
  return (start, tokenLimit) => {
    const stampBase = bounds.base | 0;
    const hashEnd = (bounds.end - (Chain.HashedBytes - 1)) | 0;
    let position = start | 0;

    while (position < hashEnd && tokens.count < tokenLimit) {
      const word = wordAt(position);
      let earlier = (setHead(position, stampBase) - stampBase) | 0;
      // All ones for a candidate out of reach. As a mask it spares an unpredictable branch.
      let outside = (bounds.windowSize - position + earlier) >> 31;
      if ((wordAt(earlier & ~outside) ^ word) | outside) {
        tokens.addLiteral(word & 0xff);
        position = (position + 1) | 0;
        continue;
      }

      const max = Math.min(Deflate.MaxMatch, (bounds.end - position) | 0);
      let length = matchLength(earlier, position, 4, max);
      if (length < max) {
        const tail = (length - 3) | 0;
        const other = (headAt((position + tail) | 0) - stampBase - tail) | 0;
        outside = ((bounds.windowSize - position + other) | other) >> 31;
        if (!((wordAt(other & ~outside) ^ word) | outside)) {
          const otherLength = matchLength(other, position, 4, max);
          if (otherLength > length) {
            length = otherLength;
            earlier = other;
          }
        }
      }
      tokens.addMatch(length, (position - earlier) | 0);

      // A fixed few of the match's positions are filed, since a loop's end would be mispredicted.
      const next = (position + length) | 0;
      if (next < hashEnd) {
        setHead((position + 1) | 0, stampBase);
        setHead((next - 2) | 0, stampBase);
        setHead((next - 1) | 0, stampBase);
      }
      position = next;
    }
    return position;
  };
}
