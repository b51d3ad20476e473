import { Deflate } from '../support/constants.js';
import type { Matcher } from './matcher.js';
import type { Parser } from './parser.js';
import type { TokenList } from './tokens.js';

/** Finds only runs of one byte, and none shorter than `minLength`. */
export function createRunParser({ data, bounds, matchLength }: Matcher, tokens: TokenList): Parser {
  return (position, stop, tokenLimit, { minLength }) => {
    while (position < stop && tokens.count < tokenLimit) {
      const max = Math.min(Deflate.MaxMatch, (bounds.end - position) | 0);
      const length = position && max >= minLength ? matchLength(position - 1, position, 0, max) : 0;
      if (length >= minLength) {
        tokens.addMatch(length, 1);
        position += length;
      } else {
        tokens.addLiteral(data[position++]);
      }
    }
    return position;
  };
}
