// A segment may be parsed more than once. The smallest result is kept, so that more effort never
// gives more bytes.

import type { Tuning } from '../lz77/levels.js';
import type { OptimalParser } from '../lz77/parse-optimal.js';
import type { Parser } from '../lz77/parser.js';
import { lengthOf } from '../lz77/tokens.js';
import type { Block } from './block-splitter.js';
import { symbolCosts } from './entropy.js';
import { type Cutting, endOf, parseAndCut, type Stretch } from './parse-and-cut.js';
import { type Judging, rivalFor } from './rivals.js';

/** The part of the workspace that it takes. */
export interface Refining extends Cutting, Judging {
  /** By `ParserKind`. */
  readonly parsers: readonly Parser[];
  /** Made when a level first needs it, since it is several times as large as all the rest. */
  optimalParser(): OptimalParser;
}

/** A parse that is set aside: the stretch's own tokens, how they were cut, and their size then. */
interface Draft {
  readonly tokens: Int32Array;
  readonly tuning: Tuning;
  readonly bits: number;
}

/** A round of near-optimal parsing that changes the size by less than this share is the last. */
const MIN_CHANGE = 1 / 4096;

/** Parses again if the stretch has a rival tuning, and keeps the smaller result. */
export function secondOpinion(
  workspace: Refining,
  stretch: Stretch,
  parsed: Block[],
  tuning: Tuning,
): Block[] {
  const own: Block = [stretch.held.endMark(stretch.start) ?? parsed[0][0], endOf(parsed)];
  const rival = rivalFor(workspace, own, tuning);
  if (!rival) return parsed;
  const reached = endOf(parsed).position;
  const draft = draftOf(workspace, stretch, tuning, sizeOf(workspace, parsed, tuning));
  const blocks = parseAndCut(workspace, stretch, workspace.parsers[rival.parser], rival);
  return sizeOf(workspace, blocks, tuning) < draft.bits
    ? blocks
    : goBackTo(workspace, { ...stretch, stop: reached }, draft);
}

/**
 * Near-optimal parsing, from the tokens of `parsed`, which end at the stretch's `stop`. A path decides
 * the blocks and their codes, and those decide the cheapest path, so it goes round a few times.
 */
export function refine(
  workspace: Refining,
  stretch: Stretch,
  parsed: Block[],
  tuning: Tuning,
): Block[] {
  const { logs, meanings } = workspace;
  const { held, start, stop } = stretch;
  const optimal = workspace.optimalParser();
  let blocks = parsed;
  let best = draftOf(workspace, stretch, tuning, sizeOf(workspace, blocks, tuning));

  for (const pass of tuning.refinements) {
    const passTuning = { ...tuning, pieceTokens: pass.pieceTokens };
    optimal.begin(held.tokenCount, start, stop, pass, tuning.minLength);
    let { bits } = best;
    for (let round = 0, settled = false; round < pass.rounds && !settled; round++) {
      for (const [from, to] of blocks.reverse()) {
        const costs = symbolCosts(logs, meanings, from, to, tuning.allowDynamic);
        optimal.choosePath(Math.max(start, from.position), to.position, costs, tuning.minLength);
      }
      blocks = parseAndCut(workspace, stretch, optimal.parsePath, passTuning);
      const before = bits;
      bits = sizeOf(workspace, blocks, tuning);
      settled = Math.abs(before - bits) < MIN_CHANGE * bits;
      if (bits < best.bits) best = draftOf(workspace, stretch, passTuning, bits);
    }
    if (bits > best.bits) blocks = goBackTo(workspace, stretch, best);
  }
  return blocks;
}

function sizeOf(
  { planBlock }: Cutting,
  blocks: readonly Block[],
  { allowDynamic }: Tuning,
): number {
  return blocks.reduce((bits, [from, to]) => bits + planBlock(from, to, allowDynamic).bits, 0);
}

function draftOf({ tokens }: Cutting, { held }: Stretch, tuning: Tuning, bits: number): Draft {
  return { tokens: tokens.items.slice(held.tokenCount, tokens.count), tuning, bits };
}

/** Makes the draft's tokens the workspace's again, and returns their blocks. */
function goBackTo(workspace: Cutting, stretch: Stretch, draft: Draft): Block[] {
  const { tokens } = workspace;
  const replay: Parser = (position, stop, tokenLimit) => {
    while (position < stop && tokens.count < tokenLimit) {
      const token = draft.tokens[tokens.count - stretch.held.tokenCount];
      tokens.add(token);
      position += lengthOf(token);
    }
    return position;
  };
  return parseAndCut(workspace, stretch, replay, draft.tuning);
}
