// How a caller follows and stops long asynchronous work.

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

export function throwIfAborted(signal: AbortSignalLike | undefined): void {
  if (signal?.aborted) throw signal.reason;
}

/** Calls `abort` when `signal` is aborted, or at once if it is. Returns a function that stops listening. */
export function whenAborted(
  signal: AbortSignalLike | undefined,
  abort: (reason: unknown) => void,
): () => void {
  const listener = (): void => abort(signal!.reason);
  if (signal?.aborted) listener();
  else signal?.addEventListener('abort', listener);
  return () => signal?.removeEventListener('abort', listener);
}

/** Settles as `promise` does, or rejects as soon as `signal` is aborted. */
export function unlessAborted<T>(
  promise: Promise<T>,
  signal: AbortSignalLike | undefined,
): Promise<T> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    promise.then(resolve, reject).finally(whenAborted(signal, reject));
  });
}

/** For a promise's failure that is reported elsewhere, or that comes on top of one that is. */
export function ignore(): void {}
