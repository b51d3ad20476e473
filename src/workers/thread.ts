import {
  createMailbox,
  type Job,
  type Mailbox,
  type OutcomeOf,
  type Reply,
  type Request,
  transferList,
} from './jobs.js';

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

/** Enough for every job, so that a mailbox is never replaced. Only the part in use takes memory. */
const MAILBOX_SIZE = 4 << 20;

/** Shared memory is copied a word of this size at a time, if both sides are aligned alike. */
const WORD_SIZE = 8;

/** One worker, of either kind, that runs one job at a time. */
export class Thread {
  /** Resolves once the worker has come up, or has failed to. */
  readonly settled: Promise<unknown>;
  alive = true;
  readonly #worker: WorkerLike & Extras;
  /** Absent until the first job, and while the worker has it. */
  #mailbox: Mailbox | undefined;
  #onReply: (reply: Reply) => void = ignore;
  #onDeath: (reason: unknown) => void = ignore;

  constructor(worker: WorkerLike) {
    this.#worker = worker;
    this.settled = new Promise((resolve) => (this.#onReply = this.#onDeath = resolve));
    const died = (cause: unknown): void => {
      const message =
        'A zflate worker died before its job was done, usually because it was terminated or ran ' +
        'out of memory. Try again: the next call starts a new one.';
      this.kill(new Error(message, { cause }));
    };
    if (this.#worker.on) {
      this.#worker.on('message', (reply) => this.#onReply(reply as Reply));
      for (const event of ['error', 'messageerror', 'exit']) this.#worker.on(event, died);
    } else {
      this.#worker.addEventListener!('message', (event) => this.#onReply(event.data as Reply));
      for (const event of ['error', 'messageerror']) this.#worker.addEventListener!(event, died);
    }
  }

  /** Copies `input` at once. The output is a view that lasts until the next job. */
  run<J extends Job>(
    job: J,
    input: Uint8Array,
  ): Promise<{ outcome: OutcomeOf<J>; output: Uint8Array }> {
    return new Promise((resolve, reject) => {
      this.#onDeath = reject;
      this.#onReply = (reply) => {
        if ('outcome' in reply) {
          this.#mailbox = reply.mailbox;
          const output = new Uint8Array(reply.mailbox, 0, reply.outcome.length);
          resolve({ outcome: reply.outcome as OutcomeOf<J>, output });
        } else if ('crash' in reply) {
          const message =
            `A zflate worker failed with "${reply.crash}". Unless memory ran out, check that its ` +
            'file comes from the same version of zflate as the code that started it.';
          this.kill(new Error(message));
        }
      };

      const mailbox = this.#mailbox ?? createMailbox(MAILBOX_SIZE);
      const inputStart = input.byteOffset % WORD_SIZE;
      new Uint8Array(mailbox).set(input, inputStart);
      const request: Request = { ...job, mailbox, inputStart, inputEnd: inputStart + input.length };
      this.#mailbox = undefined;
      this.#worker.postMessage(request, transferList(mailbox));
    });
  }

  /** A busy worker keeps the process alive, and an idle one does not. */
  setBusy(busy: boolean): void {
    if (busy) {
      this.#worker.ref?.();
    } else {
      this.#worker.unref?.();
      this.#onReply = this.#onDeath = ignore;
    }
  }

  /** Ends the worker, and fails its job with `reason`. */
  kill(reason: unknown): void {
    if (!this.alive) return;
    this.alive = false;
    this.#onReply = ignore;
    this.#worker.terminate();
    this.#onDeath(reason);
  }
}

function ignore(): void {}
