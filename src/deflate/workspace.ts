// The memory in which every deflater of a thread works, one at a time. It is made once, so each hot
// function is the only closure of its kind, and V8 compiles its arrays in as constants.

import { BitWriter } from '../bits/bit-writer.js';
import { createMeanings } from '../huffman/alphabet.js';
import { type ChainedWindow, MatcherTurns } from '../lz77/hash-chains.js';
import { createMatcher, type Matcher } from '../lz77/matcher.js';
import { createLazyParser } from '../lz77/parse-lazy.js';
import type { OptimalParser } from '../lz77/parse-optimal.js';
import { createProbeParser } from '../lz77/parse-probe.js';
import { createRunParser } from '../lz77/parse-runs.js';
import type { Parser } from '../lz77/parser.js';
import { TokenList } from '../lz77/tokens.js';
import { Segment } from '../lz77/window.js';
import { createBlockPlanner, type PlanBlock } from './block-plan.js';
import type { BlockCost } from './block-splitter.js';
import type { BlockOutput } from './block-writer.js';
import { CodeTable } from './code-table.js';
import { blockCost, createLogarithms } from './entropy.js';
import { createTokenWriter } from './token-writer.js';

export interface DeflateWorkspace extends BlockOutput {
  readonly meanings: Int32Array;
  readonly logs: Int32Array;
  readonly matcher: Matcher;
  readonly turns: MatcherTurns;
  readonly tokens: TokenList;
  /** By `ParserKind`. */
  readonly parsers: readonly Parser[];
  readonly estimate: BlockCost;
  readonly planBlock: PlanBlock;
  /** Made when a level first needs it, since it is several times as large as all the rest. */
  optimalParser: OptimalParser | undefined;
  /** A deflater that nobody uses any more. */
  released: ChainedWindow | undefined;
}

/** Assigned only once the whole workspace exists. */
let shared: DeflateWorkspace | undefined;

export function deflateWorkspace(): DeflateWorkspace {
  return (shared ??= createDeflateWorkspace());
}

function createDeflateWorkspace(): DeflateWorkspace {
  const meanings = createMeanings();
  const logs = createLogarithms();
  const matcher = createMatcher();
  const tokens = new TokenList(meanings);
  const codes = new CodeTable(meanings);
  // No block is larger than stored, which adds under 1/16 to the smallest piece. The rest of the
  // room covers a flush marker or a trailer.
  const writer = new BitWriter(new Uint8Array(Segment.Room));
  return {
    meanings,
    logs,
    matcher,
    turns: new MatcherTurns(matcher),
    tokens,
    parsers: [
      createRunParser(matcher, tokens),
      createProbeParser(matcher, tokens),
      createLazyParser(matcher, tokens),
    ],
    estimate: (from, to) => blockCost(logs, from, to),
    planBlock: createBlockPlanner(meanings),
    optimalParser: undefined,
    released: undefined,
    writer,
    codes,
    writeTokens: createTokenWriter(writer, tokens.items, codes.entries),
  };
}
