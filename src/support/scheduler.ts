// How long work on the calling thread lets timers, input and drawing have their turn. Awaiting a
// mere promise does not.

/** How long one job keeps the thread. */
const SLICE_MILLISECONDS = 4;

/** The globals that differ between runtimes. Any of them may be missing, or be a stub that throws. */
interface Runtime {
  setImmediate?: (task: () => void) => { _onImmediate?: unknown } | undefined;
  MessageChannel?: typeof MessageChannel;
  process?: { getBuiltinModule?(name: 'worker_threads'): Runtime };
}

/** Counts the time that one job has worked since it last let others run. Waiting does not count. */
export class TimeSlice {
  private spent = 0;

  get isUsedUp(): boolean {
    return this.spent >= SLICE_MILLISECONDS;
  }

  /** Does one step of the job. */
  measure<T>(step: () => T): T {
    const start = Date.now();
    const result = step();
    // The clock may be set back.
    this.spent += Math.max(0, Date.now() - start);
    return result;
  }

  /** Says that others have had their turn. */
  restart(): void {
    this.spent = 0;
  }

  /** Gives others their turn, and resolves with a new slice. */
  renew(): Promise<void> {
    this.restart();
    return nextTurn();
  }
}

/** Calls `task` as soon as the current code has run, and before any other task. */
export function soon(task: () => void): void {
  void Promise.resolve().then(() => task());
}

/** Resolves once other tasks have had a turn. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => later(resolve));
}

/**
 * Calls `task` once other tasks have had a turn, by the quickest way that works, even if a test has
 * replaced the timers. What it throws is an uncaught exception.
 */
export function later(task: () => void): void {
  const runtime = globalThis as Runtime;
  for (const schedule of [byImmediate, byMessage]) {
    try {
      if (schedule(runtime, task)) return;
    } catch {
      // Next.js's edge runtime has stubs that throw.
    }
  }
  // The last choice, since a timer takes 1 to 4 ms, and a whole second in a browser's hidden tab.
  setTimeout(task);
}

/**
 * Only Node's own `setImmediate` will do, which is known by what it returns. A fake one may never
 * call back, and React Native's and some polyfills call back before anything else has run.
 */
function byImmediate({ setImmediate }: Runtime, task: () => void): boolean {
  // The fakes of Sinon, Jest and Vitest have a `clock`, and would count the call as a pending timer.
  if (!setImmediate || 'clock' in setImmediate) return false;
  let isNodes = false;
  isNodes = !!setImmediate(() => isNodes && task())?._onImmediate;
  return isNodes;
}

/** Each task has a channel of its own, so that none stays open to keep a process alive. */
function byMessage(runtime: Runtime, task: () => void): boolean {
  // Jest's jsdom hides Node's global, but not its module.
  const Channel =
    runtime.MessageChannel ?? runtime.process?.getBuiltinModule?.('worker_threads').MessageChannel;
  if (!Channel) return false;
  const { port1, port2 } = new Channel();
  port1.onmessage = () => {
    port1.close();
    task();
  };
  port2.postMessage(null);
  return true;
}
