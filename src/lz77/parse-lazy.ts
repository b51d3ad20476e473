import { Deflate } from '../constants.js';
import { Chain } from './hash-chains.js';
import type { Matcher } from './matcher.js';
import type { Parser } from './parser.js';
import type { Tokens } from './tokens.js';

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
 */
export function createLazyParser(matcher: Matcher, tokens: Tokens): Parser {
  return (start, tokenLimit, effort) => {
    const { bytes, view, chains, slotAt, file, matchLength } = matcher;
    const { heads, links } = chains;
    const { setLiteral, setMatch } = tokens;
    const end = matcher.end | 0;
    const windowSize = matcher.windowSize | 0;
    const linkMask = (windowSize - 1) | 0;
    const hashMask = matcher.hashMask | 0;
    const base = chains.base | 0;
    const limit = tokenLimit | 0;
    const depth = effort.depth | 0;
    const niceLength = effort.niceLength | 0;
    const lookAhead = effort.lookAhead | 0;
    const minLength = Math.max(effort.minLength, Chain.HashedBytes) | 0;
    const hashEnd = (end - (Chain.HashedBytes - 1)) | 0;
    let position = start | 0;
    let count = tokens.length | 0;
    let misses = 0;

    // Every position before `position` is filed, and has its token.
    while (position < hashEnd && (count < limit || misses > Miss.Noise)) {
      let length = 0;
      let distance = 0;
      // A candidate must agree in `word`, the four bytes at `position + probe`, to be measured.
      let word = view.getInt32(position, true);
      let probe = 0;
      let stampToProbe = -base | 0;
      let oldest = (position + base - windowSize) | 0;
      let candidate = file(position, base, hashMask, linkMask);

      for (let tries = depth; candidate >= oldest && tries > 0; tries = (tries - 1) | 0) {
        if (view.getInt32((candidate + stampToProbe) | 0, true) === word) {
          const earlier = (candidate + stampToProbe - probe) | 0;
          const max = Math.min(Deflate.MaxMatch, (end - position) | 0);
          const reach = matchLength(earlier, position, (probe + 4) | 0, max);
          if (reach > length) {
            // The match starts after the last of the first two bytes that differs.
            const differs = (view.getInt32(earlier, true) ^ view.getInt32(position, true)) & 0xffff;
            const skipped = (39 - Math.clz32(differs)) >> 3;
            const newDistance = (position - earlier) | 0;
            const gain =
              Math.imul((reach - length) | 0, Worth.Reach) +
              Math.imul(skipped, Worth.Literal) +
              Math.clz32(newDistance) -
              Math.clz32(distance);
            if (!length || gain > -Worth.Bias) {
              for (let left = skipped; left > 0; left = (left - 1) | 0) {
                count = setLiteral(count, bytes[position]);
                position = (position + 1) | 0;
                file(position, base, hashMask, linkMask);
              }
              length = (reach - skipped) | 0;
              distance = newDistance;
              if (length >= niceLength || reach === max) break;

              const tail = (length - 3) | 0;
              probe = Math.min(tail, lookAhead);
              word = view.getInt32((position + probe) | 0, true);
              stampToProbe = (probe - tail - base) | 0;
              oldest = (Math.max((position - windowSize) | 0, 0) + base + tail) | 0;
              candidate = heads[slotAt((position + tail) | 0, hashMask)];
              continue;
            }
          }
        }
        candidate = (candidate - links[candidate & linkMask]) | 0;
      }

      if (length >= minLength) {
        count = setMatch(count, length, distance);
        misses = 0;
        const next = (position + length) | 0;
        const last = Math.min(next, hashEnd);
        for (position = (position + 1) | 0; position < last; position = (position + 1) | 0) {
          file(position, base, hashMask, linkMask);
        }
        position = next;
        continue;
      }
      count = setLiteral(count, bytes[position]);
      position = (position + 1) | 0;
      misses = (misses + 1) | 0;
      if (misses < Miss.Patience) continue;
      // What is passed over is still filed, so a later copy of it is found.
      const stride = Math.min((misses / Miss.Patience) | 0, Miss.MaxStride);
      const last = Math.min((position + stride) | 0, hashEnd);
      for (; position < last; position = (position + 1) | 0) {
        file(position, base, hashMask, linkMask);
        count = setLiteral(count, bytes[position]);
      }
    }
    tokens.length = count;
    return position;
  };
}
