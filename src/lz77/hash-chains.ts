import { Deflate } from '../constants.js';
import { Segment } from './window.js';

export const enum Chain {
  /** A position is filed under the hash of this many bytes. */
  HashedBytes = 4,
  MaxHashBits = 16,
  /** 2^32 over the golden ratio. Multiplying by it mixes all of a word into its top bits. */
  Multiplier = 0x9e3779b1 | 0,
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
  base = 0;
  #highestBase = 0;
  /** The first position that is not filed yet. */
  filed = 0;

  constructor(hashCount: number, windowSize: number) {
    this.heads = new Int32Array(hashCount);
    this.links = new Uint16Array(windowSize);
  }

  /** Takes on the state of `source`, whose tables are in use up to these sizes. */
  copy(source: HashChains, hashCount: number, windowSize: number): this {
    this.heads.set(source.heads.subarray(0, hashCount));
    this.links.set(source.links.subarray(0, windowSize));
    this.base = source.base;
    this.filed = source.filed;
    return this;
  }

  /** Follows the window, whose bytes have moved down by `distance`. */
  slide(distance: number): void {
    this.filed = Math.max(0, this.filed - distance);
    this.base += distance;
    this.#highestBase = Math.max(this.#highestBase, this.base);
    if (this.base > Chain.MaxBase) {
      // A multiple of every window size, so that the links stay where they are.
      const drop = Chain.MaxBase / 2;
      this.base -= drop;
      this.#highestBase -= drop;
      this.heads.forEach((stamp, slot, heads) => (heads[slot] = Math.max(0, stamp - drop)));
    }
  }

  /** Puts every stamp out of reach, even those that other streams have left. */
  forget(): void {
    this.base = this.#highestBase;
    this.slide(Chain.Generation);
  }
}
