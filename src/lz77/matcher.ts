import { Deflate } from '../constants.js';
import { Chain, HashChains } from './hash-chains.js';
import { Segment } from './window.js';

/** Matching reads whole words, and so may look this far past the data. */
const PADDING = 8;

export class Matcher {
  readonly bytes = new Uint8Array(Segment.MaxSize + PADDING);
  readonly view = new DataView(this.bytes.buffer);
  readonly chains = new HashChains(1 << Chain.MaxHashBits, Deflate.MaxWindow);
  end = 0;
  windowSize = 0;
  hashMask = 0;

  /** Multiplies by 2^32 over the golden ratio, which mixes all four bytes into the top bits. */
  readonly slotAt = (position: number, hashMask: number): number =>
    (Math.imul(this.view.getInt32(position, true), 0x9e3779b1 | 0) >>> 16) & hashMask;

  /** Puts `position` at the head of its chain, and returns the stamp that was there. */
  readonly file = (position: number, base: number, hashMask: number, linkMask: number): number => {
    const { heads, links } = this.chains;
    const slot = this.slotAt(position, hashMask);
    const stamp = (position + base) | 0;
    const previous = heads[slot];
    const distance = (stamp - previous) | 0;
    // Past the largest window, the link becomes 0xffff, which ends any search.
    links[stamp & linkMask] = distance | ((Deflate.MaxWindow - distance) >> 31);
    heads[slot] = stamp;
    return previous;
  };

  /** How many bytes agree at `earlier` and `position`, from `known` that do, up to `max`. */
  readonly matchLength = (earlier: number, position: number, known: number, max: number): number => {
    const { view } = this;
    let length = known;
    let difference;
    while (
      !(difference = view.getInt32((earlier + length) | 0, true) ^ view.getInt32((position + length) | 0, true)) &&
      length < max
    ) {
      length = (length + 4) | 0;
    }
    length = (length + ((32 - Math.clz32(~difference & (difference - 1))) >> 3)) | 0;
    return length < max ? length : max;
  };

  /** Files the positions from `chains.filed` up to `position`, as far as they have four bytes. */
  fileUpTo(position: number): void {
    const { chains, windowSize, hashMask } = this;
    const end = Math.min(position, this.end - (Chain.HashedBytes - 1));
    let at = Math.max(chains.filed, position - windowSize);
    for (; at < end; at++) this.file(at, chains.base, hashMask, windowSize - 1);
    chains.filed = at;
  }
}
