/** How hard to look for matches. */
export interface Effort {
  /** How many candidates to try at one position. */
  readonly depth: number;
  /**
   * And how many more for each byte of the match so far or of a long one before it, which keeps the
   * time linear. A greedy parser's own short walk takes a quarter of that.
   */
  readonly depthPerByte: number;
  /** But no more than this in a row. */
  readonly maxDepth: number;
  /** A match this long ends the search. */
  readonly niceLength: number;
  /** How many bytes later a better match may start: 0 to 2. */
  readonly lookAhead: number;
  /** The shortest match worth taking. */
  readonly minLength: number;
}

/** A copy that always has the same shape. V8 reads fields more slowly once it has met several. */
export function effortOf(source: Effort): Effort {
  const { depth, depthPerByte, maxDepth, niceLength, lookAhead, minLength } = source;
  return { depth, depthPerByte, maxDepth, niceLength, lookAhead, minLength };
}

/**
 * Adds tokens for the matcher's bytes from `position` on, until it reaches `stop` or the list holds
 * about `tokenLimit`. Every position before `stop` has a hash. Returns the position reached.
 */
export type Parser = (position: number, stop: number, tokenLimit: number, effort: Effort) => number;

export const enum ParserKind {
  Runs,
  Probe,
  Greedy,
  Lazy,
  /** No parsing: stored blocks. */
  None,
}
