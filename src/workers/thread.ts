import { type Job, type Message, type Outcome, type Report, transferList } from './jobs.js';

/** A web `Worker`, or one from `node:worker_threads`. */
export interface WorkerLike {
  postMessage(message: unknown, transfer: ArrayBuffer[]): void;
  terminate(): unknown;
}

/** What only one of the two kinds has. */
interface Extras {
  on?(event: string, listener: (value: unknown) => void): void;
  addEventListener?(
    event: string,
    listener: (event: { data?: unknown; message?: string }) => void,
  ): void;
  ref?(): void;
  unref?(): void;
}

/** One worker, of either kind, that runs one job at a time. */
export class Thread {
  /** Resolves to whether the worker came up. */
  readonly started: Promise<boolean>;
  alive = true;
  readonly #worker: WorkerLike & Extras;
  #onMessage!: (message: Message) => void;
  #onDeath!: (reason: unknown) => void;

  constructor(worker: WorkerLike) {
    this.#worker = worker;
    this.started = new Promise((resolve) => {
      this.#onMessage = () => resolve(true);
      this.#onDeath = () => resolve(false);
    });
    const died = (cause: unknown): void => this.kill(new Error('a zflate worker died', { cause }));
    if (this.#worker.on) {
      this.#worker.on('message', (message) => this.#onMessage(message as Message));
      for (const event of ['error', 'messageerror', 'exit']) this.#worker.on(event, died);
    } else {
      this.#worker.addEventListener!('message', (event) => this.#onMessage(event.data as Message));
      for (const event of ['error', 'messageerror']) this.#worker.addEventListener!(event, died);
    }
  }

  /** Gives `job.data` away to the worker. */
  run(job: Job, onReport: (report: Report) => void): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      this.#onDeath = reject;
      this.#onMessage = (message) => {
        try {
          if ('outcome' in message) resolve(message.outcome);
          else if ('report' in message) onReport(message.report);
          else if ('crash' in message) {
            reject(new Error(`a zflate worker failed: ${message.crash}`));
          }
        } catch (error) {
          this.kill(error);
        }
      };
      this.#worker.postMessage(job, transferList(job.data));
    });
  }

  /** A busy worker keeps the process alive, and an idle one does not. */
  setBusy(busy: boolean): void {
    if (busy) return this.#worker.ref?.();
    this.#worker.unref?.();
    this.#onMessage = this.#onDeath = () => {};
  }

  /** Ends the worker, and fails its job with `reason`. */
  kill(reason: unknown): void {
    if (!this.alive) return;
    this.alive = false;
    this.#onMessage = () => {};
    this.#worker.terminate();
    this.#onDeath(reason);
  }
}
