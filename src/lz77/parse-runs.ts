import { Deflate } from '../constants.js';
import type { Matcher } from './matcher.js';
import type { Parser } from './parser.js';
import type { Tokens } from './tokens.js';

/** Finds only runs of one byte, and none shorter than `minLength`. */
export function createRunParser(matcher: Matcher, tokens: Tokens): Parser {
  return (position, tokenLimit, { minLength }) => {
    const { bytes, end, matchLength } = matcher;
    const { setLiteral, setMatch } = tokens;
    let count = tokens.length;
    while (position < end && count < tokenLimit) {
      const max = Math.min(Deflate.MaxMatch, end - position);
      const length = position && max >= minLength ? matchLength(position - 1, position, 0, max) : 0;
      if (length >= minLength) {
        setMatch(count++, length, 1);
        position += length;
      } else {
        setLiteral(count++, bytes[position++]);
      }
    }
    tokens.length = count;
    return position;
  };
}
