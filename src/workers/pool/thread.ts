import type { Answer, Job, Reply, Request } from './messages.js';
import { copyMail, type Mailbox, transferList } from './job-buffers.js';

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

/** One worker, of either kind. It does its jobs in the order in which it is given them. */
export class Thread {
  state: 'starting' | 'running' | 'dead' = 'starting';
  /** Resolves once the worker has come up, or has failed to. */
  readonly settled: Promise<void>;
  #settle = (): void => {};
  readonly #worker: WorkerLike & Extras;
  readonly #unanswered: { resolve(answer: Answer): void; reject(reason: unknown): void }[] = [];

  constructor(worker: WorkerLike) {
    this.#worker = worker;
    this.settled = new Promise((resolve) => (this.#settle = resolve));
    const died = (cause: unknown): void => {
      const message =
        'A zflate worker died before its job was done, usually because it was terminated or ran ' +
        'out of memory. Try again: the next call starts a new one.';
      this.kill(new Error(message, { cause }));
    };
    if (this.#worker.on) {
      this.#worker.on('message', (reply) => this.#receive(reply as Reply));
      for (const event of ['error', 'messageerror', 'exit']) this.#worker.on(event, died);
    } else {
      this.#worker.addEventListener!('message', (event) => this.#receive(event.data as Reply));
      for (const event of ['error', 'messageerror']) this.#worker.addEventListener!(event, died);
    }
  }

  /** Copies `input` to `mailbox` at once, and gives that away. The answer brings it back. */
  run<J extends Job>(job: J, input: Uint8Array, mailbox: Mailbox): Promise<Answer<J>> {
    return new Promise((resolve, reject) => {
      copyMail(input, new Uint8Array(mailbox));
      const request: Request = { ...job, mailbox, inputLength: input.length };
      this.#worker.postMessage(request, transferList(mailbox));
      this.#unanswered.push({ resolve, reject });
    });
  }

  /** A busy worker keeps the process alive, and an idle one does not. */
  setBusy(busy: boolean): void {
    if (busy) this.#worker.ref?.();
    else this.#worker.unref?.();
  }

  /** Ends the worker, and fails its jobs with `reason`. */
  kill(reason: unknown): void {
    if (this.state === 'dead') return;
    this.state = 'dead';
    this.#worker.terminate();
    this.#settle();
    for (const { reject } of this.#unanswered.splice(0)) reject(reason);
  }

  #receive(reply: Reply): void {
    if ('outcome' in reply) {
      this.#unanswered.shift()?.resolve(reply);
    } else if ('crash' in reply) {
      const message =
        `A zflate worker failed with "${reply.crash}". Unless memory ran out, check that its ` +
        'file comes from the same version of zflate as the code that started it.';
      this.kill(new Error(message));
    } else if (this.state === 'starting') {
      this.state = 'running';
      this.#settle();
    }
  }
}
