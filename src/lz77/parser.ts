/** How hard to look for matches. */
export interface Effort {
  /** The most candidates to try at one position. */
  readonly depth: number;
  /** A match this long ends the search. */
  readonly niceLength: number;
  /** How many bytes later a better match may start: 0 to 2. */
  readonly lookAhead: number;
  /** The shortest match worth taking. */
  readonly minLength: number;
}

/**
 * Adds tokens for the matcher's bytes from `position` on, until the list holds about `tokenLimit`.
 * It may leave the last three bytes, which have no hash. Returns the position reached.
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
