// One run of a parser over a segment, with its tokens cut into blocks.

import type { Tuning } from '../lz77/levels.js';
import { Chain, type Matcher } from '../lz77/matcher.js';
import { effortOf, type Parser } from '../lz77/parser.js';
import type { Mark, TokenList } from '../lz77/tokens.js';
import type { PlanBlock } from './block-plan.js';
import { type Block, type BlockCost, splitBlocks } from './block-splitter.js';
import type { HeldBlock } from './held-block.js';

/** The part of the matcher's bytes that is to be parsed, and the block that waits before it. */
export interface Stretch {
  readonly held: HeldBlock;
  readonly start: number;
  /** The last token may pass this. */
  readonly stop: number;
}

/** The part of the workspace that it takes. */
export interface Cutting {
  readonly matcher: Matcher;
  readonly tokens: TokenList;
  readonly estimate: BlockCost;
  readonly planBlock: PlanBlock;
}

/** How many marks the splitter tries before it closes in on one. */
const enum Cuts {
  Quick = 4,
  Thorough = 32,
}

/** Replaces the tokens with the held block's and then the stretch's, and returns their blocks. */
export function parseAndCut(
  { matcher, tokens, estimate, planBlock }: Cutting,
  { held, start, stop }: Stretch,
  parse: Parser,
  tuning: Tuning,
): Block[] {
  // The last three bytes have no hash.
  const hashedEnd = Math.min(stop, matcher.bounds.end - (Chain.HashedBytes - 1));
  const effort = effortOf(tuning, stop - start);
  const marks = held.restore(tokens, start);
  for (let position = start; position < stop;) {
    position = parse(position, hashedEnd, tokens.count + tuning.pieceTokens, effort);
    while (position >= hashedEnd && position < stop) tokens.addLiteral(matcher.data[position++]);
    marks.push(tokens.mark(position));
  }
  if (marks.length === 2) return [[marks[0], marks[1]]];
  if (!tuning.cutsExactly) return splitBlocks(marks, Cuts.Quick, estimate);
  const measure: BlockCost = (from, to) => planBlock(from, to, tuning.allowDynamic).bits;
  return splitBlocks(marks, Cuts.Thorough, estimate, measure);
}

export function endOf(blocks: readonly Block[]): Mark {
  return blocks[blocks.length - 1][1];
}
