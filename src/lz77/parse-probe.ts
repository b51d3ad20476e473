// The fastest parser. It keeps only the heads of the chains, and only for a few positions of each
// match. At each position it probes one head, and after a hit one more, for a longer match.
//
// Where literals are few, any four bytes are common and say too little. There it is thorough: it
// keeps heads for eight bytes too, in the same table, and tries the last long match's distance.

import { Deflate } from '../support/constants.js';
import { Chain, type Matcher } from './matcher.js';
import type { Parser } from './parser.js';
import type { TokenList } from './tokens.js';

const enum Probe {
  LongBytes = 8,
  /** After each batch of tokens it decides again whether to be thorough. */
  Batch = 256,
  FewLiterals = Batch / 6,
}

/** What one batch leaves to the next. */
interface Recent {
  literals: number;
  longDistance: number;
}

export function createProbeParser(matcher: Matcher, tokens: TokenList): Parser {
  const { bounds, matchLength } = matcher;

  /** Makes `position` the head for its four bytes, and for its eight. */
  const fileBoth = (position: number, base: number, shift: number): void => {
    const { view, heads } = matcher;
    const hash = Math.imul(view.getInt32(position, true), Chain.Multiplier);
    const longHash = Math.imul(
      (hash + view.getInt32((position + 4) | 0, true)) | 0,
      Chain.Multiplier,
    );
    heads[hash >>> shift] = heads[longHash >>> shift] = (position + base) | 0;
  };

  const parseBatch = (start: number, stopAt: number, recent: Recent): number => {
    const { view, heads } = matcher;
    const base = bounds.base | 0;
    const end = bounds.end | 0;
    const stop = stopAt | 0;
    const windowSize = bounds.windowSize | 0;
    const shift = bounds.hashShift | 0;
    const tokenLimit = (tokens.count + Probe.Batch) | 0;
    const thorough = recent.literals < Probe.FewLiterals;
    let position = start | 0;
    let literals = 0;

    while (position < stop && tokens.count < tokenLimit) {
      const word = view.getInt32(position, true);
      const hash = Math.imul(word, Chain.Multiplier);
      let earlier = (heads[hash >>> shift] - base) | 0;
      heads[hash >>> shift] = (position + base) | 0;
      // All ones for a candidate out of reach. As a mask it spares an unpredictable branch.
      let outside = (windowSize - position + earlier) >> 31;
      if ((view.getInt32(earlier & ~outside, true) ^ word) | outside) {
        tokens.addLiteral(word & 0xff);
        position = (position + 1) | 0;
        literals = (literals + 1) | 0;
        continue;
      }

      const max = Math.min(Deflate.MaxMatch, (end - position) | 0);
      if (thorough && max >= Probe.LongBytes) {
        const nextWord = view.getInt32((position + 4) | 0, true);
        const slot = Math.imul((hash + nextWord) | 0, Chain.Multiplier) >>> shift;
        let longer = (heads[slot] - base) | 0;
        heads[slot] = (position + base) | 0;
        // The two hashes may share a slot, and then this is the position itself.
        outside = ((windowSize - position + longer) | (position - longer - 1)) >> 31;
        longer &= ~outside;
        const differs =
          (view.getInt32(longer, true) ^ word) |
          (view.getInt32((longer + 4) | 0, true) ^ nextWord) |
          outside;
        // The longer candidate, unless it differs.
        earlier = longer ^ ((longer ^ earlier) & ((differs | -differs) >> 31));
      }

      let length = matchLength(earlier, position, 4, max);
      if (length < max) {
        // A longer match must hold these four bytes, which end just past this one.
        const tail = (length - 3) | 0;
        const tailWord = view.getInt32((position + tail) | 0, true);
        let other = (position - recent.longDistance) | 0;
        if (!thorough || view.getInt32((other + tail) | 0, true) !== tailWord) {
          other = (heads[Math.imul(tailWord, Chain.Multiplier) >>> shift] - base - tail) | 0;
          outside = ((windowSize - position + other) | other) >> 31;
          other ^= (other ^ earlier) & outside;
        }
        if (
          !(
            (view.getInt32(other, true) ^ word) |
            (view.getInt32((other + tail) | 0, true) ^ tailWord)
          )
        ) {
          const otherLength = matchLength(other, position, 4, max);
          if (otherLength > length) {
            length = otherLength;
            earlier = other;
          }
        }
      }
      const distance = (position - earlier) | 0;
      tokens.addMatch(length, distance);

      // A fixed few of the match's positions are filed, since a loop's end would be mispredicted.
      let at = (position + 1) | 0;
      position = (position + length) | 0;
      if (position + Probe.LongBytes > end) continue;
      heads[Math.imul(view.getInt32(at, true), Chain.Multiplier) >>> shift] = (at + base) | 0;
      if (thorough) {
        fileBoth((at + 1) | 0, base, shift);
        fileBoth((position - 2) | 0, base, shift);
        if (length >= Probe.LongBytes) recent.longDistance = distance;
      }
      at = (position - 3) | 0;
      heads[Math.imul(view.getInt32(at, true), Chain.Multiplier) >>> shift] = (at + base) | 0;
      at = (position - 1) | 0;
      heads[Math.imul(view.getInt32(at, true), Chain.Multiplier) >>> shift] = (at + base) | 0;
    }
    recent.literals = literals;
    return position;
  };

  return (position, stop, tokenLimit) => {
    const recent: Recent = { literals: 0, longDistance: 1 };
    while (position < stop && tokens.count < tokenLimit)
      position = parseBatch(position, stop, recent);
    return position;
  };
}
