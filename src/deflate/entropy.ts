// Estimates of coded size.

import { Alphabet } from '../constants.js';
import { Meaning, meanings } from '../huffman/alphabet.js';
import type { Mark } from './block-splitter.js';

const enum Log {
  /** Logarithms, and the costs made from them, are in 1/256 of a bit. */
  Bit = 256,
  TableBits = 10,
}

/** What a dynamic block's header costs, roughly: a fixed part, and a part for each symbol used. */
const enum HeaderCost {
  Fixed = 100 * Log.Bit,
  PerSymbol = 4 * Log.Bit,
}

let logs: Int32Array;

/**
 * `Math.log2` may differ from engine to engine in its last bits, and compressed bytes may not. No
 * entry of the table is near enough to a half for that to change how it is rounded.
 */
export function openLogarithms(): void {
  logs = new Int32Array(1 << Log.TableBits).map((_, value) => Log.Bit * Math.log2(value) + 0.5);
}

function log2(value: number): number {
  const shift = 32 - Log.TableBits - Math.clz32(value | (1 << (Log.TableBits - 1)));
  return (logs[value >> shift] + shift * Log.Bit) | 0;
}

/** The cost of the block between two marks, extra bits aside. */
export function blockCost({ counts: before }: Mark, { counts: after }: Mark): number {
  return (
    HeaderCost.Fixed +
    codeCost(before, after, 0, Alphabet.Litlens) +
    codeCost(before, after, Alphabet.FirstDistance, Alphabet.FirstPrecode)
  );
}

/** Sums count × log(total / count). The terms may wrap around, but the result fits. */
function codeCost(before: Int32Array, after: Int32Array, first: number, end: number): number {
  let total = 0;
  let cost = 0;
  for (let symbol = first; symbol < end; symbol++) {
    const count = (after[symbol] - before[symbol]) | 0;
    if (!count) continue;
    total = (total + count) | 0;
    cost = (cost + HeaderCost.PerSymbol - Math.imul(count, log2(count))) | 0;
  }
  return (cost + Math.imul(total, log2(total))) | 0;
}

/** What each symbol would cost in that block, with its extra bits. */
export function symbolCosts({ counts: before }: Mark, { counts: after }: Mark): Int32Array {
  const counts = after.map((count, symbol) => count - before[symbol]);
  const totals = [1, 1];
  counts.forEach((count, symbol) => (totals[+(symbol >= Alphabet.FirstDistance)] += count));
  return counts.map((count, symbol) => {
    const whole = log2(totals[+(symbol >= Alphabet.FirstDistance)]);
    return (
      Math.max(Log.Bit, whole - (count ? log2(count) : -Log.Bit)) +
      (meanings[symbol] & Meaning.ExtraMask) * Log.Bit
    );
  });
}
