// The data that the parsers work on, and its hash chains.
//
// A chain links the positions that start with the same four bytes, nearest first. The head of each
// is kept as a stamp, `position + base`. Sliding the window or starting a new stream only raises
// `base`, so neither has to touch the heads.

import { Deflate } from '../support/constants.js';
import { Segment } from './window.js';

export const enum Chain {
  /** A position is filed under the hash of this many bytes. */
  HashedBytes = 4,
  MaxHashBits = 16,
  /** A link that leads out of any window. */
  End = 0xffff,
  /** 2^32 over the golden ratio. Multiplying by it mixes all of a word into its top bits. */
  Multiplier = 0x9e3779b1 | 0,
}

/** A second set of chains, over more bytes, for data in which any four bytes are common. */
export const enum LongChain {
  HashedBytes = 6,
  /** Where their links start, in the array that has the others. */
  Links = Segment.Room,
  /** Longer than any match. */
  Unused = Deflate.MaxMatch + 1,
}

/**
 * A match's tail is the bytes that a longer one must end with. This leads from the match's end to
 * their link, in each set of chains.
 */
export const enum Tail {
  Short = 1 - Chain.HashedBytes,
  Long = LongChain.Links + 1 - LongChain.HashedBytes,
}

/** After each batch of positions, filing looks for a run that is long enough to fill in at once. */
const enum Filed {
  Batch = 64,
  MinRun = 32,
}

/** A step through the data, in one integer. A literal is just the length 1. */
export const enum Step {
  LengthMask = 511,
  DistanceShift = 9,
  DistanceMask = 0xffff,
  /** The bits from here up are for each parser to use. */
  SpareShift = 25,
}

export const enum Match {
  /** A match of this length is seldom chance. */
  Long = 16,
}

/** What the matcher knows of the window that is in it. */
export interface Bounds {
  heads: Int32Array;
  /** Where its bytes end. What follows is left from others, and must not sway any result. */
  end: number;
  base: number;
  windowSize: number;
  /** How far to shift a hash down, to make it an index of the heads. */
  hashShift: number;
  /** The shortest match whose tail is on a `LongChain`. `Unused` if this segment has none. */
  longTailFrom: number;
  /** The distance of the latest long match. In an image or a table, that is often a row's length. */
  rowDistance: number;
}

/** The workspace has one, so V8 compiles its arrays into the methods and parsers as constants. */
export class Matcher {
  /** A copy of the window's bytes. */
  readonly data = new Uint8Array(Segment.Room);
  readonly view = new DataView(this.data.buffer);
  /** For each position, the distance to the next in its chain, or more than any window. */
  readonly links = new Uint16Array(LongChain.Links + Segment.Room);
  readonly bounds: Bounds = {
    heads: new Int32Array(0),
    end: 0,
    base: 0,
    windowSize: 0,
    hashShift: 0,
    longTailFrom: LongChain.Unused,
    rowDistance: 1,
  };

  /** Adds `position` to its chain. The rest are those of `bounds`, which a loop reads just once. */
  readonly link = (heads: Int32Array, position: number, base: number, hashShift: number): void => {
    const slot = Math.imul(this.view.getInt32(position, true), Chain.Multiplier) >>> hashShift;
    const stamp = (position + base) | 0;
    const distance = (stamp - heads[slot]) | 0;
    heads[slot] = stamp;
    // Past the largest window, the link becomes `Chain.End`.
    this.links[position] = distance | ((Deflate.MaxWindow - distance) >> 31);
  };

  /**
   * `link` for a batch of positions. It is written out, since calls would be a tenth of a first call
   * on small data. It has no rare branch, for which V8 would compile it again.
   */
  private readonly fileBatch = (start: number, end: number): void => {
    const { view, links } = this;
    const { heads, base, hashShift } = this.bounds;
    for (let position = start | 0; position < end; position = (position + 1) | 0) {
      const slot = Math.imul(view.getInt32(position, true), Chain.Multiplier) >>> hashShift;
      const stamp = (position + base) | 0;
      const distance = (stamp - heads[slot]) | 0;
      heads[slot] = stamp;
      links[position] = distance | ((Deflate.MaxWindow - distance) >> 31);
    }
  };

  /** Adds the positions from `start` up to `end` to their chains. */
  readonly file = (start: number, end: number): void => {
    const { links } = this;
    for (let position = start; position < end;) {
      const batchEnd = Math.min(position + Filed.Batch, end);
      this.fileBatch(position, batchEnd);
      position = batchEnd;
      if (links[position - 1] !== 1) continue;

      // In a run of one byte, each position links to the one before, and only the last is a head.
      const run = this.matchLength(position - 1, position, 0, end - position + 3) - 3;
      if (run < Filed.MinRun) continue;
      const runEnd = position + run;
      this.fileBatch(runEnd - 1, runEnd);
      links.fill(1, position, runEnd);
      position = runEnd;
    }
  };

  /** How many bytes agree at `earlier` and `position`, from `known` that do, up to `max`. */
  readonly matchLength = (
    earlier: number,
    position: number,
    known: number,
    max: number,
  ): number => {
    const { view } = this;
    for (let length = known; ; length = (length + 4) | 0) {
      const difference =
        view.getInt32((earlier + length) | 0, true) ^ view.getInt32((position + length) | 0, true);
      if (difference || length >= max) {
        const equalBytes = (32 - Math.clz32(~difference & (difference - 1))) >> 3;
        return Math.min((length + equalBytes) | 0, max);
      }
    }
  };
}
