// What each level and strategy asks of the parsers.

import { Deflate } from '../support/constants.js';
import type { Strategy } from '../support/types.js';
import { type Effort, Filing, ParserKind } from './parser.js';

/** One pass of near-optimal parsing. */
export interface Refinement {
  /** The most candidates to try at one position. */
  readonly depth: number;
  /** The rest of a match that is longer than this is tried only whole. */
  readonly niceLength: number;
  /** The most times to choose the path. */
  readonly rounds: number;
  readonly pieceTokens: number;
}

/** All that a level and a strategy decide. */
export interface Tuning extends Effort {
  readonly parser: ParserKind;
  /** Blocks are made of pieces of this many tokens. Fewer find better boundaries, more slowly. */
  readonly pieceTokens: number;
  /** Whether blocks are cut by their exact sizes, and not by estimates. */
  readonly cutsExactly: boolean;
  /** A lower level, which this one must not lose to. */
  readonly rival: Tuning | undefined;
  /** What to do with the parser's result. Each pass starts from the last, and never does worse. */
  readonly refinements: readonly Refinement[];
  readonly allowDynamic: boolean;
}

type Row = readonly [
  filing: Filing,
  depth: number,
  depthPerByte: number,
  maxDepth: number,
  niceLength: number,
  pieceTokens: number,
];

/** Levels 1 to 9. Those that file all positions are lazy. Level 1 walks only in a short segment. */
const LEVELS: readonly Row[] = [
  [Filing.Heads, 1, 1, 1, 16, 8192],
  [Filing.Few, 2, 1, 2, 16, 4096],
  [Filing.Few, 4, 1, 12, 64, 4096],
  [Filing.FarMatches, 8, 2, 24, 128, 4096],
  [Filing.All, 4, 1, 24, 258, 2048],
  [Filing.All, 8, 2, 40, 258, 2048],
  [Filing.All, 16, 4, 128, 258, 1024],
  [Filing.All, 64, 8, 1024, 258, 512],
  [Filing.All, 256, 32, 4096, 258, 256],
];

/** Runs are the same at every level. */
const RUNS: Row = [Filing.Heads, 0, 0, 0, 0, 8192];

const enum Rank {
  FirstLazy = 5,
  Rival = 6,
  Last = 9,
}

const FIRST_PASS: Refinement = { depth: 16, niceLength: 16, rounds: 2, pieceTokens: 256 };

/** Levels 10 to 12, which start as level 9. */
const REFINEMENTS: readonly (readonly Refinement[])[] = [
  [FIRST_PASS],
  [FIRST_PASS, { depth: 64, niceLength: 32, rounds: 2, pieceTokens: 256 }],
  [FIRST_PASS, { depth: 256, niceLength: 32, rounds: 8, pieceTokens: 128 }],
];

/** `'filtered'` takes no shorter match than this. As in zlib, it makes no difference below level 4. */
const enum Filtered {
  MinLength = 6,
  MinLevel = 4,
}

/** A window this small has few candidates, so any level can afford to choose among them. */
const TINY_WINDOW_BITS = 10;

/** zlib ends a block after 2^(`memLevel` + this) tokens. Some data gains by such short blocks. */
const BLOCK_BITS_OVER_MEM_LEVEL = 6;

export function tuningFor(
  level: number,
  strategy: Strategy,
  windowBits: number,
  memLevel: number,
): Tuning {
  const findsOnlyRuns = strategy === 'huffman' || strategy === 'rle';
  const filters = strategy === 'filtered' && level >= Filtered.MinLevel;
  const leastRank = filters || windowBits <= TINY_WINDOW_BITS ? Rank.FirstLazy : 1;
  const rank = Math.max(leastRank, Math.min(level, Rank.Last));
  const row = findsOnlyRuns ? RUNS : LEVELS[rank - 1];
  const [filing, depth, depthPerByte, maxDepth, niceLength, pieceTokens] = row;

  const isLazy = filing === Filing.All;
  let parser = isLazy ? ParserKind.Lazy : ParserKind.Probe;
  if (findsOnlyRuns) parser = ParserKind.Runs;
  if (!level) parser = ParserKind.None;
  let minLength: number = filters ? Filtered.MinLength : Deflate.MinMatch;
  if (strategy === 'huffman') minLength = Deflate.MaxMatch + 1;
  const hasRival = isLazy && rank === Rank.Last;
  return {
    parser,
    filing,
    depth,
    depthPerByte,
    maxDepth,
    niceLength,
    lookAhead: 1,
    minLength,
    pieceTokens: Math.min(pieceTokens, 1 << (memLevel + BLOCK_BITS_OVER_MEM_LEVEL)),
    cutsExactly: level > Rank.Last,
    rival: hasRival ? tuningFor(Rank.Rival, strategy, windowBits, memLevel) : undefined,
    refinements: isLazy && level > Rank.Last ? REFINEMENTS[level - Rank.Last - 1] : [],
    allowDynamic: strategy !== 'fixed',
  };
}
