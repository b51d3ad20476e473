import type { Tuning } from '../lz77/levels.js';
import { Chain } from '../lz77/matcher.js';
import { createOptimalParser } from '../lz77/parse-optimal.js';
import { ParserKind } from '../lz77/parser.js';
import type { Mark } from '../lz77/tokens.js';
import { type Block, type BlockCost, splitBlocks } from './block-splitter.js';
import { symbolCosts } from './entropy.js';
import type { DeflateWorkspace } from './workspace.js';

/** Parses the matcher's bytes from `start` on into tokens, and returns their blocks. */
export function planBlocks(workspace: DeflateWorkspace, start: number, tuning: Tuning): Block[] {
  const { matcher, tokens, logs, meanings, estimate } = workspace;
  const { end } = matcher.bounds;
  const optimal =
    tuning.parser === ParserKind.Optimal
      ? (workspace.optimalParser ??= createOptimalParser(matcher, tokens))
      : undefined;
  const parse = optimal?.parsePath ?? workspace.parsers[tuning.parser];
  const measure: BlockCost = (from, to) => workspace.planBlock(from, to, tuning.allowDynamic).bits;
  optimal?.beginPath(start, tuning);

  // A near-optimal path decides the blocks and their codes, and those decide the path, so go round
  // a few times. The last two rounds cut blocks by their exact sizes.
  for (let left = optimal ? tuning.rounds : 0; ; left--) {
    tokens.clear();
    const marks: Mark[] = [tokens.mark(start)];
    for (let position = start; position < end; marks.push(tokens.mark(position))) {
      position = parse(position, tokens.count + tuning.pieceTokens, tuning);
      while (position > end - Chain.HashedBytes && position < end) {
        tokens.addLiteral(matcher.data[position++]);
      }
    }
    const blocks = splitBlocks(marks, estimate, optimal && left < 2 ? measure : estimate);
    if (!left) return blocks;
    for (const [from, to] of blocks.reverse()) {
      optimal!.choosePath(
        from.position,
        to.position,
        symbolCosts(logs, meanings, from, to),
        tuning,
      );
    }
  }
}
