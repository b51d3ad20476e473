import { Thread, type WorkerLike } from './thread.js';

export type WorkerFactory = () => WorkerLike;

/** One call, as the pool sees it. */
export interface Client {
  /** It may use this many of the pool's seats, counted from the first. */
  readonly workers: number;
}

/** One job's use of a seat. It reports to its own client, and never rejects. */
export type Task = (seat: Seat) => Promise<void>;

/** A place in the pool for one thread, which is started when first needed, and kept. */
export class Seat {
  taken = false;
  readonly #createWorker: WorkerFactory;
  #thread: Thread | undefined;

  constructor(createWorker: WorkerFactory) {
    this.#createWorker = createWorker;
  }

  /** Nothing if none has started, or if it has died. */
  get thread(): Thread | undefined {
    return this.#thread?.alive ? this.#thread : undefined;
  }

  /** Resolves to a new thread, or to nothing if no worker can start. */
  async start(): Promise<Thread | undefined> {
    try {
      this.#thread = new Thread(this.#createWorker());
    } catch {
      return undefined;
    }
    await this.#thread.settled;
    return this.thread;
  }
}

/** The threads from one factory. Calls take turns at them, a job at a time. */
export class Pool {
  readonly #createWorker: WorkerFactory;
  readonly #seats: Seat[] = [];
  /** The tasks that wait, with the client whose turn is next in front. */
  readonly #waiting = new Map<Client, Task[]>();

  constructor(createWorker: WorkerFactory) {
    this.#createWorker = createWorker;
  }

  /** An `urgent` task goes before the client's others. */
  submit(client: Client, task: Task, urgent: boolean): void {
    const tasks = this.#waiting.get(client) ?? [];
    if (urgent) tasks.unshift(task);
    else tasks.push(task);
    this.#waiting.set(client, tasks);
    this.#admit(client, tasks);
  }

  /** Starts as many of a client's tasks as there are free seats for. */
  #admit(client: Client, tasks: Task[]): void {
    for (let index = 0; index < client.workers && tasks.length; index++) {
      const seat = (this.#seats[index] ??= new Seat(this.#createWorker));
      if (!seat.taken) void this.#occupy(seat, client, tasks.shift()!);
    }
    if (!tasks.length) this.#waiting.delete(client);
  }

  async #occupy(seat: Seat, client: Client, task: Task): Promise<void> {
    seat.taken = true;
    seat.thread?.setBusy(true);
    await task(seat);
    seat.thread?.setBusy(false);
    seat.taken = false;

    // The client that has had its turn goes to the back.
    const own = this.#waiting.get(client);
    if (own && this.#waiting.delete(client)) this.#waiting.set(client, own);
    for (const [next, tasks] of this.#waiting) {
      this.#admit(next, tasks);
      if (seat.taken) break;
    }
  }
}

let pools: WeakMap<WorkerFactory, Pool> | undefined;

export function poolFor(createWorker: WorkerFactory): Pool {
  pools ??= new WeakMap();
  if (!pools.has(createWorker)) pools.set(createWorker, new Pool(createWorker));
  return pools.get(createWorker)!;
}
