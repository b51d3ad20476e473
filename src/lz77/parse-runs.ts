import { Deflate } from '../constants.js';
import { data, dataEnd, matcher } from './matcher.js';
import type { Parser } from './parser.js';
import { addLiteral, addMatch, tokenCount } from './tokens.js';

/** Finds only runs of one byte, and none shorter than `minLength`. */
export const parseRuns: Parser = (position, tokenLimit, { minLength }) => {
  while (position < dataEnd && tokenCount < tokenLimit) {
    const max = Math.min(Deflate.MaxMatch, (dataEnd - position) | 0);
    const length =
      position && max >= minLength ? matcher.matchLength(position - 1, position, 0, max) : 0;
    if (length >= minLength) {
      addMatch(length, 1);
      position += length;
    } else {
      addLiteral(data[position++]);
    }
  }
  return position;
};
