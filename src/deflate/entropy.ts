// Estimates of coded size.

import { Meaning, setFixedLengths } from '../huffman/alphabet.js';
import type { Mark } from '../lz77/tokens.js';
import { Alphabet } from '../support/constants.js';

const enum Log {
  /** Logarithms, and the costs made from them, are in 1/256 of a bit. */
  Bit = 256,
  TableBits = 10,
}

/** What a dynamic block's header costs, roughly. */
const enum HeaderCost {
  Fixed = 100 * Log.Bit,
  PerSymbol = Log.Bit,
  /** Each code length that is not the one before it. */
  PerChange = 4 * Log.Bit,
}

/** A prime, which few records have as their length. */
const SAMPLE_STRIDE = 53;

/**
 * `Math.log2` may differ from engine to engine in its last bits, and compressed bytes may not. No
 * entry of the table is near enough to a half for that to change how it is rounded.
 */
export function createLogarithms(): Int32Array {
  return new Int32Array(1 << Log.TableBits).map((_, value) => Log.Bit * Math.log2(value) + 0.5);
}

function log2(logs: Int32Array, value: number): number {
  const shift = 32 - Log.TableBits - Math.clz32(value | (1 << (Log.TableBits - 1)));
  return (logs[value >> shift] + shift * Log.Bit) | 0;
}

/** About the bits of a dynamic block between two marks, extra bits aside. */
export function blockBits(
  logs: Int32Array,
  { counts: before }: Mark,
  { counts: after }: Mark,
): number {
  const cost =
    HeaderCost.Fixed +
    codeCost(logs, before, after, 0, Alphabet.Litlens) +
    codeCost(logs, before, after, Alphabet.FirstDistance, Alphabet.FirstPrecode);
  return (cost / Log.Bit) | 0;
}

/** Sums count × log(total / count). The terms may wrap around, but the result fits. */
function codeCost(
  logs: Int32Array,
  before: Int32Array,
  after: Int32Array,
  first: number,
  end: number,
): number {
  let total = 0;
  let most = 0;
  let changes = 0;
  let cost = 0;
  for (let symbol = first | 0, lastSymbol = first - 1, lastZeros = 0; symbol < end; symbol++) {
    const count = (after[symbol] - before[symbol]) | 0;
    if (!count) continue;
    // Counts with the same top bit have about the same code length. A gap is two changes.
    const zeros = Math.clz32(count);
    const gap = (lastSymbol + 1 - symbol) >>> 31;
    changes = (changes + gap + (gap | (-(zeros ^ lastZeros) >>> 31))) | 0;
    lastSymbol = symbol;
    lastZeros = zeros;
    total = (total + count) | 0;
    most = Math.max(most, count);
    // This is `log2`, from the zeros that are already counted.
    const shift = Math.max(0, 32 - Log.TableBits - zeros);
    const logOfCount = logs[count >> shift] + shift * Log.Bit;
    cost = (cost + HeaderCost.PerSymbol - Math.imul(count, logOfCount)) | 0;
  }
  if (2 * most > total) {
    // No codeword is under a bit. The commonest symbol takes one, and all others one more.
    cost += total * Log.Bit + Math.imul(most, log2(logs, most));
    total -= most;
  }
  return (cost + changes * HeaderCost.PerChange + Math.imul(total, log2(logs, total))) | 0;
}

/** About what a byte of `bytes` would take as a literal, which is at least one bit. */
export function bitsPerByte(logs: Int32Array, bytes: Uint8Array): number {
  const counts = new Int32Array(Alphabet.EndOfBlock);
  let total = 0;
  for (let at = 0; at < bytes.length; at += SAMPLE_STRIDE, total++) counts[bytes[at]]++;
  const whole = log2(logs, total);
  let cost = 0;
  for (const count of counts) cost += count * Math.max(Log.Bit, whole - log2(logs, count));
  return cost / total / Log.Bit;
}

/** What each symbol would cost in that block, with its extra bits. */
export function symbolCosts(
  logs: Int32Array,
  meanings: Int32Array,
  from: Mark,
  to: Mark,
  isDynamic: boolean,
): Int32Array {
  const costs = new Int32Array(Alphabet.Size);
  if (isDynamic) {
    setCodeCosts(logs, from, to, 0, Alphabet.Litlens, costs);
    setCodeCosts(logs, from, to, Alphabet.FirstDistance, Alphabet.FirstPrecode, costs);
  } else {
    setFixedLengths(new Uint8Array(Alphabet.Size)).forEach((bits, symbol) => {
      costs[symbol] = bits * Log.Bit;
    });
  }
  for (let symbol: number = Alphabet.FirstLength; symbol < Alphabet.FirstPrecode; symbol++) {
    costs[symbol] += (meanings[symbol] & Meaning.ExtraMask) * Log.Bit;
  }
  return costs;
}

/** About what the tokens between two marks take in one dynamic block, its header aside. */
export function codedBits(logs: Int32Array, meanings: Int32Array, from: Mark, to: Mark): number {
  const costs = symbolCosts(logs, meanings, from, to, true);
  let cost = 0;
  for (let symbol = 0; symbol < Alphabet.FirstPrecode; symbol++) {
    cost += (to.counts[symbol] - from.counts[symbol]) * costs[symbol];
  }
  return cost / Log.Bit;
}

/** A codeword takes at least a bit, and an unused symbol counts as half of one that is used once. */
function setCodeCosts(
  logs: Int32Array,
  from: Mark,
  to: Mark,
  first: number,
  end: number,
  costs: Int32Array,
): void {
  let total = 1;
  for (let symbol = first; symbol < end; symbol++) total += to.counts[symbol] - from.counts[symbol];
  const whole = log2(logs, total);
  for (let symbol = first; symbol < end; symbol++) {
    const count = to.counts[symbol] - from.counts[symbol];
    costs[symbol] = Math.max(Log.Bit, whole - (count ? log2(logs, count) : -Log.Bit));
  }
}
