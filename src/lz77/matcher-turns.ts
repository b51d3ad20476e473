// Streams take turns in the one matcher. Each finds its bytes and hash chains as it left them.
// A window keeps its own heads. Its bytes and links are copied in, and only new links are copied out.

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

/** What the matcher had of a window's chains. */
export interface SavedLinks {
  /** The latest links, each at its stamp modulo the length. */
  readonly ring: Uint16Array;
  /** The stamp of the first position that was not filed. */
  filed: number;
  rowDistance: number;
}

/** The chains of a dictionary alone, and the window's `base` then. */
interface DictionaryChains extends SavedLinks {
  readonly heads: Int32Array;
  readonly base: number;
}

/** A window, with what the matcher keeps for it. */
export interface ChainedWindow extends Window {
  /** For each hash, the stamp of its latest position. Their number is a power of two. */
  readonly heads: Int32Array;
  /** The parser that the chains were kept for. `None` means that they hold nothing of use. */
  parser: ParserKind;
  /** The links, while another window has the matcher. */
  savedLinks: SavedLinks | undefined;
  /** Whether the history is just a dictionary, and the last stream had the same one. */
  repeatsDictionary: boolean;
  dictionaryChains: DictionaryChains | undefined;
}

export class MatcherTurns {
  private resident: ChainedWindow | undefined;
  /** Up to where the resident's bytes are copied, and its positions filed, under `bounds.base`. */
  private copied = 0;
  private filed = 0;
  /** Up to where its `savedLinks` have its links. */
  private saved = 0;

  constructor(private readonly matcher: Matcher) {}

  /** Gives `window` the matcher, with the bytes that are in reach and the chains that `parser` left. */
  enter(window: ChainedWindow, parser: ParserKind): void {
    const { data, bounds } = this.matcher;
    const isResident = this.resident === window;
    if (this.resident && !isResident) this.save(this.resident);
    this.resident = undefined;

    // Parsers keep the chains in different ways, so a new one files the history afresh.
    const indexed = window.repeatsDictionary ? window.dictionaryChains : undefined;
    if (indexed) {
      window.heads.set(indexed.heads);
      window.base = indexed.base;
      this.load(window, indexed);
      this.saved = 0;
    } else if (parser !== window.parser) {
      this.forget(window);
    } else if (!isResident) {
      this.load(window, window.savedLinks!);
    } else if (window.base !== bounds.base) {
      this.slide(window.base - bounds.base);
    }
    if (window.base > Stamp.MaxBase) this.lowerStamps(window);

    const firstNew = Math.max(this.copied, oldestInReach(window));
    data.set(window.windowBytes.subarray(firstNew, window.segmentEnd), firstNew);
    this.copied = bounds.end = window.segmentEnd;
    bounds.base = window.base;
    bounds.windowSize = window.windowSize;
    bounds.heads = window.heads;
    bounds.hashShift = Math.clz32(window.heads.length - 1);
    window.parser = parser;
    this.resident = window;

    if (window.repeatsDictionary && !indexed) {
      this.fileUpTo(window.segmentStart - (Chain.HashedBytes - 1));
      const { heads, base } = window;
      window.dictionaryChains = { ...this.copyLinks(window, 0), heads: heads.slice(), base };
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

  /** Brings the `savedLinks` of `window` up to date, if its links are in the matcher. */
  save(window: ChainedWindow): void {
    if (this.resident !== window || window.parser === ParserKind.None) return;
    // A stream that lives this long can do without its dictionary's chains, and so keeps one set.
    window.dictionaryChains = undefined;
    window.savedLinks = this.copyLinks(window, this.saved, window.savedLinks);
  }

  /** Copies the resident's links from `start` on, into `target` if there is one. */
  private copyLinks(window: ChainedWindow, start: number, target?: SavedLinks): SavedLinks {
    const { links, bounds } = this.matcher;
    const ring = target?.ring ?? new Uint16Array(window.windowSize + Segment.LookAhead);
    for (let at = Math.max(start, this.filed - ring.length); at < this.filed;) {
      const index = (at + bounds.base) % ring.length;
      const count = Math.min(this.filed - at, ring.length - index);
      ring.set(links.subarray(at, at + count), index);
      at += count;
    }
    return { ring, filed: this.filed + bounds.base, rowDistance: bounds.rowDistance };
  }

  private load(window: ChainedWindow, { ring, filed, rowDistance }: SavedLinks): void {
    const { links, bounds } = this.matcher;
    this.filed = this.saved = Math.max(0, filed - window.base);
    this.copied = 0;
    bounds.rowDistance = rowDistance;
    for (let at = Math.max(0, this.filed - ring.length); at < this.filed;) {
      const index = (at + window.base) % ring.length;
      const count = Math.min(this.filed - at, ring.length - index);
      links.set(ring.subarray(index, index + count), at);
      at += count;
    }
  }

  /** Empties the chains, by moving to stamps that no head has. */
  private forget(window: ChainedWindow): void {
    window.base += Stamp.Generation;
    this.matcher.bounds.rowDistance = 1;
    this.filed = oldestInReach(window);
    this.copied = this.saved = 0;
  }

  /** Follows a window that has dropped its first bytes. */
  private slide(dropped: number): void {
    this.matcher.links.copyWithin(0, dropped, this.filed);
    this.filed = Math.max(0, this.filed - dropped);
    this.saved = Math.max(0, this.saved - dropped);
    this.copied = 0;
  }

  /** What was saved goes by the old stamps, so it is given up. */
  private lowerStamps(window: ChainedWindow): void {
    const { heads } = window;
    window.dictionaryChains = undefined;
    this.saved = 0;
    for (let slot = 0; slot < heads.length; slot++) {
      heads[slot] = Math.max(0, heads[slot] - Stamp.Drop);
    }
    window.base -= Stamp.Drop;
  }
}

function oldestInReach({ segmentStart, windowSize }: Window): number {
  return Math.max(0, segmentStart - windowSize);
}
