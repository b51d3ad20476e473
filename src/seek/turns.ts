// Keeps the reads of one source apart, where that is needed. A source may return one buffer from
// every read, so that a read which overlaps another can get the other's bytes. Reads overlap all the
// same, since that hides a network's delay, and one that may have been spoilt is repeated alone.

import { ignore } from '../support/progress.js';

/** How long a read may at first hold up others. A source may never answer it. */
const FIRST_PATIENCE_MILLISECONDS = 1000;

/** Resolves when one read need not be waited for any longer. */
type Wait = () => Promise<unknown>;

interface Outcome<T> {
  readonly result: T;
  /** Whether another read began or ended meanwhile. */
  readonly wasDisturbed: boolean;
  /** Whether no other read was under way at any time. */
  readonly wasAlone: boolean;
}

let turnsBySource: WeakMap<object, Turns> | undefined;

export function turnsOf(source: object): Turns {
  turnsBySource ??= new WeakMap();
  if (!turnsBySource.has(source)) turnsBySource.set(source, new Turns());
  return turnsBySource.get(source)!;
}

class Turns {
  /** The latest read that goes alone, and the others that were asked for since. */
  private lone: Wait | undefined;
  private readonly others = new Set<Wait>();
  private begun = 0;
  private ended = 0;
  private patience = FIRST_PATIENCE_MILLISECONDS;

  /** Runs `read` beside any others but those that go alone. */
  beside<T>(read: () => Promise<T>): Promise<Outcome<T>> {
    const { outcome, wait } = this.queue(read, [this.lone]);
    this.others.add(wait);
    return outcome.finally(() => this.others.delete(wait));
  }

  /** Runs `read` after the earlier reads and before the later, but for those that seem stuck. */
  async alone<T>(read: () => Promise<T>): Promise<T> {
    for (;;) {
      const { outcome, wait } = this.queue(read, [this.lone, ...this.others]);
      this.lone = wait;
      this.others.clear();
      const { result, wasDisturbed } = await outcome.finally(() => {
        if (this.lone === wait) this.lone = undefined;
      });
      if (!wasDisturbed) return result;
      // A read that seemed stuck was only slow.
      this.patience *= 2;
    }
  }

  private queue<T>(
    read: () => Promise<T>,
    earlier: readonly (Wait | undefined)[],
  ): { outcome: Promise<Outcome<T>>; wait: Wait } {
    const start = Promise.all(earlier.map((wait) => wait?.()));
    const outcome = start.then(() => this.watch(read));
    let waiting: Promise<unknown> | undefined;
    return { outcome, wait: () => (waiting ??= start.then(() => atMost(this.patience, outcome))) };
  }

  private async watch<T>(read: () => Promise<T>): Promise<Outcome<T>> {
    const begun = ++this.begun;
    const { ended } = this;
    try {
      const result = await read();
      const wasDisturbed = this.begun !== begun || this.ended !== ended;
      return { result, wasDisturbed, wasAlone: !wasDisturbed && begun - ended === 1 };
    } finally {
      this.ended++;
    }
  }
}

/** Resolves when `promise` has settled, or else after this long. */
function atMost(milliseconds: number, promise: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds);
    void promise.catch(ignore).then(() => {
      clearTimeout(timer);
      resolve();
    });
  });
}
