// What passes between the calling thread and a worker.
//
// A job is bounded, at a few mebibytes, and leaves nothing behind in the worker. So any thread can
// take any job, and no call has to wait long for another.

import type { JobBuffer } from './job-buffers.js';

export interface Job {
  readonly kind: 'compress' | 'decode';
  /** The most output that it may give. */
  readonly room: number;
}

export interface Outcome {
  /** How much output the job gave. */
  readonly length: number;
}

/** Does a job. It pauses after each short step, so that the calling thread can run it in slices. */
export type Work<J extends Job, O extends Outcome> = (
  job: J,
  input: Uint8Array,
  output: Uint8Array,
) => Generator<void, O, void>;

/** What a worker is sent. The input is at the start of the buffer. */
export type Request<J extends Job = Job> = J & {
  readonly buffer: JobBuffer;
  readonly inputLength: number;
};

/** The answer to a job. The output has replaced the input. */
export interface Answer {
  readonly outcome: Outcome;
  readonly buffer: JobBuffer;
}

/** What a worker posts. */
export type Reply = { ready: true } | Answer | { crash: string };

/** Runs work to its end without a pause. */
export function runToEnd<Result>(steps: Generator<void, Result, void>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
