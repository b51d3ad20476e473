import { Alphabet } from '../constants.js';

export const enum Log {
  /** Logarithms, and the costs made from them, are in 1/256 of a bit. */
  FractionBits = 8,
  Bit = 1 << FractionBits,
  TableBits = 10,
}

/** What a dynamic block's header costs, roughly: a fixed part, and a part for each symbol used. */
const enum HeaderCost {
  Fixed = 100 * Log.Bit,
  PerSymbol = 3 * Log.Bit,
}

/** Estimates of coded size, in integers: `Math.log2` may differ between engines, and output may not. */
export class Entropy {
  /** Squaring a number doubles its logarithm, and so brings up one more binary digit. */
  readonly #logs = new Int32Array(1 << Log.TableBits).map((_, value) => {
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
  });

  log2(value: number): number {
    const shift = 32 - Log.TableBits - Math.clz32(value | (1 << (Log.TableBits - 1)));
    return this.#logs[value >> shift] + (shift << Log.FractionBits);
  }

  /** The cost of a block with the symbols of both `a` and `b`, extra bits aside. */
  blockCost(a: Int32Array, b: Int32Array): number {
    return (
      HeaderCost.Fixed +
      this.#codeCost(a, b, 0, Alphabet.ValidLitlens) +
      this.#codeCost(a, b, Alphabet.FirstDistance, Alphabet.FirstPrecode)
    );
  }

  #codeCost(a: Int32Array, b: Int32Array, first: number, end: number): number {
    let total = 0;
    let cost = 0;
    for (let symbol = first; symbol < end; symbol++) {
      const count = (a[symbol] + b[symbol]) | 0;
      total = (total + count) | 0;
      cost =
        (cost + ((-count >> 31) & HeaderCost.PerSymbol) - Math.imul(count, this.log2(count))) | 0;
    }
    return (cost + Math.imul(total, this.log2(total))) | 0;
  }
}
