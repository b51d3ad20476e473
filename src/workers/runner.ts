import { checkInteger, checkType } from '../arguments.js';
import { createPacer, type ProgressOptions, throwIfAborted } from '../progress.js';
import { type Job, type Outcome, type Report, startJob } from './jobs.js';
import { poolFor, type WorkerFactory } from './pool.js';

/** The options that `zflate/workers` adds to the core's. */
export interface WorkerOptions extends ProgressOptions {
  /** The most workers to use. Default: one for each core. With 0, the calling thread does the work. */
  workers?: number | undefined;
  /** Starts a worker on `zflate/workers/worker`. Workers are pooled by function, so pass the same one. */
  createWorker?: WorkerFactory | undefined;
}

/** What differs between Node and the web. */
export interface Platform {
  readonly createWorker: WorkerFactory;
  cores(): number;
}

/** Runs one call's jobs: on workers, or on the calling thread if they are small or none can start. */
export class Runner {
  readonly workers: number;
  readonly #options: WorkerOptions;
  readonly #createWorker: WorkerFactory;
  readonly #pace: () => Promise<void>;
  #inline: boolean;
  #stopped = false;
  /** What to do on an abort. One listener serves them all, since Node warns of more than ten. */
  readonly #cancels = new Set<(reason: unknown) => void>();
  readonly #onAbort = (): void =>
    this.#cancels.forEach((cancel) => cancel(this.#options.signal!.reason));

  constructor(platform: Platform, options: WorkerOptions) {
    checkType('onProgress', options.onProgress, 'function');
    checkType('createWorker', options.createWorker, 'function');
    this.workers = checkInteger('workers', options.workers ?? platform.cores(), 0, 1024);
    this.#options = options;
    this.#createWorker = options.createWorker ?? platform.createWorker;
    this.#pace = createPacer(options.signal);
    this.#inline = !this.workers;
    throwIfAborted(options.signal);
    options.signal?.addEventListener('abort', this.#onAbort);
  }

  run(job: Job, small: boolean, onReport: (report: Report) => void = () => {}): Promise<Outcome> {
    const work =
      small || this.#inline ? this.#runInline(job, onReport) : this.#runOnWorker(job, onReport);
    return new Promise((resolve, reject) => this.#cancellable(work, reject).then(resolve, reject));
  }

  /** Drops the jobs that are still to do. Call it in every case. */
  stop(): void {
    this.#stopped = true;
    this.#options.signal?.removeEventListener('abort', this.#onAbort);
  }

  #runOnWorker(job: Job, onReport: (report: Report) => void): Promise<Outcome> {
    return poolFor(this.#createWorker).withThread(this.workers, async (take) => {
      this.#checkWanted();
      const thread = this.#inline ? undefined : await take();
      this.#checkWanted();
      if (!thread) {
        this.#inline = true;
        return this.#runInline(job, onReport);
      }
      return this.#cancellable(thread.run(job, onReport), (reason) => thread.kill(reason));
    });
  }

  async #runInline(job: Job, onReport: (report: Report) => void): Promise<Outcome> {
    for (const steps = startJob(job); ;) {
      await this.#pace();
      this.#checkWanted();
      const step = steps.next();
      if (step.done) return step.value;
      if (step.value) onReport(step.value);
    }
  }

  #cancellable<T>(work: Promise<T>, cancel: (reason: unknown) => void): Promise<T> {
    this.#cancels.add(cancel);
    return work.finally(() => this.#cancels.delete(cancel));
  }

  #checkWanted(): void {
    throwIfAborted(this.#options.signal);
    if (this.#stopped) throw new Error('the result is no longer wanted');
  }
}
