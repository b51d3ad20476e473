import { Mailboxes } from './job-buffers.js';
import { Thread, type WorkerLike } from './thread.js';
import type { Workload } from '../call/workloads.js';

export type WorkerFactory = () => WorkerLike;

/** One call, as the pool sees it. */
export interface Client {
  /** It may use this many of the pool's seats, counted from the first. */
  readonly workers: number;
  readonly workload: Workload;
}

/** One job's use of a seat. It reports to its own client, and never rejects. */
export type Task = (seat: Seat) => Promise<void>;

/** A place in the pool for one thread, which is started when first needed, and kept. */
export class Seat {
  /** How many tasks are at the seat, and whose they all are. */
  load = 0;
  client: Client | undefined;
  readonly #createWorker: WorkerFactory;
  #thread: Thread | undefined;

  constructor(createWorker: WorkerFactory) {
    this.#createWorker = createWorker;
  }

  /** Nothing unless one is up and running. */
  get thread(): Thread | undefined {
    return this.#thread?.state === 'running' ? this.#thread : undefined;
  }

  /** Resolves to the thread once it is up, or to nothing if no worker can start. */
  async start(): Promise<Thread | undefined> {
    try {
      if (this.#thread?.state !== 'starting') this.#thread = new Thread(this.#createWorker());
    } catch {
      return undefined;
    }
    await this.#thread.settled;
    return this.thread;
  }
}

/** The threads from one factory. Calls take turns at them. */
export class Pool {
  readonly mailboxes = new Mailboxes();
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

  /** Starts as many of a client's tasks as there is room for, on the least busy seats first. */
  #admit(client: Client, tasks: Task[]): void {
    // A seat that always had a next job would never come free for another client.
    const depth = this.#waiting.size > 1 ? 1 : client.workload.depth;
    for (let load = 0; load < depth; load++) {
      for (let index = 0; index < client.workers && tasks.length; index++) {
        const seat = (this.#seats[index] ??= new Seat(this.#createWorker));
        const hasRoom = seat.load === load && (!load || seat.client === client);
        if (hasRoom) void this.#occupy(seat, client, tasks.shift()!);
      }
    }
    if (!tasks.length) this.#waiting.delete(client);
  }

  async #occupy(seat: Seat, client: Client, task: Task): Promise<void> {
    seat.client = client;
    if (seat.load++ === 0) seat.thread?.setBusy(true);
    await task(seat);
    if (--seat.load === 0) {
      seat.thread?.setBusy(false);
      seat.client = undefined;
    }

    // The client that has had its turn goes to the back.
    const own = this.#waiting.get(client);
    if (own && this.#waiting.delete(client)) this.#waiting.set(client, own);
    for (const [next, tasks] of this.#waiting) {
      this.#admit(next, tasks);
      if (seat.load) break;
    }
  }
}

let pools: WeakMap<WorkerFactory, Pool> | undefined;

export function poolFor(createWorker: WorkerFactory): Pool {
  pools ??= new WeakMap();
  if (!pools.has(createWorker)) pools.set(createWorker, new Pool(createWorker));
  return pools.get(createWorker)!;
}
