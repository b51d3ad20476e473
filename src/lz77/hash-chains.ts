import { Deflate } from '../constants.js';
import { Segment } from './window.js';

export const enum Chain {
  /** A position is filed under the hash of this many bytes. */
  HashedBytes = 4,
  /** The link that ends a chain: longer than any window. */
  End = 0xffff,
  /** Adding this to `base` puts every stamp so far out of reach. */
  Generation = Segment.MaxSize + Deflate.MaxWindow + 1,
  /** Stamps are renumbered before they outgrow the small integers of any engine. */
  MaxBase = 1 << 29,
}

/**
 * For each position, the earlier positions that start with the same four bytes, nearest first.
 *
 * A position is stored as a stamp, `position + base`. Sliding the window or starting a new stream
 * only raises `base`, so neither has to touch the tables.
 */
export class HashChains {
  /** For each hash, the stamp of the latest position. */
  readonly heads: Int32Array;
  /** For each stamp modulo the window size, the distance to the next position in its chain. */
  readonly links: Uint16Array;
  readonly shift: number;
  base: number = Chain.Generation;
  /** The first position that is not filed yet. */
  filed = 0;

  constructor(hashBits: number, windowSize: number) {
    this.heads = new Int32Array(1 << hashBits);
    this.links = new Uint16Array(windowSize);
    this.shift = 32 - hashBits;
  }

  /** Files the positions from `filed` up to `end`. Each must have four bytes of data. */
  fileUpTo(view: DataView, end: number): void {
    const { heads, links, shift, base } = this;
    const mask = links.length - 1;
    let position = Math.max(this.filed, end - links.length);
    for (; position < end; position++) {
      const slot = hash(view.getInt32(position, true), shift);
      const stamp = position + base;
      links[stamp & mask] = link(stamp - heads[slot]);
      heads[slot] = stamp;
    }
    this.filed = position;
  }

  /** Follows the window, whose bytes have moved down by `distance`. */
  slide(distance: number): void {
    this.filed = Math.max(0, this.filed - distance);
    this.base += distance;
    if (this.base > Chain.MaxBase) {
      // A multiple of every window size, so that the links stay where they are.
      const drop = Chain.MaxBase / 2;
      this.base -= drop;
      this.heads.forEach((stamp, slot, heads) => (heads[slot] = Math.max(0, stamp - drop)));
    }
  }

  forget(): void {
    this.slide(Chain.Generation);
  }
}

/** Multiplies by 2^32 over the golden ratio, which mixes all four bytes into the top bits. */
export function hash(word: number, shift: number): number {
  return Math.imul(word, 0x9e3779b1 | 0) >>> shift;
}

/** `distance` as a link, once cut to 16 bits: `Chain.End` if it is past the largest window. */
export function link(distance: number): number {
  return distance | ((Deflate.MaxWindow - distance) >> 31);
}

/** How many bytes agree at `earlier` and `position`, from `known` that do, up to `max`. */
export function matchLength(
  view: DataView,
  earlier: number,
  position: number,
  known: number,
  max: number,
): number {
  let length = known;
  for (; length < max; length = (length + 4) | 0) {
    const difference =
      view.getInt32((earlier + length) | 0, true) ^ view.getInt32((position + length) | 0, true);
    if (difference) {
      length = (length + ((31 - Math.clz32(difference & -difference)) >> 3)) | 0;
      break;
    }
  }
  return length < max ? length : max;
}
