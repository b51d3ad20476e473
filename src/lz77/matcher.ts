// The data that the parsers work on, its hash chains, and the steps of matching.
//
// A chain links the positions that start with the same four bytes, nearest first. It knows each by
// its stamp, `position + base`. Sliding the window or starting a new stream only raises `base`, so
// neither has to touch the tables.

import { Deflate } from '../constants.js';
import { Segment } from './window.js';

export const enum Chain {
  /** A position is filed under the hash of this many bytes. */
  HashedBytes = 4,
  MaxHashBits = 16,
  /** 2^32 over the golden ratio. Multiplying by it mixes all of a word into its top bits. */
  Multiplier = 0x9e3779b1 | 0,
}

/**
 * For each hash, the stamp of the latest position. Then for each stamp modulo the window size, the
 * distance to the next position in its chain.
 */
export type Chains = readonly [heads: Int32Array, links: Uint16Array];

/** The current window's measures. */
export interface Bounds {
  end: number;
  base: number;
  windowSize: number;
  hashMask: number;
}

/** The steps of matching. Those that file a position take what a parser should keep in registers. */
export interface Matcher {
  /** A copy of the current window's bytes. A match is measured in words, which may pass their end. */
  readonly data: Uint8Array;
  readonly chains: Chains;
  readonly bounds: Bounds;
  /** The four bytes at `position`. */
  readonly wordAt: (position: number) => number;
  /** The latest stamp that was filed under the four bytes at `position`. */
  readonly headAt: (position: number) => number;
  /** The stamp after this one in its chain. */
  readonly follow: (stamp: number) => number;
  /** Makes `position` the head of its chain, and returns the stamp that was. */
  readonly setHead: (position: number, base: number) => number;
  /** The same, and links the two. `linkMask` is the window's size less one. */
  readonly file: (position: number, base: number, linkMask: number) => number;
  /** How many bytes agree at `earlier` and `position`, from `known` that do, up to `max`. */
  readonly matchLength: (earlier: number, position: number, known: number, max: number) => number;
}

/**
 * Call this once. The steps are then the only closures of their kind, and V8 compiles the arrays'
 * addresses and lengths into the parsers, which have no registers to spare for them: 12 to 30%
 * faster than arrays that belong to each stream.
 */
export function createMatcher(): Matcher {
  const data = new Uint8Array(Segment.Room);
  const view = new DataView(data.buffer);
  const heads = new Int32Array(1 << Chain.MaxHashBits);
  const links = new Uint16Array(Deflate.MaxWindow);
  const bounds: Bounds = { end: 0, base: 0, windowSize: 0, hashMask: 0 };
  const slotAt = (position: number): number =>
    (Math.imul(view.getInt32(position, true), Chain.Multiplier) >>> (32 - Chain.MaxHashBits)) &
    bounds.hashMask;

  return {
    data,
    chains: [heads, links],
    bounds,
    wordAt: (position) => view.getInt32(position, true),
    headAt: (position) => heads[slotAt(position)],
    follow: (stamp) => (stamp - links[stamp & (bounds.windowSize - 1)]) | 0,

    setHead(position, base) {
      const slot = slotAt(position);
      const previous = heads[slot];
      heads[slot] = (position + base) | 0;
      return previous;
    },

    // Calling `setHead` from here would cost level 6 about 3%.
    file(position, base, linkMask) {
      const slot = slotAt(position);
      const previous = heads[slot];
      const stamp = (position + base) | 0;
      heads[slot] = stamp;
      const distance = (stamp - previous) | 0;
      // Past the largest window, the link becomes 0xffff, which ends any search.
      links[stamp & linkMask] = distance | ((Deflate.MaxWindow - distance) >> 31);
      return previous;
    },

    matchLength(earlier, position, known, max) {
      const words = view;
      for (let length = known; ; length = (length + 4) | 0) {
        const difference =
          words.getInt32((earlier + length) | 0, true) ^
          words.getInt32((position + length) | 0, true);
        if (difference || length >= max) {
          const equalBytes = (32 - Math.clz32(~difference & (difference - 1))) >> 3;
          return Math.min((length + equalBytes) | 0, max);
        }
      }
    },
  };
}
