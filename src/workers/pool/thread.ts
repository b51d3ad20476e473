// One worker, whether the web's kind or Node's, as the calling thread sees it.

import { copyBytes, type JobBuffer, transferList } from './job-buffers.js';
import type { Answer, Job, Reply, Request } from './messages.js';

/** A web `Worker`, or one from `node:worker_threads`. */
export interface WorkerLike {
  postMessage(message: unknown, transfer: ArrayBuffer[]): void;
  terminate(): unknown;
}

/** What only one of the two kinds has. */
interface Extras {
  on?(event: string, listener: (value: unknown) => void): void;
  addEventListener?(event: string, listener: (event: WorkerEvent) => void): void;
  ref?(): void;
  unref?(): void;
}

interface WorkerEvent {
  readonly data?: unknown;
  readonly message?: string;
}

/** How long calls wait for a worker to say that it is ready. It may still join them after that. */
const START_MILLISECONDS = 1000;

const START_ADVICE =
  "Check that its file is where the bundle expects it, that it imports 'zflate/workers/worker', " +
  'and that no security policy blocks it.';

/** It does its jobs in the order in which it is given them. */
export class Thread {
  /** A `'late'` worker is still starting, but nobody waits for it any more. */
  state: 'starting' | 'late' | 'ready' | 'dead' = 'starting';
  /** Why it is late, or why it ended before it was ready. */
  startError: Error | undefined;
  private readonly unanswered: { resolve(answer: Answer): void; reject(reason: unknown): void }[] =
    [];
  private readonly timer: ReturnType<typeof setTimeout>;

  /** `onChange` is called whenever `state` has changed. */
  constructor(
    private readonly worker: WorkerLike & Extras,
    private readonly onChange: (thread: Thread) => void,
  ) {
    if (worker.on) {
      worker.on('message', (reply) => this.receive(reply));
      for (const event of ['error', 'messageerror', 'exit']) worker.on(event, this.onDeath);
    } else {
      worker.addEventListener!('message', (event) => this.receive(event.data));
      for (const event of ['error', 'messageerror']) worker.addEventListener!(event, this.onDeath);
    }
    this.timer = setTimeout(() => {
      this.startError = new Error(`A zflate worker has not said that it is ready. ${START_ADVICE}`);
      this.become('late');
    }, START_MILLISECONDS);
  }

  /** Copies `input` to `buffer` at once, and gives that away. The answer brings it back. */
  run(job: Job, input: Uint8Array, buffer: JobBuffer): Promise<Answer> {
    return new Promise((resolve, reject) => {
      copyBytes(input, new Uint8Array(buffer));
      const request: Request = { ...job, buffer, inputLength: input.length };
      this.worker.postMessage(request, transferList(buffer));
      if (this.unanswered.push({ resolve, reject }) === 1) this.worker.ref?.();
    });
  }

  /** Ends the worker, and fails its jobs with `reason`. */
  kill(reason: unknown): void {
    if (this.state === 'dead') return;
    this.worker.terminate();
    for (const { reject } of this.unanswered.splice(0)) reject(reason);
    this.become('dead');
  }

  private get isStarting(): boolean {
    return this.state === 'starting' || this.state === 'late';
  }

  private become(state: Thread['state']): void {
    clearTimeout(this.timer);
    // A worker keeps a process alive only while it is starting or has jobs.
    this.worker.unref?.();
    this.state = state;
    this.onChange(this);
  }

  /** A user's own worker file may post other messages too. */
  private receive(message: unknown): void {
    const reply = Object(message) as Reply;
    if ('outcome' in reply) {
      this.unanswered.shift()?.resolve(reply);
      if (!this.unanswered.length) this.worker.unref?.();
    } else if ('crash' in reply) {
      const text =
        `A zflate worker failed with "${reply.crash}". Unless memory ran out, check that its ` +
        'file comes from the same version of zflate as the code that started it.';
      this.kill(new Error(text));
    } else if ('ready' in reply && this.isStarting) {
      this.startError = undefined;
      this.become('ready');
    }
  }

  private readonly onDeath = (cause: unknown): void => {
    if (this.isStarting) {
      const { message } = Object(cause) as WorkerEvent;
      const detail = message ? ` (${message})` : '';
      const text = `A zflate worker ended before it was ready${detail}. ${START_ADVICE}`;
      this.startError = new Error(text, { cause });
    }
    const text =
      'A zflate worker died before its job was done, usually because it was terminated or ran ' +
      'out of memory. Try again: the next call starts a new one.';
    this.kill(new Error(text, { cause }));
  };
}
