import { checkInteger, checkType, option } from '../../support/arguments.js';
import { createPacer, type Progress, type ProgressOptions } from '../../support/progress.js';
import type { Backlog } from './backlog.js';
import { Buffers } from './output-buffers.js';
import type { Job, OutcomeOf } from '../pool/messages.js';
import { type Pool, poolFor, type Seat, type Task, type WorkerFactory } from '../pool/pool.js';
import type { Thread } from '../pool/thread.js';
import type { Direction, Workload } from './workloads.js';

/** The options that `zflate/workers` adds to the core's. */
export interface WorkerOptions extends ProgressOptions {
  /** The most workers to use. Default: one for each core. With 0, the calling thread does the work. */
  workers?: number | undefined;
  /** Starts a worker on `zflate/workers/worker`. Workers are pooled by function, so pass the same one. */
  createWorker?: WorkerFactory | undefined;
}

/** What differs between runtimes. */
export interface Platform {
  readonly createWorker: WorkerFactory;
  cores(): number;
}

/** A job's outcome, and its output in one of the runner's `buffers`. */
export type Result<J extends Job> = OutcomeOf<J> & { readonly data: Uint8Array };

const MAX_WORKERS = 1024;

/** What one call has in either direction: its input, its share of the pool, and its end. */
export class Runner {
  readonly workers: number;
  readonly workload: Workload;
  /** How many jobs may be ahead of the consumer, which bounds the memory. */
  readonly maxJobs: number;
  /** False once it is clear that the calling thread has to do the work. */
  hasWorkers: boolean;
  readonly backlog: Backlog;
  readonly buffers: Buffers;

  readonly #pool: Pool;
  readonly #onProgress: WorkerOptions['onProgress'];
  readonly #signal: WorkerOptions['signal'];
  readonly #pace = createPacer(undefined);
  /** The thread of each job that is under way. */
  readonly #threads = new Map<Promise<unknown>, Thread>();
  /** Each rejects a wait. */
  readonly #interrupts = new Set<(reason: unknown) => void>();
  #stopped: { reason: unknown } | undefined;

  /** Opens the input last, so that a bad option leaves the source alone. Call `close` in every case. */
  constructor(
    platform: Platform,
    options: WorkerOptions,
    direction: Direction,
    openInput: () => Backlog,
  ) {
    this.#onProgress = option(options, 'onProgress', checkType, 'function');
    const createWorker = option(options, 'createWorker', checkType, 'function');
    this.#pool = poolFor(createWorker ?? platform.createWorker);
    const workers =
      options.workers == null
        ? undefined
        : checkInteger('workers', options.workers, 0, MAX_WORKERS);
    this.backlog = openInput();
    const isSmall = this.backlog.complete && this.backlog.end < direction.smallInput;
    this.workers = isSmall ? 0 : (workers ?? platform.cores());
    this.workload = direction.workload(this.backlog, this.workers);
    this.maxJobs = Math.max((this.workload.depth + 1) * this.workers, 1);
    this.buffers = new Buffers(this.#pool.mailboxes, this.maxJobs);
    this.hasWorkers = this.workers > 0;
    this.#signal = options.signal;
    if (this.#signal?.aborted) this.#abort();
    else this.#signal?.addEventListener('abort', this.#abort);
  }

  /**
   * Runs `job` on a worker. `input` is called when one is free, and gives nothing if the job is no
   * longer wanted. The result is nothing then, and also if no worker can start. An `urgent` job goes
   * before those that this call has waiting.
   */
  delegate<J extends Job>(
    job: J,
    input: () => Uint8Array | undefined,
    urgent = false,
  ): Promise<Result<J> | undefined> {
    return new Promise((resolve, reject) => {
      const task: Task = (seat) => this.#runAt(seat, job, input).then(resolve, reject);
      this.#pool.submit(this, task, urgent);
    });
  }

  /** Settles as `promise` does, or rejects as soon as the call is stopped. */
  async wait<T>(promise: Promise<T>): Promise<T> {
    const value = await new Promise<T>((resolve, reject) => {
      this.#interrupts.add(reject);
      promise.then(resolve, reject).finally(() => this.#interrupts.delete(reject));
      this.throwIfStopped();
    });
    this.throwIfStopped();
    return value;
  }

  /** Await this between steps of work on the calling thread. It lets other tasks have their turn. */
  async pace(): Promise<void> {
    await this.#pace();
    this.throwIfStopped();
  }

  report(progress: Progress): void {
    const onProgress = this.#onProgress;
    onProgress?.(progress);
  }

  throwIfStopped(): void {
    if (this.#stopped) throw this.#stopped.reason;
  }

  /** Ends the call. None of its output may be read after this. */
  close(): void {
    this.#stop(undefined);
    this.buffers.close();
  }

  /** Drops the jobs that have not begun, closes the source, and rejects every wait with `reason`. */
  #stop(reason: unknown): void {
    if (this.#stopped) return;
    this.#stopped = { reason };
    this.#signal?.removeEventListener('abort', this.#abort);
    this.backlog.close(reason);
    for (const interrupt of this.#interrupts) interrupt(reason);
  }

  async #runAt<J extends Job>(
    seat: Seat,
    job: J,
    input: () => Uint8Array | undefined,
  ): Promise<Result<J> | undefined> {
    const wanted = (): Uint8Array | undefined =>
      this.hasWorkers && !this.#stopped ? input() : undefined;
    if (!wanted()) return undefined;
    const thread = seat.thread ?? (await seat.start());
    if (!thread) this.hasWorkers = false;
    const bytes = wanted();
    if (!thread || !bytes) return undefined;

    const answer = thread.run(job, bytes, this.#pool.mailboxes.take());
    this.#threads.set(answer, thread);
    const { outcome, mailbox } = await answer.finally(() => this.#threads.delete(answer));
    return { ...outcome, data: this.buffers.keep(mailbox, outcome.length) };
  }

  readonly #abort = (): void => {
    const { reason } = this.#signal!;
    this.#stop(reason);
    for (const thread of this.#threads.values()) thread.kill(reason);
  };
}

/** For a promise that is awaited later or never. If it rejects before then, that is no fault. */
export function awaitedLater<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => {});
  return promise;
}
