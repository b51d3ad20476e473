// Decides where blocks end.

import type { Mark } from '../lz77/tokens.js';

export type Block = readonly [from: Mark, to: Mark];

/** The size of the block between two marks, in any unit. */
export type BlockCost = (from: Mark, to: Mark) => number;

/**
 * A stretch is tried at no more than 2^Bits marks. Without a limit, data that loses one
 * piece to each cut would take time in the square of their number.
 */
const enum Tries {
  Bits = 7,
}

/**
 * Cuts at the mark where two codes gain most over one, and then each side again, while that gains.
 * Estimates choose the mark. They judge the gain too, unless there is an exact `measure`.
 */
export function splitBlocks(marks: Mark[], estimate: BlockCost, measure = estimate): Block[] {
  const from = marks[0];
  const to = marks[marks.length - 1];
  const stride = 1 + (marks.length >> Tries.Bits);
  let best = 0;
  for (let index = stride, least = Infinity; index < marks.length - 1; index += stride) {
    const cost = estimate(from, marks[index]) + estimate(marks[index], to);
    if (cost < least) {
      least = cost;
      best = index;
    }
  }
  return best && measure(from, marks[best]) + measure(marks[best], to) < measure(from, to)
    ? [
        ...splitBlocks(marks.slice(0, best + 1), estimate, measure),
        ...splitBlocks(marks.slice(best), estimate, measure),
      ]
    : [[from, to]];
}
