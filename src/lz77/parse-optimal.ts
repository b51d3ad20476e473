// Finds the cheapest path through a segment, given what each symbol costs.

import { Alphabet, Deflate, Value } from '../constants.js';
import { Cache, cacheMatches, Step } from './match-cache.js';
import type { Matcher } from './matcher.js';
import type { Effort, Parser } from './parser.js';
import type { TokenList } from './tokens.js';
import { Segment } from './window.js';

export interface OptimalParser {
  /** Finds the segment's matches. Until steps are chosen, the path takes the longest at each turn. */
  beginPath(start: number, effort: Effort): void;
  /**
   * Chooses the steps from `start` up to `end`, once those after `end` are chosen. `costs` has each
   * symbol's cost with its extra bits.
   */
  choosePath(start: number, end: number, costs: Int32Array, effort: Effort): void;
  /** Follows the path. */
  readonly parsePath: Parser;
}

/** Make this once: constant arrays are worth 15% of level 12's speed. It takes about 5 MiB. */
export function createOptimalParser(matcher: Matcher, tokens: TokenList): OptimalParser {
  const { data, bounds } = matcher;
  const arrays = {
    matches: new Int32Array(Cache.Size),
    matchStarts: new Int32Array(Segment.Room),
    triples: new Int32Array(1 << Cache.TripleBits),
    /** For each position, the first step of the cheapest path from there to the end, and its cost. */
    pathSteps: new Int32Array(Segment.Room),
    pathCosts: new Int32Array(Segment.Room),
    valueCosts: new Int32Array(Value.LongestMatch + 1),
    literals: data,
  };
  return {
    beginPath(start, effort) {
      const { matches, matchStarts, pathSteps, pathCosts } = arrays;
      cacheMatches(matcher, arrays, start, effort);
      for (let position = start; position < bounds.end; position++) {
        const next = matchStarts[position + 1];
        pathSteps[position] = next > matchStarts[position] ? matches[next - 1] : 1;
      }
      pathCosts[bounds.end] = 0;
    },

    choosePath(start, end, costs, { minLength }) {
      const { matches, matchStarts, pathSteps, pathCosts, valueCosts, literals } = arrays;
      valueCosts.set(tokens.litlenSymbols.map((symbol) => costs[symbol]));
      for (let position = end - 1; position >= start; position--) {
        let bestCost = (valueCosts[literals[position]] + pathCosts[position + 1]) | 0;
        let bestStep = 1;
        // From the longest match down. Any of them serves for a shorter length: keep the cheapest.
        let distance = 0;
        let distanceCost = 1 << 29;
        const first = matchStarts[position];
        for (let index = matchStarts[position + 1] - 1; index >= first; index--) {
          const match = matches[index];
          const symbolCost = costs[Alphabet.FirstDistance + (match >> Step.SymbolShift)];
          if (symbolCost < distanceCost) {
            distanceCost = symbolCost;
            distance = match & ~Step.LengthMask;
          }
          let length = match & Step.LengthMask;
          let shorter = index > first ? matches[index - 1] & Step.LengthMask : (minLength - 1) | 0;
          if (match & Step.Whole) shorter = length - 1;
          for (; length > shorter; length = (length - 1) | 0) {
            const cost =
              (distanceCost +
                valueCosts[(length + Value.Match) | 0] +
                pathCosts[(position + length) | 0]) |
              0;
            if (cost < bestCost) {
              bestCost = cost;
              bestStep = distance | length;
            }
          }
        }
        pathCosts[position] = bestCost;
        pathSteps[position] = bestStep;
      }
    },

    parsePath(position, tokenLimit) {
      while (position < bounds.end && tokens.count < tokenLimit) {
        const step = arrays.pathSteps[position];
        const length = step & Step.LengthMask;
        if (length < Deflate.MinMatch) tokens.addLiteral(data[position]);
        else tokens.addMatch(length, (step >> Step.DistanceShift) & Step.DistanceMask);
        position += length;
      }
      return position;
    },
  };
}
