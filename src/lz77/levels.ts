import { Deflate } from '../support/constants.js';
import type { Strategy } from '../support/types.js';
import { type Effort, ParserKind } from './parser.js';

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
  /** How crowded a segment must be to get long chains. */
  readonly crowding: number;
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
  parser: ParserKind,
  depth: number,
  depthPerByte: number,
  maxDepth: number,
  lookAhead: number,
  pieceTokens: number,
];

/** Levels 0 to 9. */
const LEVELS: readonly Row[] = [
  [ParserKind.None, 0, 0, 0, 0, 0],
  [ParserKind.Probe, 0, 0, 0, 0, 4096],
  [ParserKind.Greedy, 1, 1, 32, 0, 4096],
  [ParserKind.Greedy, 3, 1, 32, 1, 4096],
  [ParserKind.Greedy, 6, 4, 32, 1, 2048],
  [ParserKind.Lazy, 4, 1, 64, 2, 2048],
  [ParserKind.Lazy, 8, 2, 128, 2, 2048],
  [ParserKind.Lazy, 16, 4, 256, 2, 1024],
  [ParserKind.Lazy, 64, 8, 1024, 2, 512],
  [ParserKind.Lazy, 256, 32, 4096, 2, 256],
];
const RIVAL_LEVEL = 6;
const LAST_ROW = 9;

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

/** The deeper a parser searches, the sooner long chains repay their making. */
const enum Crowding {
  Greedy = 0.32,
  Lazy = 0.22,
}

export function tuningFor(level: number, strategy: Strategy): Tuning {
  const row = LEVELS[Math.min(level, LAST_ROW)];
  const [, depth, depthPerByte, maxDepth, lookAhead, pieceTokens] = row;
  let [parser] = row;
  let minLength: number = Deflate.MinMatch;
  if (strategy === 'filtered' && level >= Filtered.MinLevel) {
    parser = ParserKind.Lazy;
    minLength = Filtered.MinLength;
  }
  if (level && (strategy === 'huffman' || strategy === 'rle')) parser = ParserKind.Runs;
  if (strategy === 'huffman') minLength = Deflate.MaxMatch + 1;

  const searches = parser === ParserKind.Lazy;
  return {
    parser,
    depth,
    depthPerByte,
    maxDepth,
    niceLength: Deflate.MaxMatch,
    lookAhead,
    minLength,
    crowding: searches ? Crowding.Lazy : Crowding.Greedy,
    pieceTokens,
    cutsExactly: level > LAST_ROW,
    rival: level >= LAST_ROW ? tuningFor(RIVAL_LEVEL, strategy) : undefined,
    refinements: searches && level > LAST_ROW ? REFINEMENTS[level - LAST_ROW - 1] : [],
    allowDynamic: strategy !== 'fixed',
  };
}
