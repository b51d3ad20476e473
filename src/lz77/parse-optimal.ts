import { Alphabet, Deflate } from '../constants.js';
import { MatchCache, Step } from './match-cache.js';
import type { Matcher } from './matcher.js';
import type { Effort, Parser } from './parser.js';
import { distanceSymbol, Token, type Tokens } from './tokens.js';
import { Segment } from './window.js';

/** Finds the cheapest path through a segment, given what each symbol costs. */
export class OptimalParser {
  readonly #cache = new MatchCache();
  /** For each position, the first step of the cheapest path from there to the end, and its cost. */
  readonly #steps = new Int32Array(Segment.MaxSize);
  readonly #pathCosts = new Int32Array(Segment.MaxSize + 1);
  readonly #matcher: Matcher;
  readonly #tokens: Tokens;

  constructor(matcher: Matcher, tokens: Tokens) {
    this.#matcher = matcher;
    this.#tokens = tokens;
  }

  /** Finds the segment's matches. Until there are costs, the path takes the longest at each turn. */
  begin(start: number, { depth, minLength }: Effort): void {
    const { matches, starts } = this.#cache;
    const { end } = this.#matcher;
    this.#cache.fill(this.#matcher, start, depth, minLength);
    for (let position = start; position < end; position++) {
      const longest = starts[position + 1] > starts[position] ? matches[starts[position + 1] - 1] : 1;
      this.#steps[position] = (longest & Step.LengthMask) > 3 || longest < 256 << 9 ? longest : 1;
    }
    this.#pathCosts[end] = 0;
  }

  /**
   * Chooses the steps from `start` up to `end`, once those after `end` are chosen. `costs` holds
   * each symbol's, with its extra bits.
   */
  choose(start: number, end: number, costs: Int32Array, { niceLength, minLength }: Effort): void {
    const { matches, starts } = this.#cache;
    const { bytes } = this.#matcher;
    const steps = this.#steps;
    const pathCosts = this.#pathCosts;
    const lengthCosts = new Int32Array(this.#tokens.litlenSymbols.subarray(Token.LengthBias)).map(
      (symbol) => costs[symbol],
    );
    for (let position = end - 1; position >= start; position--) {
      let bestCost = costs[bytes[position]] + pathCosts[position + 1];
      let bestStep = 1;
      // From the longest match down. Any of them serves for a shorter length, so keep the cheapest.
      let distance = 0;
      let distanceCost = 1 << 30;
      const first = starts[position];
      for (let index = starts[position + 1] - 1; index >= first; index--) {
        const match = matches[index];
        const cost = costs[Alphabet.FirstDistance + distanceSymbol(match >> Step.DistanceShift)];
        if (cost < distanceCost) {
          distanceCost = cost;
          distance = match & ~Step.LengthMask;
        }
        const shorter = index > first ? matches[index - 1] & Step.LengthMask : minLength - 1;
        const longest = match & Step.LengthMask;
        for (let length = longest; length > shorter; length--) {
          const total = (distanceCost + lengthCosts[length] + pathCosts[position + length]) | 0;
          if (total < bestCost) {
            bestCost = total;
            bestStep = distance | length;
          }
          // Cutting a long match in its middle seldom pays, and trying would make runs slow.
          if (length === longest - 4 && length > niceLength) length = niceLength;
        }
      }
      pathCosts[position] = bestCost;
      steps[position] = bestStep;
    }
  }

  /** Follows the chosen path. */
  readonly parse: Parser = (position, tokenLimit) => {
    const tokens = this.#tokens;
    const { bytes, end } = this.#matcher;
    while (position < end && tokens.length < tokenLimit) {
      const step = this.#steps[position];
      const length = step & Step.LengthMask;
      if (length < Deflate.MinMatch) tokens.setLiteral(tokens.length++, bytes[position]);
      else tokens.setMatch(tokens.length++, length, step >> Step.DistanceShift);
      position += length;
    }
    return position;
  };
}
