import { Alphabet } from '../constants.js';
import type { Tokens } from '../lz77/tokens.js';
import { blockCost } from './entropy.js';

/** A stretch of a segment. It starts where the one before it ends. */
export class Block {
  readonly counts = new Int32Array(Alphabet.FirstPrecode);
  tokenEnd = 0;
  byteEnd = 0;
  /** Its estimated cost as one block, and as one block with the next stretch. */
  cost = 0;
  joinedCost = 0;
  /** The cheapest way found to cut it into blocks, and the cost of that. */
  parts: Block[] = [];
  partsCost = 0;
}

/**
 * Decides where blocks end. A segment arrives as many small pieces. The two neighbours that gain
 * most from sharing a code are joined, again and again, until one stretch is left. Joins that lose
 * are made too, since a later one may win it back; each stretch remembers its cheapest cut.
 */
export class BlockSplitter {
  #stretches: Block[] = [];
  readonly #pool: Block[] = [];
  #used = 0;

  /** Ends a piece after the tokens so far, and takes over their counts. */
  addPiece(tokens: Tokens, byteEnd: number): void {
    const piece = this.#newBlock(tokens.counts, tokens.length, byteEnd);
    tokens.counts.fill(0);
    this.#stretches.push(piece);
  }

  /** The blocks for the pieces added since the last call. They last until the next piece. */
  split({ counts: noCounts }: Tokens): Block[] {
    const stretches = this.#stretches;
    const priceJoin = (index: number): void => {
      if (index < 0 || index + 1 >= stretches.length) return;
      stretches[index].joinedCost = blockCost(stretches[index].counts, stretches[index + 1].counts);
    };
    if (stretches.length > 1) {
      stretches.forEach((piece, index) => {
        piece.cost = piece.partsCost = blockCost(piece.counts, noCounts);
        priceJoin(index);
      });
    }
    while (stretches.length > 1) {
      let best = 0;
      for (let index = 0, bestGain = 0; index + 1 < stretches.length; index++) {
        const gain = stretches[index].cost + stretches[index + 1].cost - stretches[index].joinedCost;
        if (!index || gain > bestGain) {
          best = index;
          bestGain = gain;
        }
      }
      stretches.splice(best, 2, this.#join(stretches[best], stretches[best + 1]));
      priceJoin(best - 1);
      priceJoin(best);
    }
    this.#used = 0;
    return stretches.pop()!.parts;
  }

  #join(first: Block, second: Block): Block {
    const joined = this.#newBlock(first.counts, second.tokenEnd, second.byteEnd);
    const { counts } = joined;
    const added = second.counts;
    for (let symbol = 0; symbol < Alphabet.FirstPrecode; symbol++) counts[symbol] += added[symbol];
    joined.cost = first.joinedCost;
    joined.partsCost = Math.min(joined.cost, first.partsCost + second.partsCost);
    if (joined.partsCost < joined.cost) joined.parts = first.parts.concat(second.parts);
    return joined;
  }

  #newBlock(counts: Int32Array, tokenEnd: number, byteEnd: number): Block {
    const block = (this.#pool[this.#used++] ??= new Block());
    block.counts.set(counts);
    block.tokenEnd = tokenEnd;
    block.byteEnd = byteEnd;
    block.parts = [block];
    return block;
  }
}
