import { Alphabet, Deflate } from '../constants.js';

/** A leaf is `count << SymbolBits | symbol`, so that a numeric sort orders leaves by count. */
const enum Leaf {
  SymbolBits = 9,
  SymbolMask = (1 << SymbolBits) - 1,
}

/** Turns symbol counts into length-limited Huffman code lengths. Reused from code to code. */
export class LengthBuilder {
  readonly #leaves = new Int32Array(Alphabet.Litlens);
  /** For each inner node in turn: its weight, then its parent, then its depth. */
  readonly #nodes = new Int32Array(Alphabet.Litlens);
  readonly #perLength = new Int32Array(Deflate.MaxCodeBits + 1);

  /**
   * Sets `lengths` for the symbols from `first` up to `end`. Counts must be below 2^22. The code
   * is always complete, with at least two codewords, since some decoders accept no other.
   */
  build(
    counts: Int32Array,
    first: number,
    end: number,
    maxBits: number,
    lengths: Uint8Array,
  ): void {
    const leaves = this.#leaves;
    const perLength = this.#perLength;
    let leafCount = 0;
    for (let symbol = first; symbol < end; symbol++) {
      lengths[symbol] = 0;
      if (counts[symbol]) leaves[leafCount++] = (counts[symbol] << Leaf.SymbolBits) | symbol;
    }
    for (let symbol = first; leafCount < 2; symbol++) {
      if (!counts[symbol]) leaves[leafCount++] = symbol;
    }
    leaves.subarray(0, leafCount).sort();

    this.#buildTree(leafCount);
    this.#countLengths(leafCount, maxBits);
    for (let length = maxBits, leaf = 0; length > 0; length--) {
      for (let left = perLength[length]; left > 0; left--) {
        lengths[leaves[leaf++] & Leaf.SymbolMask] = length;
      }
    }
  }

  /** Huffman's algorithm on two queues: the sorted leaves, and inner nodes, which arise sorted. */
  #buildTree(leafCount: number): void {
    const leaves = this.#leaves;
    const nodes = this.#nodes;
    for (let parent = 0, leaf = 0, node = 0; parent < leafCount - 1; parent++) {
      let weight = 0;
      for (let child = 0; child < 2; child++) {
        if (
          leaf < leafCount &&
          (node === parent || leaves[leaf] >> Leaf.SymbolBits <= nodes[node])
        ) {
          weight += leaves[leaf++] >> Leaf.SymbolBits;
        } else {
          weight += nodes[node];
          nodes[node++] = parent;
        }
      }
      nodes[parent] = weight;
    }
  }

  /**
   * Grows the tree again from its root: each inner node turns one leaf into two, a level deeper.
   * A node that would pass `maxBits` takes the deepest leaf that does not, so the code stays
   * complete at every step.
   */
  #countLengths(leafCount: number, maxBits: number): void {
    const nodes = this.#nodes;
    const perLength = this.#perLength;
    for (let length = 1; length <= maxBits; length++) perLength[length] = 0;
    perLength[1] = 2;
    nodes[leafCount - 2] = 0;
    for (let node = leafCount - 3; node >= 0; node--) {
      nodes[node] = nodes[nodes[node]] + 1;
      let depth = Math.min(nodes[node], maxBits - 1);
      while (!perLength[depth]) depth--;
      perLength[depth]--;
      perLength[depth + 1] += 2;
    }
  }
}
