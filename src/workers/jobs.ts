// What passes between the calling thread and a worker.
//
// A job is bounded, at a few mebibytes, and leaves nothing behind in the worker. So any worker can
// take any job, and no call has to wait long for another.

import type { CompressJob, CompressOutcome } from './compress-job.js';
import type { DecodeJob, DecodeOutcome } from './decode-job.js';

export type Job = CompressJob | DecodeJob;

export type OutcomeOf<J extends Job> = J extends CompressJob ? CompressOutcome : DecodeOutcome;

/**
 * The buffer that takes a job's input to a worker, and brings its output back. A thread has one for
 * its whole life: shared memory is freed only once every thread has collected its garbage, so a new
 * buffer for each job would pile up.
 */
export type Mailbox = ArrayBufferLike;

/** What a worker is sent. */
export type Request = Job & {
  readonly mailbox: Mailbox;
  readonly inputStart: number;
  readonly inputEnd: number;
};

/** What a worker posts. The output is at the start of the mailbox. */
export type Reply =
  { ready: true } | { outcome: OutcomeOf<Job>; mailbox: Mailbox } | { crash: string };

/**
 * Shared memory where there is any. It need not be transferred, and after any transfer V8 checks
 * every typed array access in that thread for a detached buffer, which slows the codec.
 */
export function createMailbox(size: number): Mailbox {
  return new (globalThis.SharedArrayBuffer ?? ArrayBuffer)(size);
}

/** What to transfer with a message that has this mailbox. */
export function transferList(mailbox: Mailbox): ArrayBuffer[] {
  return mailbox instanceof ArrayBuffer ? [mailbox] : [];
}
