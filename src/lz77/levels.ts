import { Deflate } from '../constants.js';
import type { Strategy } from '../types.js';
import { type Effort, ParserKind } from './parser.js';

export { Level } from '../constants.js'; // LEGACY

/** All that a level and a strategy decide. */
export interface Tuning extends Effort {
  readonly parser: ParserKind;
  /** Blocks are made of pieces of this many tokens. Fewer find better boundaries, more slowly. */
  readonly pieceTokens: number;
  /** How often near-optimal parsing chooses its path again. */
  readonly rounds: number;
  readonly allowDynamic: boolean;
}

type Row = readonly [
  depth: number,
  niceLength: number,
  lookAhead: number,
  pieceTokens: number,
  rounds: number,
];

/** From level 1 on. Depth 1 is the single probe, and no look-ahead makes a level greedy. */
const LEVELS: readonly Row[] = [
  [1, 258, 0, 8192, 0],
  [2, 32, 0, 4096, 0],
  [4, 32, 0, 4096, 0],
  [5, 32, 2, 2048, 0],
  [8, 64, 2, 2048, 0],
  [16, 258, 2, 1024, 0],
  [32, 258, 2, 1024, 0],
  [128, 258, 2, 512, 0],
  [8192, 258, 2, 256, 0],
  [512, 16, 0, 512, 2],
  [1024, 32, 0, 256, 4],
  [4096, 32, 0, 128, 8],
];

export function tuningFor(level: number, strategy: Strategy): Tuning {
  const [depth, niceLength, lookAhead, pieceTokens, rounds] = LEVELS[level && level - 1];
  const minLength =
    strategy === 'huffman' ? Deflate.MaxMatch + 1 : strategy === 'filtered' ? 6 : Deflate.MinMatch;
  let parser = rounds
    ? ParserKind.Optimal
    : depth > 1 || strategy === 'filtered'
      ? ParserKind.Lazy
      : ParserKind.Probe;
  if (strategy === 'huffman' || strategy === 'rle') parser = ParserKind.Runs;
  if (!level) parser = ParserKind.None;
  return {
    parser,
    depth,
    niceLength,
    lookAhead,
    minLength,
    pieceTokens,
    rounds,
    allowDynamic: strategy !== 'fixed',
  };
}
