import { Alphabet } from '../constants.js';

/** A leaf is `count << SymbolBits | symbol`, so that a numeric sort orders leaves by count. */
const enum Leaf {
  SymbolBits = 9,
  SymbolMask = (1 << SymbolBits) - 1,
}

/** For each inner node in turn, `nodes` has its weight, then its parent, then its depth. */
let scratch: [leaves: Int32Array, nodes: Int32Array, perLength: Int32Array] | undefined;

/**
 * Sets length-limited Huffman code lengths for the symbols from `first` up to `end`, from their
 * counts, which must be below 2^22. The code is always complete, with at least two codewords, since
 * some decoders accept no other.
 */
export function buildLengths(
  counts: Int32Array,
  first: number,
  end: number,
  maxBits: number,
  lengths: Uint8Array,
): void {
  const [leaves, nodes, perLength] = (scratch ??= [
    new Int32Array(Alphabet.Size),
    new Int32Array(Alphabet.Size),
    new Int32Array(Alphabet.Size),
  ]);
  let leafCount = 0;
  for (let symbol = first | 0; symbol < end; symbol++) {
    const count = counts[symbol];
    lengths[symbol] = 0;
    leaves[leafCount] = (count << Leaf.SymbolBits) | symbol;
    leafCount = (leafCount + (~(count - 1) >>> 31)) | 0;
  }
  for (let symbol = first; leafCount < 2; symbol++) {
    if (!counts[symbol]) leaves[leafCount++] = symbol;
  }
  leaves.subarray(0, leafCount).sort();

  // Huffman's algorithm on two queues: the sorted leaves, and inner nodes, which arise sorted.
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

  // Grow the tree again from its root: each inner node turns one leaf into two, a level deeper.
  // One that would pass `maxBits` takes the deepest leaf that does not, so the code stays complete.
  perLength[1] = 2;
  nodes[leafCount - 2] = 0;
  for (let node = leafCount - 3; node >= 0; node--) {
    let depth = Math.min((nodes[node] = nodes[nodes[node]] + 1), maxBits - 1);
    while (!perLength[depth]) depth--;
    perLength[depth]--;
    perLength[depth + 1] += 2;
  }

  // The rarest symbols take the longest codewords. This leaves `perLength` all zeros again.
  for (let leaf = 0, length = maxBits; leaf < leafCount; leaf++) {
    while (!perLength[length]) length--;
    perLength[length]--;
    lengths[leaves[leaf] & Leaf.SymbolMask] = length;
  }
}
