// What passes between the calling thread and a worker.
//
// A job is bounded, at a few mebibytes, and leaves nothing behind in the worker. So any worker can
// take any job, and no call has to wait long for another.

import type { CompressJob, CompressOutcome } from '../compress/job.js';
import type { DecodeJob, DecodeOutcome } from '../decompress/job.js';
import type { Mailbox } from './job-buffers.js';

export type Job = CompressJob | DecodeJob;

export type OutcomeOf<J extends Job> = J extends CompressJob ? CompressOutcome : DecodeOutcome;

/** What a worker is sent. The input is at the start of the mailbox. */
export type Request = Job & { readonly mailbox: Mailbox; readonly inputLength: number };

/** The answer to a job. The output has replaced the input. */
export interface Answer<J extends Job = Job> {
  readonly outcome: OutcomeOf<J>;
  readonly mailbox: Mailbox;
}

/** What a worker posts. */
export type Reply = { ready: true } | Answer | { crash: string };
