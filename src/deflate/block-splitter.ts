// Decides where blocks end.

import type { Mark } from '../lz77/tokens.js';

export type Block = readonly [from: Mark, to: Mark];

/** The size of the block between two marks, in any unit. */
export type BlockCost = (from: Mark, to: Mark) => number;

/**
 * Cuts at the mark where two codes gain most over one, and then each side again, while that gains.
 * An `estimate` chooses the mark, from about `tries` of them at first. It judges the gain too,
 * unless there is an exact `measure`. Where kinds of data alternate, no one cut gains, so a cut
 * also counts as a gain if cutting at every mark would be one.
 */
export function splitBlocks(
  marks: readonly Mark[],
  tries: number,
  estimate: BlockCost,
  measure = estimate,
): Block[] {
  const blocks: Block[] = [];
  // The cost up to each mark, if each piece is a block.
  const apart = [0];
  for (let index = 1; index < marks.length; index++) {
    apart.push(apart[index - 1] + measure(marks[index - 1], marks[index]));
  }

  const split = (first: number, last: number, wholeCost: number): void => {
    const cut = bestCut(marks, first, last, tries, estimate);
    if (cut > first) {
      const costBefore = measure(marks[first], marks[cut]);
      const costAfter = measure(marks[cut], marks[last]);
      if (Math.min(costBefore + costAfter, apart[last] - apart[first]) < wholeCost) {
        split(first, cut, costBefore);
        return split(cut, last, costAfter);
      }
    }
    blocks.push([marks[first], marks[last]]);
  };
  const last = marks.length - 1;
  split(0, last, measure(marks[0], marks[last]));
  return blocks;
}

/**
 * The index of the best mark between `first` and `last`, or `first` if there is none. It tries
 * evenly spaced marks, and then closes in on the best of those. To try them all would take time in
 * the square of their number, on data that loses one piece to each cut.
 */
function bestCut(
  marks: readonly Mark[],
  first: number,
  last: number,
  tries: number,
  estimate: BlockCost,
): number {
  let best = first;
  let leastCost = Infinity;
  const consider = (cut: number): void => {
    if (cut <= first || cut >= last) return;
    const cost = estimate(marks[first], marks[cut]) + estimate(marks[cut], marks[last]);
    if (cost >= leastCost) return;
    leastCost = cost;
    best = cut;
  };

  let stride = 1;
  while (stride * tries < last - first) stride *= 2;
  for (let cut = first + stride; cut < last; cut += stride) consider(cut);
  for (stride >>= 1; stride; stride >>= 1) {
    const centre = best;
    consider(centre - stride);
    consider(centre + stride);
  }
  return best;
}
