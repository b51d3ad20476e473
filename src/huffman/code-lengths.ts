// Length-limited Huffman codes, from how often each symbol occurs.

import { Alphabet, Deflate } from '../support/constants.js';

/** A leaf is `count << SymbolBits | symbol`, so that a numeric sort orders leaves by count. */
const enum Leaf {
  SymbolBits = 9,
  SymbolMask = (1 << SymbolBits) - 1,
}

/**
 * Sets the code lengths of the symbols from `first` up to `end`, from their counts, which must be
 * below 2^22. The code is always complete, with at least two codewords, since some decoders accept
 * no other.
 */
export type BuildLengths = (
  counts: Int32Array,
  first: number,
  end: number,
  maxBits: number,
  lengths: Uint8Array,
) => void;

export function createLengthBuilder(): BuildLengths {
  const leaves = new Int32Array(Alphabet.Size);
  const nodes = new Int32Array(Alphabet.Size);
  const perLength = new Int32Array(Deflate.MaxCodeBits + 1);

  return (counts, first, end, maxBits, lengths) => {
    let leafCount = 0;
    for (let symbol = first | 0; symbol < end; symbol++) {
      const count = counts[symbol];
      lengths[symbol] = 0;
      // An unused symbol is overwritten by the next, which spares an unpredictable branch.
      leaves[leafCount] = (count << Leaf.SymbolBits) | symbol;
      leafCount = (leafCount + (-count >>> 31)) | 0;
    }
    for (let symbol = first; leafCount < 2; symbol++) {
      if (!counts[symbol]) leaves[leafCount++] = symbol;
    }
    leaves.subarray(0, leafCount).sort();
    linkTree(leaves, leafCount, nodes);
    countLengths(nodes, leafCount, maxBits, perLength);

    // The rarest symbols take the longest codewords.
    for (let leaf = 0, length = maxBits; leaf < leafCount; leaf++) {
      while (!perLength[length]) length--;
      perLength[length]--;
      lengths[leaves[leaf] & Leaf.SymbolMask] = length;
    }
  };
}

/**
 * Huffman's algorithm on two queues: the sorted leaves, and the inner nodes, which arise sorted.
 * Each of `nodes` holds its weight while it waits, and then its parent. The root comes last.
 */
function linkTree(leaves: Int32Array, leafCount: number, nodes: Int32Array): void {
  for (let parent = 0, leaf = 0, node = 0; parent < leafCount - 1; parent++) {
    let weight = 0;
    for (let child = 0; child < 2; child++) {
      if (leaf < leafCount && (node === parent || leaves[leaf] >> Leaf.SymbolBits <= nodes[node])) {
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
 * Counts the codewords of each length by growing the tree again from its root: each inner node
 * turns one leaf into two, a level deeper. One that would pass `maxBits` takes the deepest leaf that
 * does not, so the code stays complete. Each of `nodes` changes from its parent to its depth.
 */
function countLengths(
  nodes: Int32Array,
  leafCount: number,
  maxBits: number,
  perLength: Int32Array,
): void {
  for (let length = 0; length <= maxBits; length++) perLength[length] = 0;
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
