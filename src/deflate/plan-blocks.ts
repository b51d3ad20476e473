import { Alphabet } from '../constants.js';
import type { Tuning } from '../lz77/levels.js';
import { Chain, data, dataEnd, matcher } from '../lz77/matcher.js';
import { createLazyParser } from '../lz77/parse-lazy.js';
import { createOptimalParser, type OptimalParser } from '../lz77/parse-optimal.js';
import { createProbeParser } from '../lz77/parse-probe.js';
import { parseRuns } from '../lz77/parse-runs.js';
import { type Parser, ParserKind } from '../lz77/parser.js';
import { addLiteral, clearTokens, symbolCounts, tokenCount } from '../lz77/tokens.js';
import { type Block, type Mark, splitBlocks } from './block-splitter.js';
import { measureBlock } from './block-writer.js';
import { symbolCosts } from './entropy.js';

/** By `ParserKind`. */
let parsers: Parser[] | undefined;
let optimalParser: OptimalParser | undefined;
/** Arrays for the marks' counts, to use again. */
const pool: Int32Array[] = [];

/** Parses the matcher's bytes from `start` on into tokens, and returns their blocks. */
export function planBlocks(start: number, tuning: Tuning): Block[] {
  parsers ??= [parseRuns, createProbeParser(matcher), createLazyParser(matcher)];
  const optimal =
    tuning.parser === ParserKind.Optimal ? (optimalParser ??= createOptimalParser()) : undefined;
  const parse = optimal?.parsePath ?? parsers[tuning.parser];
  optimal?.beginPath(start, tuning);

  // A near-optimal path decides the blocks and their codes, and those decide the path, so go round
  // a few times. The last two rounds cut blocks by their exact sizes.
  for (let left = optimal ? tuning.rounds : 0; ; left--) {
    const marks: Mark[] = [];
    clearTokens();
    for (let position = start; ;) {
      const counts = (pool[marks.length] ??= new Int32Array(Alphabet.Size));
      counts.set(symbolCounts);
      marks.push({ position, tokenCount, counts });
      if (position === dataEnd) break;
      position = parse(position, tokenCount + tuning.pieceTokens, tuning);
      while (position > dataEnd - Chain.HashedBytes && position < dataEnd) {
        addLiteral(data[position++]);
      }
    }
    const blocks = splitBlocks(
      marks,
      optimal && left < 2 ? (from, to) => measureBlock(from, to, tuning.allowDynamic) : undefined,
    );
    if (!left) return blocks;
    for (const [from, to] of blocks.reverse()) {
      optimal!.choosePath(from.position, to.position, symbolCosts(from, to), tuning);
    }
  }
}
