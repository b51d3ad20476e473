import { Deflate } from '../constants.js';
import { Chain, HashChains } from './hash-chains.js';
import { Segment } from './window.js';

/** A match is measured in words, which may reach this far past the data. */
const enum Padding {
  Size = 8,
}

/** The data that the parsers work on, its hash chains, and the steps of matching. */
export interface Matcher {
  /** A copy of the current deflater's window, valid up to `end`. */
  readonly bytes: Uint8Array;
  readonly view: DataView;
  end: number;
  readonly chains: HashChains;
  windowSize: number;
  /** Picks as many bits of a hash as the current deflater has heads for. */
  hashMask: number;
  /** Which head the four bytes at `position` belong to. */
  readonly slotAt: (position: number, hashMask: number) => number;
  /** Puts `position` at the head of its chain, and returns the stamp that was there. */
  readonly file: (position: number, base: number, hashMask: number, linkMask: number) => number;
  /** How many bytes agree at `earlier` and `position`, from `known` that do, up to `max`. */
  readonly matchLength: (earlier: number, position: number, known: number, max: number) => number;
}

/**
 * Make this once. V8 then compiles the arrays' addresses and lengths into the parsers, which have
 * no registers to spare for them: 12 to 30% faster than arrays that belong to each stream.
 */
export function createMatcher(): Matcher {
  const bytes = new Uint8Array(Segment.MaxSize + Padding.Size);
  const view = new DataView(bytes.buffer);
  const chains = new HashChains(1 << Chain.MaxHashBits, Deflate.MaxWindow);
  const { heads, links } = chains;

  const slotAt: Matcher['slotAt'] = (position, hashMask) =>
    (Math.imul(view.getInt32(position, true), Chain.Multiplier) >>> (32 - Chain.MaxHashBits)) &
    hashMask;

  return {
    bytes,
    view,
    end: 0,
    chains,
    windowSize: 0,
    hashMask: 0,
    slotAt,

    file(position, base, hashMask, linkMask) {
      const slot = slotAt(position, hashMask);
      const stamp = (position + base) | 0;
      const previous = heads[slot];
      const distance = (stamp - previous) | 0;
      // Past the largest window, the link becomes 0xffff, which ends any search.
      links[stamp & linkMask] = distance | ((Deflate.MaxWindow - distance) >> 31);
      heads[slot] = stamp;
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
