import { Thread, type WorkerLike } from './thread.js';

export type WorkerFactory = () => WorkerLike;

/** The threads from one factory, shared by all calls. They start when first needed, and are kept. */
export class Pool {
  readonly #idle: Thread[] = [];
  readonly #waiting: { limit: number; admit: () => void }[] = [];
  #busy = 0;

  constructor(readonly createWorker: WorkerFactory) {}

  /** Calls `use` once fewer than `limit` threads are busy, with a way to get a thread of its own. */
  async withThread<T>(
    limit: number,
    use: (take: () => Promise<Thread | undefined>) => Promise<T>,
  ): Promise<T> {
    await new Promise<void>((admit) => {
      this.#waiting.push({ limit, admit });
      this.#admit();
    });
    let thread: Thread | undefined;
    try {
      return await use(async () => (thread = await this.#take()));
    } finally {
      thread?.setBusy(false);
      if (thread?.alive) this.#idle.push(thread);
      this.#busy--;
      this.#admit();
    }
  }

  #admit(): void {
    while (this.#waiting.length && this.#busy < this.#waiting[0].limit) {
      this.#busy++;
      this.#waiting.shift()!.admit();
    }
  }

  /** Nothing if no worker can start. */
  async #take(): Promise<Thread | undefined> {
    for (let thread; (thread = this.#idle.pop());) {
      if (!thread.alive) continue;
      thread.setBusy(true);
      return thread;
    }
    try {
      const thread = new Thread(this.createWorker());
      return (await thread.started) && thread.alive ? thread : undefined;
    } catch {
      return undefined;
    }
  }
}

let pools: WeakMap<WorkerFactory, Pool> | undefined;

export function poolFor(createWorker: WorkerFactory): Pool {
  pools ??= new WeakMap();
  if (!pools.has(createWorker)) pools.set(createWorker, new Pool(createWorker));
  return pools.get(createWorker)!;
}
