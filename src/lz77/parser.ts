/** How hard to look for matches. */
export interface Effort {
  /** The most candidates to try at one position. */
  readonly depth: number;
  /** A match this long ends the search. */
  readonly niceLength: number;
  /** A match shorter than this is held back, in case the next position has a better one. */
  readonly lazyLength: number;
  /** The shortest match worth taking. */
  readonly minLength: number;
}

/**
 * Adds tokens for the window's bytes from `position` on, until they end or the list holds about
 * `tokenLimit`. Returns the position reached.
 */
export type Parser = (position: number, tokenLimit: number, effort: Effort) => number;

export const enum ParserKind {
  Runs,
  Probe,
  Lazy,
  Optimal,
  /** No parsing: stored blocks. */
  None,
}
