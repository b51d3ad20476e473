// Estimates of coded size. They use integers and a table of our own, because `Math.log2` may differ
// from engine to engine, and compressed bytes may not.

import { Alphabet } from '../constants.js';
import { extraBits } from '../huffman/alphabet.js';

export const enum Log {
  /** Logarithms, and the costs made from them, are in 1/256 of a bit. */
  FractionBits = 8,
  Bit = 1 << FractionBits,
  TableBits = 10,
}

/** What a dynamic block's header costs, roughly: a fixed part, and a part for each symbol used. */
const enum HeaderCost {
  Fixed = 100 * Log.Bit,
  PerSymbol = 4 * Log.Bit,
}

let logTable: Int32Array | undefined;

/** Squaring a number doubles its logarithm, and so brings up one more binary digit. */
export function logarithms(): Int32Array {
  return (logTable ??= new Int32Array(1 << Log.TableBits).map((_, value) => {
    let log = 31 - Math.clz32(value | 1);
    for (let digit = 0, mantissa = value / (1 << log); digit < Log.FractionBits; digit++) {
      mantissa *= mantissa;
      log *= 2;
      if (mantissa >= 2) {
        mantissa /= 2;
        log++;
      }
    }
    return log;
  }));
}

export function log2(logs: Int32Array, value: number): number {
  const shift = 32 - Log.TableBits - Math.clz32(value | (1 << (Log.TableBits - 1)));
  return (logs[value >> shift] + (shift << Log.FractionBits)) | 0;
}

/** The cost of a block with the symbols of both `a` and `b`, extra bits aside. */
export function blockCost(a: Int32Array, b: Int32Array): number {
  return (
    HeaderCost.Fixed +
    codeCost(a, b, 0, Alphabet.ValidLitlens) +
    codeCost(a, b, Alphabet.FirstDistance, Alphabet.FirstPrecode)
  );
}

/** Sums count × log(total / count). The terms may wrap around, but the result fits. */
function codeCost(a: Int32Array, b: Int32Array, first: number, end: number): number {
  const logs = logarithms();
  let total = 0;
  let cost = 0;
  for (let symbol = first; symbol < end; symbol++) {
    const count = (a[symbol] + b[symbol]) | 0;
    if (!count) continue;
    total = (total + count) | 0;
    cost = (cost + HeaderCost.PerSymbol - Math.imul(count, log2(logs, count))) | 0;
  }
  return (cost + Math.imul(total, log2(logs, total))) | 0;
}

/** Sets what each symbol would cost, with its extra bits, in a block with these counts. */
export function setSymbolCosts(costs: Int32Array, counts: Int32Array): void {
  const logs = logarithms();
  for (const [first, end] of [
    [0, Alphabet.Litlens],
    [Alphabet.FirstDistance, Alphabet.FirstPrecode],
  ]) {
    const whole = log2(
      logs,
      counts.subarray(first, end).reduce((sum, count) => sum + count, 1),
    );
    for (let symbol = first; symbol < end; symbol++) {
      const share = counts[symbol] ? log2(logs, counts[symbol]) : -Log.Bit;
      costs[symbol] = Math.max(Log.Bit, whole - share) + extraBits(symbol) * Log.Bit;
    }
  }
}
