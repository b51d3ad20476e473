// Takes the chunks of a Node `Transform` through their steps, for `zflate/node` and for
// `zflate/node-zlib`. The latter differs only where programs depend on what `node:zlib` does:
//
// - It starts on a chunk, and goes on after a pause, in a later turn, as if on another thread.
// - Its steps go through a `_handle` into an `_outBuffer`, which packages use.
// - It ends its output where the compressed stream ends, though input is left.
// - Bad data destroys it at once, and the write is never called back. `zflate/node` first waits
//   for its output to be read.

import { later, TimeSlice } from '../support/scheduler.js';

/** What is to follow a step. After `'failed'` nothing does: the step has dealt with that. */
export type StepResult = 'more' | 'wait for room' | 'done' | 'failed';

/** The work on one written chunk. */
export interface ChunkWork {
  /** Does a little of it, and pushes the output. */
  step(): StepResult;
  /** If this says so, the next step comes at once, though the time slice is used up. */
  isUrgent?(): boolean;
  /** The write's callback. */
  done(): void;
}

/** Pauses within a chunk when the readable side is full, and every few milliseconds for other tasks. */
export class TransformDriver {
  readonly timeSlice = new TimeSlice();
  private waiting: ChunkWork | undefined;

  run(work: ChunkWork): void {
    let result: StepResult = 'more';
    while (result === 'more') {
      if (this.timeSlice.isUsedUp && !work.isUrgent?.()) return this.runLater(work);
      result = this.timeSlice.measure(() => work.step());
    }
    if (result === 'wait for room') this.waiting = work;
    else if (result === 'done') work.done();
  }

  runLater(work: ChunkWork): void {
    later(() => {
      this.timeSlice.restart();
      this.run(work);
    });
  }

  /** For `_read`: the work that was waiting for room, which is the caller's to run again. */
  takeWaiting(): ChunkWork | undefined {
    const { waiting } = this;
    this.waiting = undefined;
    return waiting;
  }
}
