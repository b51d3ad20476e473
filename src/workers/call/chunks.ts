// Turns a call's output into the async generator that the caller gets.

import type { Bytes } from '../../support/types.js';

/** Work that yields its output, and can be stopped at any time. */
export interface Production<Output> {
  /** Each lasts only until the next is asked for. */
  readonly outputs: AsyncIterable<Output>;
  copy(output: Output): Bytes;
  close(): void;
}

/**
 * The output of the work that `start` sets up, as a generator that mends two gaps in a plain one:
 *
 * - `start` runs at once, so the options are read before the caller can change them. What it throws
 *   still comes from the first `next`.
 * - `return` and `throw` stop the work even before the first `next`, or during one.
 */
export function chunksOf<Output>(
  start: () => Production<Output>,
): AsyncGenerator<Bytes, void, void> {
  let production: Production<Output> | undefined;
  let failure: unknown;
  let left = false;
  try {
    production = start();
  } catch (error) {
    failure = error;
  }

  async function* generate(): AsyncGenerator<Bytes, void, void> {
    if (!production) throw failure;
    try {
      for await (const output of production.outputs) {
        if (left) return;
        yield production.copy(output);
      }
    } catch (error) {
      if (!left) throw error;
    } finally {
      production.close();
    }
  }

  const generator = generate();
  const finish = generator.return.bind(generator);
  generator.return = (value) => {
    left = true;
    production?.close();
    return finish(value);
  };
  generator.throw = async (error) => {
    await generator.return();
    throw error;
  };
  return generator;
}
