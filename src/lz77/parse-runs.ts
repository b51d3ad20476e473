// The parser for the strategies 'rle' and 'huffman', which need no hash chains.

import { Deflate } from '../support/constants.js';
import type { Matcher } from './matcher.js';
import type { Parser } from './parser.js';
import type { TokenList } from './tokens.js';

/** Finds only runs of one byte, or nothing if `minLength` is more than any match. */
export function createRunParser(matcher: Matcher, tokens: TokenList): Parser {
  const { bounds, matchLength } = matcher;

  return function parseRuns(start, stopAt, tokenLimit, { minLength }) {
    const { view } = matcher;
    const { items, symbolCounts } = tokens;
    const stop = stopAt | 0;
    // A run is a byte and three more of the same. With this in it, no comparison finds one.
    const neverEqual = minLength > Deflate.MaxMatch ? 1 : 0;
    let position = start | 0;
    if (!position && stop > 0) tokens.addLiteral(view.getUint8(position++));

    while (position < stop && tokens.count < tokenLimit) {
      // Literals are added here, so that their count can stay in a register.
      let count = tokens.count | 0;
      const last = Math.min(stop, (position + tokenLimit - count) | 0);
      for (; position < last; position = (position + 1) | 0) {
        const word = view.getInt32((position - 1) | 0, true);
        if (!(((word ^ (word >> 8)) << 8) | neverEqual)) break;
        const byte = (word >> 8) & 0xff;
        items[count] = byte;
        count = (count + 1) | 0;
        symbolCounts[byte] = (symbolCounts[byte] + 1) | 0;
      }
      tokens.count = count;
      if (position === last) break;

      const max = Math.min(Deflate.MaxMatch, (bounds.end - position) | 0);
      const length = matchLength((position - 1) | 0, position, Deflate.MinMatch, max);
      tokens.addMatch(length, 1);
      position = (position + length) | 0;
    }
    return position;
  };
}
