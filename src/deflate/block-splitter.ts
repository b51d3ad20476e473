import { Alphabet } from '../constants.js';
import { blockCost } from './entropy.js';

/** A stretch of a segment, in bytes and in tokens, with the counts of its symbols. */
export class Block {
  readonly counts = new Int32Array(Alphabet.FirstPrecode);
  byteStart = 0;
  byteEnd = 0;
  tokenStart = 0;
  tokenEnd = 0;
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
  readonly #stretches: Block[] = [];
  readonly #pool: Block[] = [];
  #used = 0;
  readonly #noCounts = new Int32Array(Alphabet.FirstPrecode);

  /** Starts the next piece. The caller fills in its ends and counts. */
  addPiece(byteStart: number, tokenStart: number): Block {
    const piece = this.#newBlock(byteStart, tokenStart);
    this.#stretches.push(piece);
    return piece;
  }

  /**
   * The blocks for the pieces added since the last call, valid until the next piece. Estimates
   * set the order of the joins. They choose the cut too, unless there is an exact `measure`.
   */
  split(measure = (block: Block): number => block.cost): Block[] {
    const stretches = this.#stretches;
    if (stretches.length > 1) {
      stretches.forEach((piece, index) => {
        piece.cost = blockCost(piece.counts, this.#noCounts);
        piece.partsCost = measure(piece);
        this.#priceJoin(index);
      });
    }
    while (stretches.length > 1) {
      let best = 0;
      for (let index = 0, bestGain = 0; index + 1 < stretches.length; index++) {
        const gain =
          stretches[index].cost + stretches[index + 1].cost - stretches[index].joinedCost;
        if (!index || gain > bestGain) {
          best = index;
          bestGain = gain;
        }
      }
      const [first] = stretches.splice(best, 1);
      const second = stretches[best];
      const joined = (stretches[best] = this.#join(first, second));
      const whole = measure(joined);
      joined.partsCost = Math.min(whole, first.partsCost + second.partsCost);
      if (joined.partsCost < whole) joined.parts = first.parts.concat(second.parts);
      this.#priceJoin(best - 1);
      this.#priceJoin(best);
    }
    this.#used = 0;
    return stretches.pop()!.parts;
  }

  #priceJoin(index: number): void {
    const stretches = this.#stretches;
    if (index < 0 || index + 1 >= stretches.length) return;
    stretches[index].joinedCost = blockCost(stretches[index].counts, stretches[index + 1].counts);
  }

  #join(first: Block, second: Block): Block {
    const joined = this.#newBlock(first.byteStart, first.tokenStart);
    for (let symbol = 0; symbol < Alphabet.FirstPrecode; symbol++) {
      joined.counts[symbol] = first.counts[symbol] + second.counts[symbol];
    }
    joined.byteEnd = second.byteEnd;
    joined.tokenEnd = second.tokenEnd;
    joined.cost = first.joinedCost;
    return joined;
  }

  #newBlock(byteStart: number, tokenStart: number): Block {
    const block = (this.#pool[this.#used++] ??= new Block());
    block.byteStart = byteStart;
    block.tokenStart = tokenStart;
    block.parts = [block];
    return block;
  }
}
