import { Deflate } from '../constants.js';
import { Chain, hash, link, matchLength } from './hash-chains.js';
import type { Parser } from './parser.js';

export const parseLazy: Parser = (tokens, tokenLimit, window, start, chains, effort) => {
  const { setLiteral, setMatch } = tokens;
  const { view, end, size } = window;
  const { heads, links, shift, base } = chains;
  const { depth, niceLength, lazyLength, minLength } = effort;
  const mask = size - 1;
  const hashEnd = end - (Chain.HashedBytes - 1);
  let position = start | 0;
  let count = tokens.length;
  chains.fileUpTo(view, Math.min(position, hashEnd));
  let heldLength = 0;
  let heldDistance = 0;

  while (position < hashEnd && (count < tokenLimit || heldLength)) {
    const word = view.getInt32(position, true);
    const slot = hash(word, shift);
    const stamp = (position + base) | 0;
    let candidate = heads[slot];
    heads[slot] = stamp;
    links[stamp & mask] = link(stamp - candidate);
    const oldest = stamp - size;
    const max = Math.min(Deflate.MaxMatch, end - position);
    let best = heldLength ? heldLength - 1 : minLength - 1;
    if (best < 3) best = 3;
    let distance = 0;
    if (candidate >= oldest && best < max) {
      let tail = view.getInt32(position + best - 3, true);
      let tailOffset = best - 3 - base;
      let tries = heldLength ? depth >> 1 : depth;
      do {
        if (view.getInt32((candidate + tailOffset) | 0, true) === tail) {
          const length = matchLength(view, candidate - base, position, 0, max);
          if (length > best) {
            best = length;
            distance = stamp - candidate;
            if (length >= niceLength || length === max) break;
            tail = view.getInt32(position + best - 3, true);
            tailOffset = best - 3 - base;
          }
        }
        candidate = (candidate - links[candidate & mask]) | 0;
      } while (candidate >= oldest && --tries > 0);
    }
    let next;
    if (
      heldLength &&
      !(distance && 4 * (best - heldLength) + Math.clz32(distance) - Math.clz32(heldDistance) > 2)
    ) {
      setMatch(count++, heldLength, heldDistance);
      next = position - 1 + heldLength;
    } else if (!distance) {
      setLiteral(count++, word & 0xff);
      position++;
      continue;
    } else {
      if (heldLength) setLiteral(count++, view.getUint8(position - 1));
      if (best < lazyLength && position + 1 < hashEnd) {
        heldLength = best;
        heldDistance = distance;
        position++;
        continue;
      }
      setMatch(count++, best, distance);
      next = position + best;
    }
    heldLength = 0;
    const last = Math.min(next, hashEnd);
    for (position++; position < last; position++) {
      const slot = hash(view.getInt32(position, true), shift);
      const stamp = (position + base) | 0;
      links[stamp & mask] = link(stamp - heads[slot]);
      heads[slot] = stamp;
    }
    position = next;
  }
  chains.filed = Math.max(chains.filed, Math.min(position, hashEnd));
  if (position >= hashEnd) while (position < end) setLiteral(count++, view.getUint8(position++));
  tokens.length = count;
  return position;
};
