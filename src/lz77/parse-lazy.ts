import { Deflate } from '../constants.js';
import { Chain } from './hash-chains.js';
import type { Matcher } from './matcher.js';
import type { Parser } from './parser.js';
import type { Tokens } from './tokens.js';

export function createLazyParser(matcher: Matcher, tokens: Tokens): Parser {
  return function parseLazy(start, tokenLimit, effort) {
    const { view, chains, slotAt, file, matchLength } = matcher;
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
    const maxSkip = effort.lazyLength | 0;
    const hashEnd = (end - (Chain.HashedBytes - 1)) | 0;
    let position = start | 0;
    let count = tokens.length | 0;
    let misses = 0;

    while (position < hashEnd && count < limit) {
      let word = view.getInt32(position, true);
      let candidate = file(position, base, hashMask, linkMask);
      let oldest = (position + base - windowSize) | 0;
      let length = 3;
      let distance = 0;
      if (candidate >= oldest) {
        let tries = depth;
        let probe = 0;
        // From a candidate's stamp to the position of its probed word.
        let toProbe = -base | 0;
        do {
          if (view.getInt32((candidate + toProbe) | 0, true) === word) {
            const earlier = (candidate + toProbe - probe) | 0;
            const max = Math.min(Deflate.MaxMatch, (end - position) | 0);
            const reach = matchLength(earlier, position, (probe + 4) | 0, max);
            if (reach > length) {
              const far = (position - earlier) | 0;
              const differs = (view.getInt32(earlier, true) ^ view.getInt32(position, true)) & 0xffff;
              const skip = (39 - Math.clz32(differs)) >> 3;
              if (!distance || Math.imul((reach - length) | 0, 3) - Math.imul(skip, 7) + Math.clz32(far) - Math.clz32(distance) > -2) {
                for (let left = skip; left > 0; left = (left - 1) | 0) {
                  setLiteral(count, view.getUint8(position));
                  count = (count + 1) | 0;
                  position = (position + 1) | 0;
                  file(position, base, hashMask, linkMask);
                }
                length = (reach - skip) | 0;
                distance = far;
                if (length >= niceLength || reach === max) break;
                const offset = (length - 3) | 0;
                probe = offset < maxSkip ? offset : maxSkip;
                word = view.getInt32((position + probe) | 0, true);
                toProbe = (probe - offset - base) | 0;
                oldest = (Math.max((position - windowSize) | 0, 0) + base + offset) | 0;
                candidate = heads[slotAt((position + offset) | 0, hashMask)];
                continue;
              }
            }
          }
          candidate = (candidate - links[candidate & linkMask]) | 0;
        } while (candidate >= oldest && (tries = (tries - 1) | 0) > 0);
      }
      if (!distance) {
        setLiteral(count, word & 0xff);
        count = (count + 1) | 0;
        position = (position + 1) | 0;
        misses = (misses + 1) | 0;
        if (misses >= 32) {
          const last = Math.min((position + Math.min(misses >> 5, 16)) | 0, hashEnd);
          for (; position < last; position = (position + 1) | 0) {
            file(position, base, hashMask, linkMask);
            setLiteral(count, view.getUint8(position));
            count = (count + 1) | 0;
          }
        }
        continue;
      }
      misses = 0;
      setMatch(count, length, distance);
      count = (count + 1) | 0;
      const next = (position + length) | 0;
      const last = Math.min(next, hashEnd);
      for (position = (position + 1) | 0; position < last; position = (position + 1) | 0) {
        file(position, base, hashMask, linkMask);
      }
      position = next;
    }
    chains.filed = Math.max(chains.filed, Math.min(position, hashEnd));
    if (position >= hashEnd) while (position < end) setLiteral(count++, view.getUint8(position++));
    tokens.length = count;
    return position;
  };
}
