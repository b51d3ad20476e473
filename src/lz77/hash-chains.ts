// Streams take turns in the one matcher. Each finds its bytes and hash chains as it left them.

import { Deflate } from '../constants.js';
import { Chain, type Chains, type Matcher } from './matcher.js';
import { ParserKind } from './parser.js';
import { Segment, type Window } from './window.js';

const enum Stamp {
  /** Adding this to `base` puts every stamp so far out of reach. */
  Generation = Segment.Room,
  /** Stamps are renumbered before they outgrow the small integers of any engine. */
  MaxBase = 5e8,
  /** By this much: a multiple of every window size, so that the links stay where they are. */
  Drop = 1e4 * Deflate.MaxWindow,
}

/** A window, with what the matcher keeps for it. */
export interface ChainedWindow extends Window {
  readonly hashCount: number;
  /** The parser that the chains were kept for. `None` means that they hold nothing of use. */
  parser: ParserKind;
  /** The chains, while another window has the matcher. */
  savedChains: Chains | undefined;
}

export class MatcherTurns {
  private resident: ChainedWindow | undefined;
  /** The highest `base` of any stamp that may be in the matcher. */
  private highestBase = 0;

  constructor(private readonly matcher: Matcher) {}

  /** Brings the matcher up to date with `window`, up to the start of its segment. */
  enter(window: ChainedWindow, parser: ParserKind): void {
    const { data, chains, bounds, file } = this.matcher;
    const { segmentStart: start, segmentEnd: end, windowSize } = window;
    // Parsers keep the chains in different ways, so a new one files the history afresh.
    const keepChains = parser === window.parser;
    if (!keepChains) window.base = this.highestBase + Stamp.Generation;
    this.highestBase = Math.max(this.highestBase, window.base);
    if (this.resident !== window || !keepChains) window.copied = 0;
    if (this.resident !== window) {
      if (this.resident) this.save(this.resident);
      this.resident = undefined;
      if (keepChains) window.savedChains!.forEach((table, index) => chains[index].set(table));
      this.resident = window;
    }
    window.parser = parser;
    if (window.base > Stamp.MaxBase) {
      chains[0].set(chains[0].map((stamp) => Math.max(0, stamp - Stamp.Drop)));
      window.base -= Stamp.Drop;
      this.highestBase -= Stamp.Drop;
    }
    data.set(window.windowBytes.subarray(window.copied, end), window.copied);
    window.copied = end;
    bounds.end = end;
    bounds.base = window.base;
    bounds.windowSize = windowSize;
    bounds.hashMask = window.hashCount - 1;

    // File the history, or of the last segment only the three positions that had no hash yet.
    const unfiled = Math.max(0, start - (keepChains ? Chain.HashedBytes - 1 : windowSize));
    for (let at = unfiled; at < start && at <= end - Chain.HashedBytes; at++) {
      file(at, window.base, windowSize - 1);
    }
  }

  /** Copies the chains of `window` into its `savedChains`, if they are in the matcher. */
  save(window: ChainedWindow): void {
    if (this.resident !== window || window.parser === ParserKind.None) return;
    const { chains } = this.matcher;
    window.savedChains ??= [new Int32Array(window.hashCount), new Uint16Array(window.windowSize)];
    window.savedChains.forEach((table, index) =>
      table.set(chains[index].subarray(0, table.length)),
    );
  }
}
