import { Deflate } from '../constants.js';
import { Chain, type Matcher } from './matcher.js';
import type { Parser } from './parser.js';
import type { TokenList } from './tokens.js';

/** What a better match is worth, in bits, against the doubling of its distance, which costs one. */
const enum Worth {
  /** Each byte further that it reaches. */
  Reach = 3,
  /** Each literal that it needs in front. */
  Literal = -7,
  Bias = 2,
}

/** After this many positions in a row without a match, ever fewer of them are searched. */
const enum Miss {
  Patience = 32,
  MaxStride = 16,
  /** From here on the piece is not ended either: there is no block boundary to find in noise. */
  Noise = 128,
}

/**
 * Searches the hash chains for the best match at each turn: greedily, or with `lookAhead` lazily,
 * giving up to two bytes as literals for a better match.
 *
 * A better match must hold the byte at which the best so far ends. So after each find, the search
 * moves to the chain of the four bytes that end there, which is usually far shorter and often
 * empty. Matches that start a byte or two later hold those bytes too, so the same walk finds them.
 * Against one walk per position, that is a quarter faster at level 6, and more at level 9.
 *
 * Make this once, so that the matcher's steps are its constants. The `| 0` copies stay in registers.
 */
export function createLazyParser(
  { wordAt, headAt, follow, file, matchLength, bounds }: Matcher,
  tokens: TokenList,
): Parser {
  return (start, tokenLimit, { depth, niceLength, lookAhead, minLength }) => {
    const stampBase = bounds.base | 0;
    const end = bounds.end | 0;
    const maxDistance = bounds.windowSize | 0;
    const linkMask = (maxDistance - 1) | 0;
    const hashEnd = (end - (Chain.HashedBytes - 1)) | 0;
    let position = start | 0;
    let misses = 0;

    // Every position before `position` is filed, and has its token.
    while (position < hashEnd && (tokens.count < tokenLimit || misses > Miss.Noise)) {
      let length = 0;
      let distance = 0;
      // A candidate must agree in `word`, the four bytes at `position + probe`, to be measured.
      let word = wordAt(position);
      let probe = 0;
      // From a candidate's stamp to its own such bytes, and the lowest stamp within the window.
      let stampToProbe = -stampBase | 0;
      let oldest = (position + stampBase - maxDistance) | 0;
      let candidate = file(position, stampBase, linkMask);

      for (let tries = depth; candidate >= oldest && tries > 0; tries = (tries - 1) | 0) {
        if (wordAt((candidate + stampToProbe) | 0) === word) {
          const earlier = (candidate + stampToProbe - probe) | 0;
          const max = Math.min(Deflate.MaxMatch, (end - position) | 0);
          const reach = matchLength(earlier, position, (probe + 4) | 0, max);
          if (reach > length) {
            // The match starts after the last of the first two bytes that differs.
            const differs = (wordAt(earlier) ^ wordAt(position)) & 0xffff;
            const skipped = (39 - Math.clz32(differs)) >> 3;
            const newDistance = (position - earlier) | 0;
            const gain =
              Math.imul((reach - length) | 0, Worth.Reach) +
              Math.imul(skipped, Worth.Literal) +
              Math.clz32(newDistance) -
              Math.clz32(distance);
            if (!length || gain > -Worth.Bias) {
              for (let left = skipped; left > 0; left = (left - 1) | 0) {
                tokens.addLiteral(wordAt(position) & 0xff);
                position = (position + 1) | 0;
                file(position, stampBase, linkMask);
              }
              length = (reach - skipped) | 0;
              distance = newDistance;
              if (length >= niceLength || reach === max) break;

              const tail = (length - 3) | 0;
              probe = Math.min(tail, lookAhead);
              word = wordAt((position + probe) | 0);
              stampToProbe = (probe - tail - stampBase) | 0;
              oldest = (Math.max((position - maxDistance) | 0, 0) + stampBase + tail) | 0;
              candidate = headAt((position + tail) | 0);
              continue;
            }
          }
        }
        candidate = follow(candidate);
      }

      if (length >= minLength) {
        tokens.addMatch(length, distance);
        misses = 0;
        const next = (position + length) | 0;
        const last = Math.min(next, hashEnd);
        for (position = (position + 1) | 0; position < last; position = (position + 1) | 0) {
          file(position, stampBase, linkMask);
        }
        position = next;
        continue;
      }
      tokens.addLiteral(wordAt(position) & 0xff);
      position = (position + 1) | 0;
      misses = (misses + 1) | 0;
      if (misses < Miss.Patience) continue;
      // What is passed over is still filed, so a later copy of it is found.
      const stride = Math.min((misses / Miss.Patience) | 0, Miss.MaxStride);
      const last = Math.min((position + stride) | 0, hashEnd);
      for (; position < last; position = (position + 1) | 0) {
        file(position, stampBase, linkMask);
        tokens.addLiteral(wordAt(position) & 0xff);
      }
    }
    return position;
  };
}
