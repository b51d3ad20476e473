// The memory in which every deflater of a thread works, one at a time. It is made once, so each hot
// function is the only closure of its kind, and V8 compiles its arrays in as constants.

import { BitWriter } from '../bits/bit-writer.js';
import { createMeanings } from '../huffman/alphabet.js';
import { type ConsiderLongChains, createLongChains } from '../lz77/long-chains.js';
import { createSearch } from '../lz77/match-search.js';
import { Matcher } from '../lz77/matcher.js';
import { type ChainedWindow, MatcherTurns } from '../lz77/matcher-turns.js';
import { createLazyParser } from '../lz77/parse-lazy.js';
import { createOptimalParser, type OptimalParser } from '../lz77/parse-optimal.js';
import { createProbeParser } from '../lz77/parse-probe.js';
import { createRunParser } from '../lz77/parse-runs.js';
import { Token, TokenList } from '../lz77/tokens.js';
import { withTriples } from '../lz77/triples.js';
import { Segment } from '../lz77/window.js';
import { createBlockPlanner } from './block-plan.js';
import type { BlockOutput } from './block-writer.js';
import { CodeTable } from './code-table.js';
import { blockBits, createLogarithms } from './entropy.js';
import type { Refining } from './refine.js';
import { createTokenWriter } from './token-writer.js';

export interface DeflateWorkspace extends BlockOutput, Refining {
  readonly turns: MatcherTurns;
  readonly considerLongChains: ConsiderLongChains;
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
  const matcher = new Matcher();
  const tokens = new TokenList(meanings);
  const search = createSearch(matcher);
  const codes = new CodeTable(meanings);
  // A literal takes at most nine bits, and a held token four bytes. What is left over covers the
  // blocks' headers, since a block is stored rather than grow, and a flush marker or a trailer.
  const writer = new BitWriter(
    new Uint8Array(Math.ceil((9 / 8) * Segment.Room) + 4 * Token.MaxHeld),
  );
  let optimalParser: OptimalParser | undefined;
  return {
    meanings,
    logs,
    matcher,
    turns: new MatcherTurns(matcher),
    considerLongChains: createLongChains(matcher),
    tokens,
    parsers: [
      createRunParser(matcher, tokens),
      withTriples(matcher, tokens, createProbeParser(matcher, tokens)),
      withTriples(matcher, tokens, createLazyParser(matcher, tokens, search)),
    ],
    estimate: (from, to) => blockBits(logs, from, to),
    planBlock: createBlockPlanner(meanings, logs),
    optimalParser: () => (optimalParser ??= createOptimalParser(matcher, tokens)),
    released: undefined,
    writer,
    codes,
    writeTokens: createTokenWriter(writer, tokens.items, codes.entries),
  };
}
