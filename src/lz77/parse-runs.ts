import { Deflate } from '../constants.js';
import { matchLength } from './hash-chains.js';
import type { Parser } from './parser.js';

/** Finds only runs of one byte, and none shorter than `minLength`. */
export const parseRuns: Parser = (tokens, tokenLimit, window, position, _chains, { minLength }) => {
  const { view, end } = window;
  let count = tokens.length;
  while (position < end && count < tokenLimit) {
    const max = Math.min(Deflate.MaxMatch, end - position);
    const length =
      position && max >= minLength ? matchLength(view, position - 1, position, 0, max) : 0;
    if (length >= minLength) {
      tokens.setMatch(count++, length, 1);
      position += length;
    } else {
      tokens.setLiteral(count++, view.getUint8(position++));
    }
  }
  tokens.length = count;
  return position;
};
