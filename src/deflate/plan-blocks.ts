import { Alphabet } from '../constants.js';
import type { Tuning } from '../lz77/levels.js';
import { OptimalParser } from '../lz77/parse-optimal.js';
import { type Parser, ParserKind } from '../lz77/parser.js';
import type { Block } from './block-splitter.js';
import { setSymbolCosts } from './entropy.js';
import type { Workshop } from './workshop.js';

/** Parses the matcher's bytes from `start` on into the workshop's tokens, and returns their blocks. */
export function planBlocks(shop: Workshop, start: number, tuning: Tuning): Block[] {
  const { matcher, tokens, splitter } = shop;
  const parseAndSplit = (parse: Parser): Block[] => {
    tokens.length = 0;
    for (let position = start; position < matcher.end;) {
      position = parse(position, tokens.length + tuning.pieceTokens, tuning);
      splitter.addPiece(tokens, position);
    }
    return splitter.split(tokens);
  };
  matcher.fileUpTo(start);
  if (tuning.parser !== ParserKind.Optimal) return parseAndSplit(shop.parsers[tuning.parser]);

  // The path decides the blocks and their codes, and those decide the path, so go round a few times.
  const optimal = (shop.optimal ??= new OptimalParser(matcher, tokens));
  const costs = new Int32Array(Alphabet.FirstPrecode);
  optimal.begin(start, tuning);
  for (let round = 0; ; round++) {
    const blocks = parseAndSplit(optimal.parse);
    if (round === tuning.rounds) return blocks;
    for (let index = blocks.length; index--;) {
      setSymbolCosts(costs, blocks[index].counts);
      optimal.choose(index ? blocks[index - 1].byteEnd : start, blocks[index].byteEnd, costs, tuning);
    }
  }
}
