// Starts workers when jobs wait for them, keeps them, and lets calls take turns at them.

import { JobBuffers } from './job-buffers.js';
import { Thread, type WorkerLike } from './thread.js';

export type WorkerFactory = () => WorkerLike;

/** One call, as the pool sees it. */
export interface Client {
  /** It may use this many of the pool's threads, counted from the first. */
  readonly workers: number;
  /** How many of its jobs a thread may have at once. */
  readonly depth: number;
  /** Set when a worker has failed to start. No more are started for this call. */
  startFailure: { readonly cause: unknown } | undefined;
  /** Throws if the process has no room for another worker, beside those that are still `starting`. */
  checkRoom(starting: number): void;
  /** Says that some of its jobs have found no thread yet. */
  onWaiting(): void;
}

/** Runs one job on a worker, or with none on the calling thread. It never rejects. */
export type Task = (thread?: Thread) => Promise<void>;

/** The threads from one factory. */
export class Pool {
  readonly buffers = new JobBuffers();
  private readonly threads: Thread[] = [];
  /** The threads that have tasks. All of a thread's are one client's, so an abort may end it. */
  private readonly busy = new Map<Thread, { readonly client: Client; load: number }>();
  /** The tasks that wait, with the client whose turn is next in front. */
  private readonly waiting = new Map<Client, Task[]>();

  constructor(private readonly createWorker: WorkerFactory) {}

  /** An `urgent` task goes before the client's others. */
  submit(client: Client, task: Task, urgent: boolean): void {
    const tasks = this.waiting.get(client) ?? [];
    if (urgent) tasks.unshift(task);
    else tasks.push(task);
    this.waiting.set(client, tasks);
    this.dispatch(client);
  }

  /** Takes a client's first waiting task out of the queue. */
  nextTask(client: Client): Task | undefined {
    const tasks = this.waiting.get(client);
    if (tasks?.length === 1) this.waiting.delete(client);
    return tasks?.shift();
  }

  /** Drops a client's waiting tasks. */
  leave(client: Client): void {
    this.waiting.delete(client);
  }

  /** Ends the threads that are at a client's tasks. */
  kill(client: Client, reason: unknown): void {
    for (const [thread, use] of this.busy) if (use.client === client) thread.kill(reason);
  }

  /** The threads that a client may use, and that are in one of these states. */
  threadsOf({ workers }: Client, ...states: Thread['state'][]): Thread[] {
    return this.threads.slice(0, workers).filter(({ state }) => states.includes(state));
  }

  /** Gives a client's tasks to idle threads first, then to new ones, then to its own busy ones. */
  private dispatch(client: Client): void {
    this.assign(client, 0);
    this.startThreads(client);
    // A thread that always had a next job would leave none for a new thread, and never come free for
    // another client.
    if (this.waiting.size === 1 && !this.threadsOf(client, 'starting').length) {
      for (let load = 1; load < client.depth; load++) this.assign(client, load);
    }
    if (this.waiting.has(client)) client.onWaiting();
  }

  /** Gives a task to each thread that has just `load` of them. */
  private assign(client: Client, load: number): void {
    for (const thread of this.threadsOf(client, 'ready')) {
      const use = this.busy.get(thread) ?? { client, load: 0 };
      const task = use.client === client && use.load === load && this.nextTask(client);
      if (!task) continue;
      use.load++;
      this.busy.set(thread, use);
      void task(thread).then(() => {
        if (--use.load === 0) this.busy.delete(thread);
        this.passOn(thread, client);
      });
    }
  }

  /** After a task: the client that has had its turn goes to the back, and the next gets the thread. */
  private passOn(thread: Thread, client: Client): void {
    const tasks = this.waiting.get(client);
    if (tasks && this.waiting.delete(client)) this.waiting.set(client, tasks);
    for (const next of this.waiting.keys()) {
      this.dispatch(next);
      if (this.busy.has(thread)) break;
    }
  }

  /** Sees to it that a thread is starting for each waiting task, as far as the client may have them. */
  private startThreads(client: Client): void {
    const wanted = this.waiting.get(client)?.length ?? 0;
    let starting = this.threadsOf(client, 'starting', 'late').length;
    for (let at = 0; at < client.workers && starting < wanted && !client.startFailure; at++) {
      if (this.threads[at] && this.threads[at].state !== 'dead') continue;
      try {
        client.checkRoom(starting++);
        this.threads[at] = new Thread(this.createWorker(), (thread) => this.onChange(thread));
      } catch (cause) {
        client.startFailure = { cause };
      }
    }
  }

  private onChange(thread: Thread): void {
    const cause = thread.state === 'dead' && thread.startError;
    for (const client of [...this.waiting.keys()]) {
      if (cause && this.threads.indexOf(thread) < client.workers) client.startFailure ??= { cause };
      this.dispatch(client);
    }
  }
}

let pools: WeakMap<WorkerFactory, Pool> | undefined;

export function poolFor(createWorker: WorkerFactory): Pool {
  pools ??= new WeakMap();
  if (!pools.has(createWorker)) pools.set(createWorker, new Pool(createWorker));
  return pools.get(createWorker)!;
}
