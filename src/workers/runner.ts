import { checkInteger, checkType } from '../arguments.js';
import { createPacer, type ProgressOptions, throwIfAborted, unlessAborted } from '../progress.js';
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

  constructor(platform: Platform, options: WorkerOptions) {
    checkType('onProgress', options.onProgress, 'function');
    checkType('createWorker', options.createWorker, 'function');
    this.workers = checkInteger('workers', options.workers ?? platform.cores(), 0, 1024);
    this.#options = options;
    this.#createWorker = options.createWorker ?? platform.createWorker;
    this.#pace = createPacer(options.signal);
    this.#inline = !this.workers;
    throwIfAborted(options.signal);
  }

  run(job: Job, small: boolean, onReport: (report: Report) => void = () => {}): Promise<Outcome> {
    const work =
      small || this.#inline ? this.#runInline(job, onReport) : this.#runOnWorker(job, onReport);
    return unlessAborted(work, this.#options.signal);
  }

  /** Drops the jobs that are still to do. */
  stop(): void {
    this.#stopped = true;
  }

  #runOnWorker(job: Job, onReport: (report: Report) => void): Promise<Outcome> {
    const { signal } = this.#options;
    return poolFor(this.#createWorker).withThread(this.workers, async (take) => {
      this.#checkWanted();
      const thread = this.#inline ? undefined : await take();
      this.#checkWanted();
      if (!thread) {
        this.#inline = true;
        return this.#runInline(job, onReport);
      }
      const abort = (): void => thread.kill(signal!.reason);
      signal?.addEventListener('abort', abort);
      try {
        return await thread.run(job, onReport);
      } finally {
        signal?.removeEventListener('abort', abort);
      }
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

  #checkWanted(): void {
    throwIfAborted(this.#options.signal);
    if (this.#stopped) throw new Error('the result is no longer wanted');
  }
}
