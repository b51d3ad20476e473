// Chooses the code lengths that make a block shortest, by Huffman's method: join the two lightest
// nodes into one, until one tree is left. A symbol's depth in that tree is its code length.

/** To sort the leaves, each is one number: its weight, and below that its symbol. */
const enum Leaf {
  WeightShift = 9,
  SymbolMask = (1 << WeightShift) - 1,
}

/** Each symbol's code length, given how often it is used. None is longer than `maxLength`. */
export function chooseCodeLengths(
  counts: Int32Array,
  maxLength: number,
  minWeight = 1,
): Uint8Array {
  const used: number[] = [];
  for (let symbol = 0; symbol < counts.length; symbol++) {
    if (counts[symbol])
      used.push((Math.max(counts[symbol], minWeight) << Leaf.WeightShift) | symbol);
  }
  // A complete code has at least two codewords.
  for (let symbol = 0; used.length < 2; symbol++) if (!counts[symbol]) used.push(symbol);
  const leaves = new Int32Array(used).sort();

  // Nodes are numbered: first the leaves, then the joined ones, which come out ever heavier. So the
  // lightest node that has no parent yet is the first such leaf, or the first such joined node.
  const root = 2 * leaves.length - 2;
  const weights = used.map((_, leaf) => leaves[leaf] >> Leaf.WeightShift);
  const parents = new Uint16Array(root);
  for (let leaf = 0, joined = leaves.length, parent = joined; parent <= root; parent++) {
    let weight = 0;
    for (let side = 0; side < 2; side++) {
      const isLeaf =
        leaf < leaves.length && (joined === parent || weights[leaf] <= weights[joined]);
      const child = isLeaf ? leaf++ : joined++;
      parents[child] = parent;
      weight += weights[child];
    }
    weights.push(weight);
  }

  const lengths = new Uint8Array(counts.length);
  for (let leaf = 0; leaf < leaves.length; leaf++) {
    let depth = 0;
    for (let node = leaf; node < root; node = parents[node]) depth++;
    // Giving the rarest symbols more weight makes the tree flatter.
    if (depth > maxLength) return chooseCodeLengths(counts, maxLength, 2 * minWeight);
    lengths[leaves[leaf] & Leaf.SymbolMask] = depth;
  }
  return lengths;
}
