// Finds the cheapest path through a segment, given what each symbol costs.

import { Alphabet, Deflate, Value } from '../support/constants.js';
import type { Refinement } from './levels.js';
import { Cached, createMatchCache } from './match-cache.js';
import { type Matcher, Step } from './matcher.js';
import type { Parser } from './parser.js';
import { distanceOf, lengthOf, type TokenList } from './tokens.js';
import { Segment } from './window.js';

/** Works on one path: a `Step` at each position that it reaches. */
export interface OptimalParser {
  /**
   * Starts from the tokens from `firstToken` on, which stand for the bytes from `start` up to `stop`,
   * and finds the matches there.
   */
  begin(firstToken: number, start: number, stop: number, pass: Refinement, minLength: number): void;
  /**
   * Chooses the steps from `start` up to `end`, once those after `end` are chosen. `costs` has each
   * symbol's cost with its extra bits.
   */
  choosePath(start: number, end: number, costs: Int32Array, minLength: number): void;
  /** Follows the path. */
  readonly parsePath: Parser;
}

/** It takes about 5 MiB. */
export function createOptimalParser(matcher: Matcher, tokens: TokenList): OptimalParser {
  const cache = createMatchCache(matcher);
  const arrays = {
    path: new Int32Array(Segment.Room),
    /** For each position, the cost of the cheapest path from there to the end. */
    pathCosts: new Int32Array(Segment.Room),
    valueCosts: new Int32Array(Value.LongestMatch + 1),
  };

  return {
    begin(firstToken, start, stop, pass, minLength) {
      const { path } = arrays;
      for (let index = firstToken, position = start; index < tokens.count; index++) {
        const token = tokens.items[index];
        path[position] = (distanceOf(token) << Step.DistanceShift) | lengthOf(token);
        position += lengthOf(token);
      }
      cache.fill(start, stop, arrays.path, pass, minLength);
      arrays.pathCosts[stop] = 0;
    },

    choosePath(start, end, costs, minLength) {
      const { path, pathCosts, valueCosts } = arrays;
      const { matches, matchStarts } = cache;
      const { data } = matcher;
      for (let value = 0; value <= Value.LongestMatch; value++) {
        valueCosts[value] = costs[tokens.litlenSymbols[value]];
      }
      for (let position = (end - 1) | 0; position >= start; position = (position - 1) | 0) {
        let bestCost = (valueCosts[data[position]] + pathCosts[(position + 1) | 0]) | 0;
        let bestStep = 1;
        // From the longest match down. Any of them serves for a shorter length: keep the cheapest.
        let distance = 0;
        let distanceCost = 1 << 29;
        const first = matchStarts[position];
        for (
          let index = (matchStarts[(position + 1) | 0] - 1) | 0;
          index >= first;
          index = (index - 1) | 0
        ) {
          const match = matches[index];
          const symbolCost = costs[Alphabet.FirstDistance + (match >> Cached.SymbolShift)];
          if (symbolCost < distanceCost) {
            distanceCost = symbolCost;
            distance = match & ~Step.LengthMask;
          }
          let length = match & Step.LengthMask;
          let shorter = index > first ? matches[index - 1] & Step.LengthMask : (minLength - 1) | 0;
          if (match & Cached.Whole) shorter = length - 1;
          for (; length > shorter; length = (length - 1) | 0) {
            const cost =
              (distanceCost +
                valueCosts[(length + Value.Match) | 0] +
                pathCosts[(position + length) | 0]) |
              0;
            // All ones if this is cheaper. A branch here could not be predicted.
            const cheaper = (cost - bestCost) >> 31;
            bestCost ^= (bestCost ^ cost) & cheaper;
            bestStep ^= (bestStep ^ (distance | length)) & cheaper;
          }
        }
        pathCosts[position] = bestCost;
        path[position] = bestStep;
      }
    },

    parsePath(position, stop, tokenLimit) {
      const { path } = arrays;
      while (position < stop && tokens.count < tokenLimit) {
        const step = path[position];
        const length = step & Step.LengthMask;
        if (length < Deflate.MinMatch) tokens.addLiteral(matcher.data[position]);
        else tokens.addMatch(length, (step >> Step.DistanceShift) & Step.DistanceMask);
        position += length;
      }
      return position;
    },
  };
}
