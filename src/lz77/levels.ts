import { Deflate } from '../constants.js';
import type { Strategy } from '../types.js';
import { parseLazy } from './parse-lazy.js';
import { parseProbe } from './parse-probe.js';
import { parseRuns } from './parse-runs.js';
import type { Effort, Parser } from './parser.js';

export const DEFAULT_LEVEL = 6;
export const MAX_LEVEL = 12;

/** All that a level and a strategy decide. */
export interface Tuning extends Effort {
  /** No parser means stored blocks. */
  readonly parser: Parser | undefined;
  /** Blocks are made of pieces of this many tokens. Fewer find better boundaries, more slowly. */
  readonly pieceTokens: number;
  /** How many rounds of near-optimal parsing follow the parser. */
  readonly rounds: number;
  readonly allowDynamic: boolean;
}

type Row = readonly [
  depth: number,
  niceLength: number,
  lazyLength: number,
  pieceTokens: number,
  rounds: number,
];

/** From level 1 on. Depth 1 is the single probe, and a lazy length of 0 makes a level greedy. */
const LEVELS: readonly Row[] = [
  [1, 258, 0, 4096, 0],
  [4, 16, 0, 2048, 0],
  [8, 32, 0, 2048, 0],
  [8, 32, 8, 1024, 0],
  [16, 32, 16, 1024, 0],
  [32, 65, 65, 1024, 0],
  [100, 130, 130, 512, 0],
  [300, 258, 258, 512, 0],
  [600, 258, 258, 512, 0],
  [600, 258, 258, 256, 2],
  [600, 258, 258, 256, 4],
  [600, 258, 258, 256, 10],
];

export function tuningFor(level: number, strategy: Strategy): Tuning {
  const [depth, niceLength, lazyLength, pieceTokens, rounds] = LEVELS[level && level - 1];
  let parser: Parser = depth > 1 ? parseLazy : parseProbe;
  let minLength: number = Deflate.MinMatch;
  if (strategy === 'filtered') [parser, minLength] = [parseLazy, 6];
  if (strategy === 'rle') parser = parseRuns;
  if (strategy === 'huffman') [parser, minLength] = [parseRuns, Deflate.MaxMatch + 1];
  return {
    parser: level ? parser : undefined,
    depth,
    niceLength,
    lazyLength,
    minLength,
    pieceTokens,
    rounds: parser === parseRuns ? 0 : rounds,
    allowDynamic: strategy !== 'fixed',
  };
}
