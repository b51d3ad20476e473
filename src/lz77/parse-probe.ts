import { Deflate } from '../constants.js';
import { Chain } from './hash-chains.js';
import type { Matcher } from './matcher.js';
import type { Parser } from './parser.js';
import type { Tokens } from './tokens.js';

/** Tries one candidate at each position, the head of its chain, and takes any match at once. */
export function createProbeParser(matcher: Matcher, tokens: Tokens): Parser {
  return function parseProbe(start, tokenLimit) {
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
      const earlier = (heads[slot] - base) | 0;
      heads[slot] = (position + base) | 0;
      let distance = (position - earlier) | 0;
      const tooFar = (windowSize - distance) >> 31;
      if ((view.getInt32(earlier & ~tooFar, true) ^ word) | tooFar) {
        setLiteral(count, word & 0xff);
        count = (count + 1) | 0;
        position = (position + 1) | 0;
        continue;
      }
      const max = Math.min(Deflate.MaxMatch, (end - position) | 0);
      let length = matchLength(earlier, position, 4, max);
      if (length < max) {
        const offset = (length - 3) | 0;
        const other = (heads[slotAt((position + offset) | 0, hashMask)] - base - offset) | 0;
        const outside = ((windowSize - position + other) | other) >> 31;
        if (!((view.getInt32(other & ~outside, true) ^ word) | outside)) {
          const otherLength = matchLength(other, position, 4, max);
          if (otherLength > length) {
            length = otherLength;
            distance = (position - other) | 0;
          }
        }
      }
      setMatch(count, length, distance);
      count = (count + 1) | 0;
      const next = (position + length) | 0;
      if (next < hashEnd) {
        heads[slotAt((position + 1) | 0, hashMask)] = (position + 1 + base) | 0;
        heads[slotAt((position + 2) | 0, hashMask)] = (position + 2 + base) | 0;
        heads[slotAt((next - 3) | 0, hashMask)] = (next - 3 + base) | 0;
        heads[slotAt((next - 2) | 0, hashMask)] = (next - 2 + base) | 0;
        heads[slotAt((next - 1) | 0, hashMask)] = (next - 1 + base) | 0;
      }
      position = next;
    }
    chains.filed = Math.max(chains.filed, Math.min(position, hashEnd));
    if (position >= hashEnd) while (position < end) setLiteral(count++, view.getUint8(position++));
    tokens.length = count;
    return position;
  };
}
