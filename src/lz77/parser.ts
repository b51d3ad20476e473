// What every parser is given, and what it does.

import { Segment } from './window.js';

/** How hard to look for matches. */
export interface Effort {
  /** How many candidates to try at one position. */
  readonly depth: number;
  /** And how many more for each byte of the match so far, which keeps the time linear. */
  readonly depthPerByte: number;
  /** But no more than this in a row. */
  readonly maxDepth: number;
  /** A match this long ends the search. */
  readonly niceLength: number;
  /** Unless this is 0, the lazy parser gives up a byte for a better match. */
  readonly lookAhead: number;
  /** The shortest match worth taking. */
  readonly minLength: number;
  readonly filing: Filing;
}

/** What a parser's chains have of the positions inside matches. */
export const enum Filing {
  /** A few, and no links from those. */
  Heads,
  Few,
  /** A few of a near match, and all of a far one. */
  FarMatches,
  All,
}

/** A short segment has no time to learn about its data, and is searched this many times as deeply. */
const SHORT_DEPTH = 4;

/**
 * The effort for a segment of this `length`, as a copy that always has the same shape. V8 reads
 * fields more slowly once it has met several.
 */
export function effortOf(source: Effort, length: number): Effort {
  const { depthPerByte, niceLength, lookAhead, minLength } = source;
  let { depth, maxDepth, filing } = source;
  if (length < Segment.Short) {
    depth *= SHORT_DEPTH;
    maxDepth *= SHORT_DEPTH;
    filing = Math.max(filing, Filing.Few);
  }
  return { depth, depthPerByte, maxDepth, niceLength, lookAhead, minLength, filing };
}

/**
 * Adds tokens for the matcher's bytes from `position` on, until it reaches `stop` or the list holds
 * about `tokenLimit`. Every position before `stop` has a hash. Returns the position reached.
 */
export type Parser = (position: number, stop: number, tokenLimit: number, effort: Effort) => number;

export const enum ParserKind {
  Runs,
  Probe,
  Lazy,
  /** No parsing: stored blocks. */
  None,
}
