// The parser for levels 1 to 4. It files positions as it goes, and only a few of each match, so long
// matches cost little. At each position it probes one head, and after a hit one more candidate, for
// a longer match. Where it keeps links, it then goes on along them.
//
// Where literals are few, any four bytes are common and say too little. There it is thorough: it
// keeps heads for eight bytes too, in the same table, and walks on from any match.

import { Deflate } from '../support/constants.js';
import { createWalk } from './chain-walk.js';
import { Chain, Match, type Matcher, Step } from './matcher.js';
import { type Effort, Filing, type Parser } from './parser.js';
import type { TokenList } from './tokens.js';

const enum Probe {
  LongBytes = 8,
  /** After each batch of tokens it decides again whether to be thorough. */
  Batch = 256,
  FewLiterals = Batch / 5,
  /** Otherwise it walks on only if the match's length times the depth is at least this. */
  WorthWalking = 16,
  /** A match this long has five different positions to file. */
  RoomForFive = 6,
  /** A match this long tells the length of a row, unless it is so near that any probe finds it. */
  RowMatch = 24,
  /** With each such match, the row's own counts for this share less, as a shift. */
  RowFadeShift = 4,
  /** A match is far if its distance is over this share of the window, as a shift. */
  FarShift = 3,
}

/**
 * What a match that starts later is worth, in bits. Each halving of its distance is worth one more.
 * Literals count for little, since in a series of records all that follow gain the same.
 */
const enum Worth {
  /** Each byte further that it reaches, after the first. */
  Reach = 2,
  Literal = -3,
}

export function createProbeParser(matcher: Matcher, tokens: TokenList): Parser {
  const { bounds, link, matchLength } = matcher;
  const walk = createWalk(matcher);
  /** What the last batch had. */
  const recent = { literals: 0 };

  /** Files a fixed few of a match's positions, since a loop's end would be mispredicted. */
  const linkMatch = (start: number, end: number): void => {
    const { heads, base, hashShift } = bounds;
    link(heads, (start + 1) | 0, base, hashShift);
    if (end - start >= Probe.RoomForFive) {
      link(heads, (end - 4) | 0, base, hashShift);
      link(heads, (end - 3) | 0, base, hashShift);
    }
    link(heads, (end - 2) | 0, base, hashShift);
    link(heads, (end - 1) | 0, base, hashShift);
  };

  /** Makes `position` the head for its eight bytes. Returns the stamp that was. */
  const fileLong = (heads: Int32Array, position: number, base: number, shift: number): number => {
    const { view } = matcher;
    const hash = Math.imul(view.getInt32(position, true), Chain.Multiplier);
    const nextWord = view.getInt32((position + 4) | 0, true);
    const slot = Math.imul((hash + nextWord) | 0, Chain.Multiplier) >>> shift;
    const stamp = heads[slot];
    heads[slot] = (position + base) | 0;
    return stamp;
  };

  const parseBatch = (start: number, stopAt: number, effort: Effort): number => {
    const { view, links } = matcher;
    const { heads } = bounds;
    const base = bounds.base | 0;
    const end = bounds.end | 0;
    const stop = stopAt | 0;
    const windowSize = bounds.windowSize | 0;
    const shift = bounds.hashShift | 0;
    const tokenLimit = (tokens.count + Probe.Batch) | 0;
    const filing = effort.filing | 0;
    const thorough = recent.literals < Probe.FewLiterals;
    const hasLongHeads = thorough && filing !== Filing.FarMatches;
    const walkFrom = thorough ? 0 : (Probe.WorthWalking / effort.depth) | 0;
    const walkBelow = filing === Filing.Heads ? 0 : effort.niceLength | 0;
    // What a far match copies will soon be out of reach, unless the copy is filed.
    const far = filing === Filing.FarMatches ? windowSize >> Probe.FarShift : windowSize;
    let position = start | 0;
    let literals = 0;
    let lastWalk = 0;
    let rowLength = 0;
    let distance = 0;
    let cutOff = -1;

    while (position < stop && tokens.count < tokenLimit) {
      const word = view.getInt32(position, true);
      const slot = Math.imul(word, Chain.Multiplier) >>> shift;
      let first = (heads[slot] - base) | 0;
      // A match that was cut off at the longest length goes on, whether its source is filed or not.
      if (position === cutOff) first = Math.max(first, (position - distance) | 0);
      heads[slot] = (position + base) | 0;
      // All ones for a candidate out of reach. As a mask it spares an unpredictable branch.
      let outside = (windowSize - position + first) >> 31;
      links[position] = (position - first) | outside;

      match: if (!((view.getInt32(first & ~outside, true) ^ word) | outside)) {
        const max = Math.min(Deflate.MaxMatch, (end - position) | 0);
        if (hasLongHeads && max >= Probe.LongBytes) {
          const nextWord = view.getInt32((position + 4) | 0, true);
          let longer = (fileLong(heads, position, base, shift) - base) | 0;
          // The two hashes may share a slot, and then this is the position itself.
          outside = ((windowSize - position + longer) | (position - longer - 1)) >> 31;
          longer &= ~outside;
          const differs =
            (view.getInt32(longer, true) ^ word) |
            (view.getInt32((longer + 4) | 0, true) ^ nextWord) |
            outside;
          const firstDiffers = view.getInt32((first + 4) | 0, true) ^ nextWord;
          // All ones if it has the eight bytes, and the nearest has not.
          const isBetter = (~(differs | -differs) & (firstDiffers | -firstDiffers)) >> 31;
          first ^= (first ^ longer) & isBetter;
        }

        let length = matchLength(first, position, Chain.HashedBytes, max);
        distance = (position - first) | 0;
        if (length < max) {
          // A longer match must hold these four bytes, which end just past this one. Look for them
          // a row back, if that promises a long match, or else where they last were.
          const tail = (length - 3) | 0;
          const tailWord = view.getInt32((position + tail) | 0, true);
          let other = (position - bounds.rowDistance) | 0;
          // That match may start two bytes later, if it is a row back or this one is long.
          let excusedBits = 16;
          const ahead = (Math.min(Match.Long, max) - 4) | 0;
          if (
            view.getInt32((other + tail) | 0, true) !== tailWord ||
            view.getInt32((other + ahead) | 0, true) !== view.getInt32((position + ahead) | 0, true)
          ) {
            other = (heads[Math.imul(tailWord, Chain.Multiplier) >>> shift] - base - tail) | 0;
            outside = ((windowSize - position + other) | other) >> 31;
            other ^= (other ^ first) & outside;
            excusedBits &= (Match.Long - 1 - length) >> 31;
          }

          const differs = view.getInt32(other, true) ^ word;
          const tailDiffers = view.getInt32((other + tail) | 0, true) ^ tailWord;
          if (!((differs >>> excusedBits) | tailDiffers)) {
            const reach = matchLength(other, position, Chain.HashedBytes, max);
            if (reach > length && differs) {
              const worth =
                Math.imul(reach - length - 1, Worth.Reach) +
                Math.imul(differs > 0xff ? 2 : 1, Worth.Literal) +
                Math.clz32(position - other);
              if (worth >= Math.clz32(distance)) break match;
            } else if (reach > length) {
              length = reach;
              distance = (position - other) | 0;
            }
          }

          // If the last walk ended with just this match, so would this one.
          const step = (distance << Step.DistanceShift) | length;
          if (length < walkBelow && length >= walkFrom && !tailDiffers && step !== lastWalk) {
            lastWalk = walk(position, length, distance, first, effort);
            length = lastWalk & Step.LengthMask;
            distance = lastWalk >> Step.DistanceShift;
          }
        }
        tokens.addMatch(length, distance);
        if (length >= Probe.RowMatch && distance > Chain.HashedBytes) {
          // A row that gave a far longer match lately is not given up for this one.
          rowLength = (rowLength - (rowLength >> Probe.RowFadeShift)) | 0;
          if (2 * length >= rowLength) {
            bounds.rowDistance = distance;
            rowLength = length;
          }
        }

        const matchStart = position;
        cutOff = (position + Deflate.MaxMatch) | 0;
        position = (position + length) | 0;
        if (position + Probe.LongBytes > end || (distance > far && length >= Probe.LongBytes)) {
          matcher.file(matchStart + 1, Math.min(position, end - (Chain.HashedBytes - 1)));
          continue;
        }
        if (filing === Filing.Heads) {
          let at = (matchStart + 1) | 0;
          heads[Math.imul(view.getInt32(at, true), Chain.Multiplier) >>> shift] = (at + base) | 0;
          at = (position - 3) | 0;
          heads[Math.imul(view.getInt32(at, true), Chain.Multiplier) >>> shift] = (at + base) | 0;
          at = (position - 2) | 0;
          heads[Math.imul(view.getInt32(at, true), Chain.Multiplier) >>> shift] = (at + base) | 0;
          at = (position - 1) | 0;
          heads[Math.imul(view.getInt32(at, true), Chain.Multiplier) >>> shift] = (at + base) | 0;
        } else {
          linkMatch(matchStart, position);
        }
        if (hasLongHeads) {
          fileLong(heads, (matchStart + 2) | 0, base, shift);
          fileLong(heads, (position - 2) | 0, base, shift);
        }
        continue;
      }

      tokens.addLiteral(word & 0xff);
      position = (position + 1) | 0;
      literals = (literals + 1) | 0;
    }
    recent.literals = literals;
    return position;
  };

  return (position, stop, tokenLimit, effort) => {
    recent.literals = 0;
    while (position < stop && tokens.count < tokenLimit) {
      position = parseBatch(position, stop, effort);
    }
    return position;
  };
}
