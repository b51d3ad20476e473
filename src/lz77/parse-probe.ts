import { Deflate } from '../constants.js';
import { Chain, hash, matchLength } from './hash-chains.js';
import type { Parser } from './parser.js';

/** Tries one candidate at each position, the head of its chain, and takes any match at once. */
export const parseProbe: Parser = (tokens, tokenLimit, window, start, chains) => {
  const { setLiteral, setMatch } = tokens;
  const { view, end, size } = window;
  const { heads, shift, base } = chains;
  const hashEnd = end - (Chain.HashedBytes - 1);
  let position = start | 0;
  let count = tokens.length;
  chains.fileUpTo(view, Math.min(position, hashEnd));

  while (position < hashEnd && count < tokenLimit) {
    const word = view.getInt32(position, true);
    const slot = hash(word, shift);
    const earlier = (heads[slot] - base) | 0;
    heads[slot] = position + base;
    const distance = (position - earlier) | 0;
    if (distance > size || view.getInt32(earlier, true) !== word) {
      setLiteral(count++, word & 0xff);
      position++;
      continue;
    }
    const length = matchLength(
      view,
      earlier,
      position,
      4,
      Math.min(Deflate.MaxMatch, end - position),
    );
    setMatch(count++, length, distance);
    const next = position + length;
    const last = Math.min(next, hashEnd);
    for (position = Math.max(position + 1, last - 8); position < last; position++) {
      heads[hash(view.getInt32(position, true), shift)] = position + base;
    }
    position = next;
  }
  chains.filed = Math.max(chains.filed, Math.min(position, hashEnd));
  if (position >= hashEnd) while (position < end) setLiteral(count++, view.getUint8(position++));
  tokens.length = count;
  return position;
};
