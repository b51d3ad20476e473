// Streams take turns in the one matcher. Each finds its bytes and hash chains as it left them.

import { Deflate } from '../support/constants.js';
import { Chain, type Matcher } from './matcher.js';
import { ParserKind } from './parser.js';
import { Segment, type Window } from './window.js';

const enum Stamp {
  /** Adding this to `base` puts every stamp so far out of reach. */
  Generation = Segment.MaxSize + Deflate.MaxWindow + 1,
  /** Stamps are lowered before they outgrow the small integers of any engine. */
  MaxBase = 5e8,
  Drop = 4e8,
}

/** A window's hash chains, outside the matcher. */
export interface SavedChains {
  readonly heads: Int32Array;
  /** The links of the latest positions that are filed. */
  readonly links: Uint16Array;
  /** The window's `base` when they were saved, and the first position that was not filed. */
  base: number;
  filed: number;
}

/** A window, with what the matcher keeps for it. */
export interface ChainedWindow extends Window {
  readonly hashBits: number;
  /** The parser that the chains were kept for. `None` means that they hold nothing of use. */
  parser: ParserKind;
  /** The chains, while another window has the matcher. */
  savedChains: SavedChains | undefined;
  /** Whether the history is just a dictionary, and the last stream had the same one. */
  repeatsDictionary: boolean;
  /** The chains of that dictionary alone. */
  dictionaryChains: SavedChains | undefined;
}

export class MatcherTurns {
  private resident: ChainedWindow | undefined;
  /** Up to where the resident's bytes are copied, and its positions filed, under `bounds.base`. */
  private copied = 0;
  private filed = 0;
  /** The highest `base` of any stamp that may be among the heads. */
  private highestBase = 0;

  constructor(private readonly matcher: Matcher) {}

  /** Gives `window` the matcher, with all its bytes, and the chains that `parser` left. */
  enter(window: ChainedWindow, parser: ParserKind): void {
    const { data, bounds } = this.matcher;
    const isResident = this.resident === window;
    if (this.resident && !isResident) this.save(this.resident);
    this.resident = undefined;

    // Parsers keep the chains in different ways, so a new one files the history afresh.
    const indexed = window.repeatsDictionary ? window.dictionaryChains : undefined;
    if (indexed) {
      this.load(indexed);
      window.base = indexed.base;
    } else if (parser !== window.parser) {
      this.forget(window);
    } else if (!isResident) {
      this.load(window.savedChains!);
    }
    if (window.base !== bounds.base) this.slide(window.base - bounds.base);
    this.highestBase = Math.max(this.highestBase, window.base);
    if (window.base > Stamp.MaxBase) this.lowerStamps(window);

    data.set(window.windowBytes.subarray(this.copied, window.segmentEnd), this.copied);
    this.copied = bounds.end = window.segmentEnd;
    bounds.windowSize = window.windowSize;
    bounds.hashShift = 32 - window.hashBits;
    window.parser = parser;
    this.resident = window;

    if (window.repeatsDictionary && !indexed) {
      this.fileUpTo(window.segmentStart - (Chain.HashedBytes - 1));
      const memory = window.savedChains;
      window.savedChains = undefined;
      window.dictionaryChains = this.copyChains(window, memory);
    }
  }

  /** Files the resident's positions before `end`, as far as they have the bytes for a hash. */
  fileUpTo(end: number): void {
    const last = Math.min(end, this.copied - (Chain.HashedBytes - 1));
    if (this.filed < last) this.matcher.file(this.filed, last);
    this.passOver(end);
  }

  /** Leaves the positions before `end` to a parser that files its own choice of them. */
  passOver(end: number): void {
    this.filed = Math.max(this.filed, Math.min(end, this.copied - (Chain.HashedBytes - 1)));
  }

  /** Brings the `savedChains` of `window` up to date, if its chains are in the matcher. */
  save(window: ChainedWindow): void {
    if (this.resident !== window || window.parser === ParserKind.None) return;
    // A stream that lives this long can do without its dictionary's chains, and so keeps one set.
    const memory = window.savedChains ?? window.dictionaryChains;
    window.dictionaryChains = undefined;
    window.savedChains = this.copyChains(window, memory);
  }

  /** A copy of the resident's chains, in the memory of `target` if there is one. */
  private copyChains(window: ChainedWindow, target?: SavedChains): SavedChains {
    const { heads, links, bounds } = this.matcher;
    const saved = target ?? {
      heads: new Int32Array(1 << window.hashBits),
      links: new Uint16Array(window.windowSize + Segment.LookAhead),
      base: 0,
      filed: 0,
    };
    saved.heads.set(heads.subarray(0, saved.heads.length));
    saved.links.set(links.subarray(Math.max(0, this.filed - saved.links.length), this.filed));
    saved.base = bounds.base;
    saved.filed = this.filed;
    return saved;
  }

  private load(saved: SavedChains): void {
    const { heads, links, bounds } = this.matcher;
    const linkCount = Math.min(saved.filed, saved.links.length);
    this.highestBase = Math.max(this.highestBase, saved.base);
    heads.set(saved.heads);
    links.set(saved.links.subarray(0, linkCount), saved.filed - linkCount);
    bounds.base = saved.base;
    this.filed = saved.filed;
    this.copied = 0;
  }

  /** Empties the chains, by moving to stamps that no head has. */
  private forget(window: ChainedWindow): void {
    this.highestBase += Stamp.Generation;
    this.matcher.bounds.base = window.base = this.highestBase;
    this.filed = Math.max(0, window.segmentStart - window.windowSize);
    this.copied = 0;
  }

  /** Follows a window that has dropped its first bytes. */
  private slide(dropped: number): void {
    this.matcher.links.copyWithin(0, dropped, this.filed);
    this.matcher.bounds.base += dropped;
    this.filed = Math.max(0, this.filed - dropped);
    this.copied = 0;
  }

  private lowerStamps(window: ChainedWindow): void {
    const { heads, bounds } = this.matcher;
    for (let slot = 0; slot < heads.length; slot++) {
      heads[slot] = Math.max(0, heads[slot] - Stamp.Drop);
    }
    this.highestBase -= Stamp.Drop;
    bounds.base = window.base -= Stamp.Drop;
  }
}
