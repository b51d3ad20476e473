// Streams take turns in the one matcher. Each finds its bytes and hash chains as it left them.

import { Deflate } from '../constants.js';
import { Chain, type Chains, chains, data, matcher, selectWindow } from './matcher.js';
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

let resident: ChainedWindow | undefined;
/** The highest `base` of any stamp that may be in the matcher. */
let highestBase = 0;

/** Brings the matcher up to date with `window`, up to the start of its segment. */
export function enterMatcher(window: ChainedWindow, parser: ParserKind): void {
  const { segmentStart: start, segmentEnd: end, windowSize } = window;
  // Parsers keep the chains in different ways, so a new one files the history afresh.
  const keepChains = parser === window.parser;
  if (resident !== window) {
    if (resident) leaveMatcher(resident);
    if (keepChains) window.savedChains!.forEach((table, index) => chains[index].set(table));
  }
  if (resident !== window || !keepChains) window.copied = 0;
  resident = window;
  window.parser = parser;
  if (!keepChains) window.base = highestBase + Stamp.Generation;
  highestBase = Math.max(highestBase, window.base);
  if (window.base > Stamp.MaxBase) {
    window.base -= Stamp.Drop;
    highestBase -= Stamp.Drop;
    chains[0].set(chains[0].map((stamp) => Math.max(0, stamp - Stamp.Drop)));
  }
  data.set(window.windowBytes.subarray(window.copied, end), window.copied);
  window.copied = end;
  selectWindow(window);

  // File the history, or of the last segment only the three positions that had no hash yet.
  const unfiled = Math.max(0, start - (keepChains ? Chain.HashedBytes - 1 : windowSize));
  for (let at = unfiled; at < start && at <= end - Chain.HashedBytes; at++) {
    matcher.file(at, window.base, windowSize - 1);
  }
}

/** Copies the chains of `window` into its `savedChains`, if they are in the matcher. */
export function leaveMatcher(window: ChainedWindow): void {
  if (resident !== window || window.parser === ParserKind.None) return;
  window.savedChains ??= [new Int32Array(window.hashCount), new Uint16Array(window.windowSize)];
  window.savedChains.forEach((table, index) => table.set(chains[index].subarray(0, table.length)));
}
