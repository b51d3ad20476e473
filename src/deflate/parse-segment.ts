// From a segment's bytes to tokens, and the blocks that they are best cut into.

import type { Tuning } from '../lz77/levels.js';
import { Chain } from '../lz77/matcher.js';
import { ParserKind } from '../lz77/parser.js';
import type { Block } from './block-splitter.js';
import { endOf, parseAndCut, type Stretch } from './parse-and-cut.js';
import { refine, secondOpinion } from './refine.js';
import type { DeflateWorkspace } from './workspace.js';

/** Fills the workspace's tokens, and returns their blocks. The matcher must hold the stretch. */
export function parseSegment(
  workspace: DeflateWorkspace,
  stretch: Stretch,
  tuning: Tuning,
): Block[] {
  const { turns, matcher } = workspace;
  if (tuning.parser === ParserKind.Probe) {
    turns.fileUpTo(stretch.start);
    // A walk may come to a position that has no link of its own.
    matcher.links.fill(Chain.End, stretch.start, matcher.bounds.end);
  } else if (tuning.parser === ParserKind.Lazy) {
    turns.fileUpTo(matcher.bounds.end);
    workspace.considerLongChains(stretch.start);
  }
  const parsed = parseAndCut(workspace, stretch, workspace.parsers[tuning.parser], tuning);
  const blocks = secondOpinion(workspace, stretch, parsed, tuning);
  const stop = endOf(blocks).position;
  turns.passOver(stop);
  return tuning.refinements.length
    ? refine(workspace, { ...stretch, stop }, blocks, tuning)
    : blocks;
}
