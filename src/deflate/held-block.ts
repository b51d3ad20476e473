// A short block at the end of a segment waits for the next segment, which may lengthen it. Without
// that, data that compresses very well would spend a tenth of its size on block headers.

import type { Mark, TokenList } from '../lz77/tokens.js';
import { Alphabet } from '../support/constants.js';

export class HeldBlock {
  /** The bytes that it stands for, which may have left the window. 0 if no block is held. */
  length = 0;
  /** Its size if it is written as it is. */
  bits = 0;
  tokenCount = 0;
  /** The symbols' counts, and then the tokens. */
  private store: Int32Array | undefined;

  constructor(readonly maxTokens: number) {}

  /** Takes the block between two marks of `list`. */
  hold(list: TokenList, from: Mark, to: Mark, bits: number): void {
    const store = (this.store ??= new Int32Array(Alphabet.Size + this.maxTokens));
    for (let symbol = 0; symbol < Alphabet.Size; symbol++)
      store[symbol] = to.counts[symbol] - from.counts[symbol];
    store.set(list.items.subarray(from.tokenCount, to.tokenCount), Alphabet.Size);
    this.tokenCount = to.tokenCount - from.tokenCount;
    this.length = to.position - from.position;
    this.bits = bits;
  }

  clear(): void {
    this.length = this.bits = this.tokenCount = 0;
  }

  /** Makes the block all that `list` holds. Returns the marks round it, or just one if there is none. */
  restore(list: TokenList, end: number): Mark[] {
    list.clear();
    const marks = [list.mark(end - this.length)];
    if (!this.length) return marks;
    list.symbolCounts.set(this.store!.subarray(0, Alphabet.Size));
    list.items.set(this.store!.subarray(Alphabet.Size, Alphabet.Size + this.tokenCount));
    list.count = this.tokenCount;
    return [...marks, list.mark(end)];
  }

  /** The mark that `restore` puts at the block's end, if one is held. */
  endMark(position: number): Mark | undefined {
    return this.length ? { position, tokenCount: this.tokenCount, counts: this.store! } : undefined;
  }

  clone(): HeldBlock {
    return Object.assign(new HeldBlock(this.maxTokens), this, { store: this.store?.slice() });
  }
}
