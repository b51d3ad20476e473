// Decides where blocks end.

import type { Mark } from '../lz77/tokens.js';

export type Block = readonly [from: Mark, to: Mark];

/** The size of the block between two marks, in any unit. */
export type BlockCost = (from: Mark, to: Mark) => number;

/** The same, by the marks' indexes. */
type CostByIndex = (first: number, last: number) => number;

/** To try more parts than this would slow level 9 by half on data that does not compress. */
const MAX_PARTS = 64;

/**
 * Cuts at the mark where two codes gain most over one, and then each side again, while that gains.
 * An `estimate` chooses the mark, from about `tries` of them at first. It judges the gain too,
 * unless there is an exact `measure`. Where kinds of data alternate, no one cut gains, so a cut
 * also counts as a gain if cutting into many parts would be one.
 */
export function splitBlocks(
  marks: readonly Mark[],
  tries: number,
  estimate: BlockCost,
  measure?: BlockCost,
): Block[] {
  const estimateOf = remembering(marks, estimate);
  const costOf = measure ? remembering(marks, measure) : estimateOf;
  const blocks: Block[] = [];

  const split = (first: number, last: number): void => {
    const cut = bestCut(first, last, tries, estimateOf);
    const gains =
      cut > first &&
      (costOf(first, cut) + costOf(cut, last) < costOf(first, last) ||
        (partsGain(first, last, estimateOf) && partsGain(first, last, costOf)));
    if (gains) {
      split(first, cut);
      split(cut, last);
    } else {
      blocks.push([marks[first], marks[last]]);
    }
  };
  split(0, marks.length - 1);
  return blocks;
}

/** Whether it gains to cut at every mark, or at evenly spaced ones if there are many. */
function partsGain(first: number, last: number, costOf: CostByIndex): boolean {
  const stride = Math.ceil((last - first) / MAX_PARTS);
  let cost = 0;
  for (let at = first; at < last; at += stride) cost += costOf(at, Math.min(at + stride, last));
  return cost < costOf(first, last);
}

/** The same blocks come up again and again, so each cost is worked out once. */
function remembering(marks: readonly Mark[], cost: BlockCost): CostByIndex {
  const known = new Map<number, number>();
  return (first, last) => {
    const key = first * marks.length + last;
    if (!known.has(key)) known.set(key, cost(marks[first], marks[last]));
    return known.get(key)!;
  };
}

/**
 * The index of the best mark between `first` and `last`, or `first` if there is none. It tries
 * evenly spaced marks, and then closes in on the best of those. To try them all would take time in
 * the square of their number, on data that loses one piece to each cut.
 */
function bestCut(first: number, last: number, tries: number, estimate: CostByIndex): number {
  let best = first;
  let leastCost = Infinity;
  const consider = (cut: number): void => {
    if (cut <= first || cut >= last) return;
    const cost = estimate(first, cut) + estimate(cut, last);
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
