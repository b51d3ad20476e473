import { Chain } from '../lz77/hash-chains.js';
import type { Tuning } from '../lz77/levels.js';
import { createOptimalParser } from '../lz77/parse-optimal.js';
import { type Parser, ParserKind } from '../lz77/parser.js';
import type { Block } from './block-splitter.js';
import { setSymbolCosts } from './entropy.js';
import type { Workshop } from './workshop.js';

/** Parses the matcher's bytes from `start` on into the workshop's tokens, and returns their blocks. */
export function planBlocks(shop: Workshop, start: number, tuning: Tuning): Block[] {
  const { matcher, tokens, splitter, blockWriter } = shop;
  const { bytes, end, chains, windowSize } = matcher;
  const hashEnd = end - (Chain.HashedBytes - 1);

  const parseAndSplit = (parse: Parser, measure?: (block: Block) => number): Block[] => {
    tokens.length = 0;
    for (let position = start; position < end;) {
      const piece = splitter.addPiece(position, tokens.length);
      position = parse(position, tokens.length + tuning.pieceTokens, tuning);
      while (position >= hashEnd && position < end) {
        tokens.length = tokens.setLiteral(tokens.length, bytes[position++]);
      }
      piece.byteEnd = position;
      piece.tokenEnd = tokens.length;
      piece.counts.set(tokens.counts);
      tokens.counts.fill(0);
    }
    return splitter.split(measure);
  };

  // Catch up on what was not filed: a dictionary, or the last segment's final three positions.
  for (let at = Math.max(chains.filed, start - windowSize); at < Math.min(start, hashEnd); at++) {
    matcher.file(at, chains.base, matcher.hashMask, windowSize - 1);
  }
  chains.filed = Math.max(chains.filed, hashEnd);
  if (tuning.parser !== ParserKind.Optimal) return parseAndSplit(shop.parsers[tuning.parser]);

  // The path decides the blocks and their codes, and those decide the path, so go round a few
  // times. The last two rounds cut blocks by their exact sizes.
  const optimal = (shop.optimal ??= createOptimalParser(matcher, tokens));
  const exact = (block: Block): number => blockWriter.measure(block, tuning.allowDynamic);
  optimal.begin(start, tuning);
  for (let left = tuning.rounds; ; left--) {
    const blocks = parseAndSplit(optimal.parse, left < 2 ? exact : undefined);
    if (!left) return blocks;
    for (const block of blocks.reverse()) {
      setSymbolCosts(optimal.costs, block.counts);
      optimal.choose(block.byteStart, block.byteEnd, tuning);
    }
  }
}
