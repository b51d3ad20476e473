import { BitWriter } from '../bits/bit-writer.js';
import { createMatcher } from '../lz77/matcher.js';
import { createLazyParser } from '../lz77/parse-lazy.js';
import type { OptimalParser } from '../lz77/parse-optimal.js';
import { createProbeParser } from '../lz77/parse-probe.js';
import { createRunParser } from '../lz77/parse-runs.js';
import { createTokens } from '../lz77/tokens.js';
import { Segment } from '../lz77/window.js';
import { BlockSplitter } from './block-splitter.js';
import { createBlockWriter } from './block-writer.js';

/** How much a wrapper may add to the output around one segment. */
export const WRAPPER_ROOM = 1024;

/**
 * What every deflater uses while it compresses a segment. That is done in one go, so one of
 * these serves them all. Only the hash chains outlast a segment, until another deflater comes.
 */
export class Workshop {
  /**
   * No block is larger than stored, which adds under 1/16 to the smallest piece. As much again
   * covers the wrapper and a flush marker.
   */
  readonly writer = new BitWriter(Segment.MaxSize + Segment.MaxSize / 8);
  readonly tokens = createTokens();
  readonly matcher = createMatcher();
  /** By `ParserKind`. */
  readonly parsers = [createRunParser, createProbeParser, createLazyParser].map((create) =>
    create(this.matcher, this.tokens),
  );
  /** Made on first use, since it takes about 5 MiB. */
  optimal: OptimalParser | undefined;
  /** Whose window and chains the matcher holds. */
  owner: { suspend(): void } | undefined;
  readonly splitter = new BlockSplitter();
  readonly blockWriter = createBlockWriter(this.writer, this.tokens);
}

let shared: Workshop | undefined;

export function workshop(): Workshop {
  return (shared ??= new Workshop());
}
