// What the long-running asynchronous functions share.

/** The part of an `AbortSignal` that zflate uses. */
export interface AbortSignalLike {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

/** How far some work has come. */
export interface Progress {
  /** The input bytes dealt with. */
  bytesRead: number;
  /** The output bytes made from them. */
  bytesWritten: number;
}

/** Options for work that takes a while. */
export interface ProgressOptions {
  /** Called now and then, and at the end. */
  onProgress?: ((progress: Progress) => void) | undefined;
  /** Aborting stops the work, which rejects with the signal's reason. */
  signal?: AbortSignalLike | undefined;
}

/** How long asynchronous work keeps the thread before it lets timers and input have a turn. */
export const SLICE_MILLISECONDS = 4;

export function throwIfAborted(signal: AbortSignalLike | undefined): void {
  if (signal?.aborted) throw signal.reason;
}

/** Resolves after timers and input have had a turn, which awaiting a mere promise does not give. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}

/**
 * Lets other tasks run, as `nextTask` does, but by the quickest way that the engine has. A timer
 * takes 1 to 4 ms, and a whole second in a browser's hidden tab.
 */
function nextTurn(): Promise<void> {
  const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => unknown };
  if (setImmediate) return new Promise((resolve) => setImmediate(resolve));
  if (typeof MessageChannel !== 'function') return nextTask();
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}

/** Counts the time that one job has worked since it last let others run. Waiting does not count. */
export class TimeSlice {
  private spent = 0;

  get isUsedUp(): boolean {
    return this.spent >= SLICE_MILLISECONDS;
  }

  measure<T>(work: () => T): T {
    const start = Date.now();
    const result = work();
    // The clock may be set back.
    this.spent += Math.max(0, Date.now() - start);
    return result;
  }

  /** Resolves when others have had their turn. */
  renew(): Promise<void> {
    this.spent = 0;
    return nextTurn();
  }
}

/** Makes a function to await between steps of work. It yields once a slice of time is used up. */
export function createPacer(signal: AbortSignalLike | undefined): () => Promise<void> {
  let sliceStart = Date.now();
  return async () => {
    if (Date.now() - sliceStart >= SLICE_MILLISECONDS) {
      await nextTurn();
      sliceStart = Date.now();
    }
    throwIfAborted(signal);
  };
}

/** Settles as `promise` does, or rejects as soon as `signal` is aborted. */
export function unlessAborted<T>(
  promise: Promise<T>,
  signal: AbortSignalLike | undefined,
): Promise<T> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
