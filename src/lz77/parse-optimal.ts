import { Alphabet, Deflate } from '../constants.js';
import { createMatchCache, Step } from './match-cache.js';
import type { Matcher } from './matcher.js';
import type { Effort, Parser } from './parser.js';
import { distanceSymbol, Token, type Tokens } from './tokens.js';
import { Segment } from './window.js';

/** Finds the cheapest path through a segment, given what each symbol costs. */
export interface OptimalParser {
  /** Each symbol's cost with its extra bits, for `choose` to read. */
  readonly costs: Int32Array;
  /** Finds the segment's matches. Until steps are chosen, the path takes the longest at each turn. */
  begin(start: number, effort: Effort): void;
  /** Chooses the steps from `start` up to `end`, once those after `end` are chosen. */
  choose(start: number, end: number, effort: Effort): void;
  /** Follows the path. */
  readonly parse: Parser;
}

export function createOptimalParser(matcher: Matcher, tokens: Tokens): OptimalParser {
  const cache = createMatchCache(matcher);
  const parser = {
    costs: new Int32Array(Alphabet.FirstPrecode),
    lengthCosts: new Int32Array(Deflate.MaxMatch + 1),
    /** For each position, the first step of the cheapest path from there to the end, and its cost. */
    steps: new Int32Array(Segment.MaxSize),
    pathCosts: new Int32Array(Segment.MaxSize + 1),

    begin(start: number, effort: Effort): void {
      const { matches, starts } = cache;
      cache.fill(start, effort);
      for (let position = start; position < matcher.end; position++) {
        const next = starts[position + 1];
        parser.steps[position] = next > starts[position] ? matches[next - 1] : 1;
      }
      parser.pathCosts[matcher.end] = 0;
    },

    choose(start: number, end: number, { minLength }: Effort): void {
      const { costs, lengthCosts, steps, pathCosts } = parser;
      const { matches, starts } = cache;
      const { bytes } = matcher;
      for (let length = 0; length <= Deflate.MaxMatch; length++) {
        lengthCosts[length] = costs[tokens.litlenSymbols[Token.LengthBias + length]];
      }
      for (let position = end - 1; position >= start; position--) {
        let bestCost = (costs[bytes[position]] + pathCosts[position + 1]) | 0;
        let bestStep = 1;
        // From the longest match down. Any of them serves for a shorter length: keep the cheapest.
        let distance = 0;
        let distanceCost = 1 << 29;
        const first = starts[position];
        for (let index = starts[position + 1] - 1; index >= first; index--) {
          const match = matches[index];
          const symbol = distanceSymbol((match >> Step.DistanceShift) & Step.DistanceMask);
          if (costs[Alphabet.FirstDistance + symbol] < distanceCost) {
            distanceCost = costs[Alphabet.FirstDistance + symbol];
            distance = match & ~Step.LengthMask;
          }
          let length = match & Step.LengthMask;
          let shorter = index > first ? matches[index - 1] & Step.LengthMask : (minLength - 1) | 0;
          if (match & Step.Whole) shorter = length - 1;
          for (; length > shorter; length = (length - 1) | 0) {
            const cost =
              (distanceCost + lengthCosts[length] + pathCosts[(position + length) | 0]) | 0;
            if (cost < bestCost) {
              bestCost = cost;
              bestStep = distance | length;
            }
          }
        }
        pathCosts[position] = bestCost;
        steps[position] = bestStep;
      }
    },

    parse(position: number, tokenLimit: number): number {
      while (position < matcher.end && tokens.length < tokenLimit) {
        const step = parser.steps[position];
        const length = step & Step.LengthMask;
        tokens.length =
          length < Deflate.MinMatch
            ? tokens.setLiteral(tokens.length, matcher.bytes[position])
            : tokens.setMatch(
                tokens.length,
                length,
                (step >> Step.DistanceShift) & Step.DistanceMask,
              );
        position += length;
      }
      return position;
    },
  };
  return parser;
}
