// How much work a worker is given at a time. Nothing here changes any result.

import type { Backlog } from './backlog.js';
import { MAILBOX_SIZE } from '../pool/job-buffers.js';

export interface Workload {
  /** How many jobs a worker may be given at once. */
  readonly depth: number;
  /** The most input that a job is given, and the most output. */
  readonly jobInput: number;
  readonly jobOutput: number;
}

/** How one direction's work suits workers. */
export interface Direction {
  /** Below this much input, starting a worker takes longer than the work. */
  readonly smallInput: number;
  workload(backlog: Backlog, workers: number): Workload;
}

const MIB = 1 << 20;

export const COMPRESSING: Direction = {
  smallInput: 1 << 17,
  // A job is a segment. With every core at work, the calling thread is slow to send the next.
  workload: (_, workers) => ({
    depth: workers > 1 ? 2 : 1,
    jobInput: MAILBOX_SIZE,
    jobOutput: MAILBOX_SIZE,
  }),
};

/**
 * A job takes only milliseconds, so a worker has its next one while the calling thread is busy. Its
 * input has room for an index's usual span, even if that did not compress.
 */
const LEAN: Workload = { depth: 2, jobInput: 1.25 * MIB, jobOutput: 2 * MIB };

/** Fewer jobs, and enough of them at once to last while the calling thread copies the input. */
const BULK: Workload = { depth: 4, jobInput: 2.5 * MIB, jobOutput: MAILBOX_SIZE };

/** With this much input in memory for each worker, bulk work is worth its mailboxes. */
const BULK_INPUT = 4 * MIB;

export const DECODING: Direction = {
  smallInput: 1 << 15,
  workload: ({ complete, end }, workers) =>
    complete && workers > 1 && end >= workers * BULK_INPUT ? BULK : LEAN,
};
