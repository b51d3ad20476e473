// What one call has in either direction: its input, its share of the pool, and its end.

import { checkInteger, checkType, option } from '../../support/arguments.js';
import type { Progress, ProgressOptions } from '../../support/progress.js';
import { TimeSlice } from '../../support/scheduler.js';
import type { Job, Outcome, Work } from '../pool/messages.js';
import { type Client, type Pool, poolFor, type Task, type WorkerFactory } from '../pool/pool.js';
import type { Thread } from '../pool/thread.js';
import type { Backlog } from './backlog.js';
import { OutputBuffers } from './output-buffers.js';

/** The options that `zflate/workers` adds to the core's. */
export interface WorkerOptions extends ProgressOptions {
  /** The most workers to use. Default: one for each core. With 0, the calling thread does the work. */
  workers?: number | undefined;
  /** Starts a worker on `zflate/workers/worker`. Workers are pooled by function, so pass the same one. */
  createWorker?: WorkerFactory | undefined;
  /** Called once if the call wanted workers and could start none, with the error that says why. */
  onFallback?: ((cause: unknown) => void) | undefined;
}

/** What differs between runtimes, and between the library and the command. */
export interface Platform {
  readonly createWorker: WorkerFactory;
  cores(): number;
  /** Throws if the process has no room for another worker, beside those that are still `starting`. */
  checkRoom?(starting: number): void;
  /** Whether the calling thread has nothing else to do, and so takes jobs beside the workers. */
  readonly isDedicated?: boolean;
  /** How many workers an input of at least this length is worth, if `minInput` is not to decide. */
  workersFor?(length: number): number;
}

/** How a call's jobs suit workers. Nothing here changes any result. */
export interface Workload {
  /** Below this much input, starting a worker takes longer than the work. */
  readonly minInput: number;
  /** How many jobs a worker may be given at once. */
  readonly depth: number;
}

/** A job's outcome, and its output in one of the runner's `buffers`. */
export type Result<O extends Outcome> = O & { readonly data: Uint8Array };

const MAX_WORKERS = 1024;

/** Runs one call's jobs: on workers, and on the calling thread if it is dedicated or has none. */
export class Runner implements Client {
  readonly maxWorkers: number;
  readonly backlog: Backlog;
  readonly buffers: OutputBuffers;
  /** For all work on the calling thread. */
  readonly slice = new TimeSlice();
  startFailure: Client['startFailure'];

  private readonly pool: Pool;
  private readonly workload: Workload;
  private readonly onProgress: WorkerOptions['onProgress'];
  /** Nothing once it has been called, or a worker has had a job. */
  private onFallback: WorkerOptions['onFallback'];
  private readonly signal: WorkerOptions['signal'];
  private isWorkingHere = false;
  /** Whether the calling thread has taken a job that was meant for a worker. */
  private fellBack = false;
  /** Each rejects a wait. */
  private readonly interrupts = new Set<(reason: unknown) => void>();
  private stopped: { reason: unknown } | undefined;

  /** Opens the input last, so that a bad option leaves the source alone. Call `close` in every case. */
  constructor(
    readonly platform: Platform,
    options: WorkerOptions,
    openInput: () => Backlog,
    chooseWorkload: (threads: number, backlog: Backlog) => Workload,
  ) {
    this.onProgress = option(options, 'onProgress', checkType, 'function');
    this.onFallback = option(options, 'onFallback', checkType, 'function');
    const createWorker = option(options, 'createWorker', checkType, 'function');
    this.pool = poolFor(createWorker ?? platform.createWorker);
    this.maxWorkers = checkInteger('workers', options.workers ?? platform.cores(), 0, MAX_WORKERS);
    this.backlog = openInput();

    const threads = this.threadsWith(this.maxWorkers);
    this.workload = chooseWorkload(threads, this.backlog);
    this.buffers = new OutputBuffers(this.pool.buffers, (this.depth + 1) * threads);
    this.signal = options.signal;
    if (this.signal?.aborted) this.abort();
    else this.signal?.addEventListener('abort', this.abort);
  }

  /** How many workers the input so far is worth. */
  get workers(): number {
    const { end } = this.backlog;
    return this.platform.workersFor?.(end) ?? (end < this.workload.minInput ? 0 : this.maxWorkers);
  }

  /** How many jobs may be ahead of the consumer, which bounds the memory. */
  get maxJobs(): number {
    const workers = this.startFailure ? this.activeWorkers : this.workers;
    return (this.depth + 1) * this.threadsWith(workers);
  }

  get depth(): number {
    return this.workload.depth;
  }

  checkRoom(starting: number): void {
    this.platform.checkRoom?.(starting);
  }

  /**
   * Has `job` done by whichever thread is free first. `input` is called then, and gives nothing if
   * the job is no longer wanted, in which case there is no result. An `urgent` job goes before those
   * that this call has waiting.
   */
  run<J extends Job, O extends Outcome>(
    work: Work<J, O>,
    job: J,
    input: () => Uint8Array | undefined,
    urgent = false,
  ): Promise<Result<O> | undefined> {
    const runOn = async (thread?: Thread): Promise<Result<O> | undefined> => {
      const bytes = input();
      return (
        bytes && (thread ? this.runOnWorker<O>(thread, job, bytes) : this.runHere(work, job, bytes))
      );
    };
    return new Promise((resolve, reject) => {
      this.throwIfStopped();
      this.pool.submit(this, (thread) => runOn(thread).then(resolve, reject), urgent);
    });
  }

  /** Takes waiting jobs on the calling thread, one at a time, for as long as it should. */
  async onWaiting(): Promise<void> {
    if (this.isWorkingHere) return;
    this.isWorkingHere = true;
    for (let task; (task = this.nextTaskHere());) await task();
    this.isWorkingHere = false;
  }

  /** Settles as `promise` does, or rejects as soon as the call is stopped. */
  async wait<T>(promise: Promise<T>): Promise<T> {
    const value = await new Promise<T>((resolve, reject) => {
      this.interrupts.add(reject);
      promise.then(resolve, reject).finally(() => this.interrupts.delete(reject));
      this.throwIfStopped();
    });
    this.throwIfStopped();
    return value;
  }

  /**
   * Await this before each step on the calling thread. A dedicated thread pauses every time, so that
   * its reads, its writes and its workers are never kept waiting.
   */
  async pause(): Promise<void> {
    if (this.slice.isUsedUp || this.platform.isDedicated) await this.slice.renew();
    this.throwIfStopped();
  }

  report(progress: Progress): void {
    const { onProgress, startFailure } = this;
    if (startFailure) this.reportFallback(startFailure.cause);
    onProgress?.(progress);
  }

  /** Call it after the last output. Only then is it certain that a late worker did not come in time. */
  finish(): void {
    const [late] = this.pool.threadsOf(this, 'late');
    if (late) this.reportFallback(late.startError);
  }

  throwIfStopped(): void {
    if (this.stopped) throw this.stopped.reason;
  }

  /** Ends the call. None of its output may be read after this. */
  close(): void {
    this.stop(undefined);
    this.buffers.close();
  }

  private get activeWorkers(): number {
    return this.pool.threadsOf(this, 'starting', 'ready').length;
  }

  /** How many threads take jobs, given this many workers. */
  private threadsWith(workers: number): number {
    return this.platform.isDedicated || !workers ? workers + 1 : workers;
  }

  private reportFallback(cause: unknown): void {
    const { onFallback } = this;
    if (!this.fellBack) return;
    this.onFallback = undefined;
    onFallback?.(cause);
  }

  private nextTaskHere(): Task | undefined {
    if (this.activeWorkers && !this.platform.isDedicated) return undefined;
    const task = this.pool.nextTask(this);
    this.fellBack ||= !!task && this.workers > 0;
    return task;
  }

  private async runOnWorker<O extends Outcome>(
    thread: Thread,
    job: Job,
    input: Uint8Array,
  ): Promise<Result<O>> {
    this.onFallback = undefined;
    const { outcome, buffer } = await thread.run(job, input, this.pool.buffers.take());
    return { ...(outcome as O), data: this.buffers.keep(buffer, outcome.length) };
  }

  private async runHere<J extends Job, O extends Outcome>(
    work: Work<J, O>,
    job: J,
    input: Uint8Array,
  ): Promise<Result<O>> {
    // During a pause, the input may be moved or detached.
    const copy = this.buffers.copy(input);
    const output = this.buffers.take(job.room);
    const steps = work(job, copy, output);
    for (;;) {
      await this.pause();
      const { done, value: outcome } = this.slice.measure(() => steps.next());
      if (!done) continue;
      this.buffers.giveBack(copy);
      return { ...outcome, data: output.subarray(0, outcome.length) };
    }
  }

  /** Drops the jobs that have not begun, closes the source, and rejects every wait with `reason`. */
  private stop(reason: unknown): void {
    if (this.stopped) return;
    this.stopped = { reason };
    this.signal?.removeEventListener('abort', this.abort);
    this.pool.leave(this);
    this.backlog.close(reason);
    for (const interrupt of this.interrupts) interrupt(reason);
  }

  private readonly abort = (): void => {
    const { reason } = this.signal!;
    this.stop(reason);
    this.pool.kill(this, reason);
  };
}

/** For a promise that is awaited later or never. If it rejects before then, that is no fault. */
export function awaitedLater<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => {});
  return promise;
}
