import { checkInteger, checkType, option } from '../arguments.js';
import { createPacer, type Progress, type ProgressOptions } from '../progress.js';
import type { Bytes } from '../types.js';
import type { Backlog } from './backlog.js';
import type { Job, OutcomeOf } from './jobs.js';
import { poolFor, type Seat, type WorkerFactory } from './pool.js';
import { Spares } from './spares.js';
import type { Thread } from './thread.js';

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

/** A job's outcome, and its output in an array from the runner's `spares`. */
export type Result<J extends Job> = OutcomeOf<J> & { readonly data: Bytes };

const MAX_WORKERS = 1024;

/** Each worker has one job in hand, and one waiting. That bounds the memory. */
const JOBS_PER_WORKER = 2;

/** What one call has in either direction: its input, its share of the pool, and its end. */
export class Runner {
  readonly workers: number;
  /** How many jobs may be ahead of the consumer. */
  readonly maxJobs: number;
  /** False once it is clear that the calling thread has to do the work. */
  hasWorkers: boolean;
  readonly backlog: Backlog;
  readonly spares = new Spares();

  readonly #createWorker: WorkerFactory;
  readonly #onProgress: WorkerOptions['onProgress'];
  readonly #signal: WorkerOptions['signal'];
  readonly #pace = createPacer(undefined);
  /** The threads that are at one of this call's jobs. */
  readonly #threads = new Set<Thread>();
  /** Each rejects a wait. */
  readonly #interrupts = new Set<(reason: unknown) => void>();
  #stopped: { reason: unknown } | undefined;

  /** Opens the input last, so that a bad option leaves the source alone. Call `stop` in every case. */
  constructor(platform: Platform, options: WorkerOptions, openInput: () => Backlog) {
    this.#onProgress = option(options, 'onProgress', checkType, 'function');
    this.#createWorker =
      option(options, 'createWorker', checkType, 'function') ?? platform.createWorker;
    this.workers = checkInteger('workers', options.workers ?? platform.cores(), 0, MAX_WORKERS);
    this.maxJobs = Math.max(JOBS_PER_WORKER * this.workers, 1);
    this.hasWorkers = this.workers > 0;
    this.#signal = options.signal;
    this.backlog = openInput();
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
    const wanted = (): Uint8Array | undefined =>
      this.hasWorkers && !this.#stopped ? input() : undefined;
    const runOn = async (seat: Seat): Promise<Result<J> | undefined> => {
      if (!wanted()) return undefined;
      const thread = seat.thread ?? (await seat.start());
      if (!thread) this.hasWorkers = false;
      const bytes = wanted();
      if (!thread || !bytes) return undefined;
      this.#threads.add(thread);
      try {
        const { outcome, output } = await thread.run(job, bytes);
        return { ...outcome, data: this.spares.copy(output) };
      } finally {
        this.#threads.delete(thread);
      }
    };
    return new Promise((resolve, reject) =>
      poolFor(this.#createWorker).submit(this, (seat) => runOn(seat).then(resolve, reject), urgent),
    );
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

  /** Drops the jobs that have not begun, closes the source, and rejects every wait with `reason`. */
  stop(reason?: unknown): void {
    if (this.#stopped) return;
    this.#stopped = { reason };
    this.#signal?.removeEventListener('abort', this.#abort);
    this.backlog.close(reason);
    for (const interrupt of this.#interrupts) interrupt(reason);
  }

  readonly #abort = (): void => {
    const { reason } = this.#signal!;
    this.stop(reason);
    for (const thread of this.#threads) thread.kill(reason);
  };
}

/** For a promise that is awaited later or never. If it rejects before then, that is no fault. */
export function awaitedLater<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => {});
  return promise;
}
