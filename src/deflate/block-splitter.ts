import { Alphabet } from '../constants.js';
import type { Tokens } from '../lz77/tokens.js';
import { Entropy } from './entropy.js';

/** A stretch of a segment. It starts where the one before it ends. */
export class Block {
  readonly counts = new Int32Array(Alphabet.FirstPrecode);
  tokenEnd = 0;
  byteEnd = 0;
  /** Its estimated cost alone, and when joined with the next block. */
  cost = 0;
  joinedCost = 0;
}

/**
 * Decides where blocks end. A segment arrives as many small pieces; the two neighbours that gain
 * most from sharing a code are joined, again and again, until no two would gain.
 */
export class BlockSplitter {
  readonly entropy = new Entropy();
  readonly blocks: Block[] = [];
  readonly #spare: Block[] = [];
  readonly #noCounts = new Int32Array(Alphabet.FirstPrecode);

  clear(): void {
    while (this.blocks.length) this.#spare.push(this.blocks.pop()!);
  }

  /** Ends a piece after the tokens so far, and takes over their counts. */
  addPiece(tokens: Tokens, byteEnd: number): void {
    const piece = this.#spare.pop() ?? new Block();
    piece.counts.set(tokens.counts);
    tokens.counts.fill(0);
    piece.tokenEnd = tokens.length;
    piece.byteEnd = byteEnd;
    this.blocks.push(piece);
  }

  join(): void {
    const { blocks } = this;
    if (blocks.length < 2) return;
    blocks.forEach((block, index) => {
      block.cost = this.entropy.blockCost(block.counts, this.#noCounts);
      this.#priceJoin(index);
    });
    for (;;) {
      let best = -1;
      for (let index = 0, bestGain = 0; index < blocks.length - 1; index++) {
        const gain = blocks[index].cost + blocks[index + 1].cost - blocks[index].joinedCost;
        if (gain > bestGain) {
          best = index;
          bestGain = gain;
        }
      }
      if (best < 0) return;
      const [first] = blocks.splice(best, 1);
      const joined = blocks[best];
      for (let symbol = 0; symbol < Alphabet.FirstPrecode; symbol++) {
        joined.counts[symbol] += first.counts[symbol];
      }
      joined.cost = first.joinedCost;
      this.#spare.push(first);
      this.#priceJoin(best - 1);
      this.#priceJoin(best);
    }
  }

  #priceJoin(index: number): void {
    const { blocks } = this;
    if (index < 0 || index + 1 >= blocks.length) return;
    blocks[index].joinedCost = this.entropy.blockCost(
      blocks[index].counts,
      blocks[index + 1].counts,
    );
  }
}
