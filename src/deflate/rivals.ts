// In two kinds of data, the longest matches are not the best. A segment that shows the signs of one
// is worth parsing again in another way.

import type { Tuning } from '../lz77/levels.js';
import type { Matcher } from '../lz77/matcher.js';
import { type Effort, ParserKind } from '../lz77/parser.js';
import type { Block } from './block-splitter.js';
import { bitsPerByte, codedBits } from './entropy.js';

/** The part of the workspace that it takes. */
export interface Judging {
  readonly matcher: Matcher;
  readonly logs: Int32Array;
  readonly meanings: Int32Array;
}

/** With this many bytes to a token, a few codewords are so short that longer is not always better. */
const SPARSE_TOKENS = 20;

/** Few symbols in a nearly random order, as in DNA. A short match costs more than its literals. */
const enum FewSymbols {
  MinSegment = 8192,
  /** Literals take at most this many bits, and matches have saved less than this share of those. */
  MaxBits = 4.1,
  MaxSaving = 0.04,
  /** A level that must not lose to a lower one has to try wherever that one would. */
  MaxSavingWithRival = 0.12,
  /** About what a match from far back takes. */
  MatchBits = 22,
}

/** For a parse that takes few of its matches, and so searches at nearly every position. */
const BRIEF_SEARCH: Partial<Effort> = { depth: 4, depthPerByte: 1, lookAhead: 0 };

/** A tuning that may do better than `tuning`, which has made the tokens between two marks. */
export function rivalFor(
  { matcher, logs, meanings }: Judging,
  [from, to]: Block,
  tuning: Tuning,
): Tuning | undefined {
  const length = to.position - from.position;
  if ((to.tokenCount - from.tokenCount) * SPARSE_TOKENS <= length) return tuning.rival;
  if (tuning.parser !== ParserKind.Lazy || !tuning.allowDynamic) return undefined;
  if (length < FewSymbols.MinSegment) return undefined;
  const literalBits = bitsPerByte(logs, matcher.data.subarray(from.position, to.position));
  if (literalBits > FewSymbols.MaxBits) return undefined;
  const maxSaving = tuning.rival ? FewSymbols.MaxSavingWithRival : FewSymbols.MaxSaving;
  const bits = codedBits(logs, meanings, from, to);
  if (bits < (1 - maxSaving) * literalBits * length) return undefined;
  const minLength = Math.ceil(FewSymbols.MatchBits / literalBits);
  return { ...tuning, ...BRIEF_SEARCH, minLength: Math.max(minLength, tuning.minLength) };
}
