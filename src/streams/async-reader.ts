import { type Codec, endedError } from '../codec/codec.js';
import type { AbortSignalLike } from '../progress.js';
import type { Bytes } from '../types.js';
import { Passage, type Reading } from './passage.js';
import type { AdapterOptions, ChunkResult } from './pump.js';
import { type AsyncSource, openAsyncSource } from './sources.js';

/** Options for an {@link AsyncReader}. */
export interface AsyncReaderOptions extends AdapterOptions {
  /** Aborting rejects the current read and all later ones, and closes the source. */
  signal?: AbortSignalLike | undefined;
}

/**
 * A `Reader` for sources that take time. Reads that overlap are served in turn. The source is
 * closed when the stream ends, fails or is aborted, unless `leaveOpen` is set.
 */
export class AsyncReader implements AsyncIterable<Bytes> {
  #passage: Passage;
  /** Settles when the latest read has. */
  #turn: Promise<unknown> | undefined;
  readonly #options: AsyncReaderOptions;

  constructor(codec: Codec, source: AsyncSource, options?: AsyncReaderOptions) {
    this.#options = { ...options };
    this.#passage = this.#open(codec, source);
  }

  /** Puts some output in `into`, and resolves to how much: 0 only at the end. */
  read(into: Uint8Array): Promise<number> {
    return this.#run(this.#passage.read(into));
  }

  /** Fills `into`, or rejects with `TRUNCATED`, with what there was in the error's `partial`. */
  readExactly(into: Uint8Array): Promise<void> {
    return this.#run(this.#passage.readExactly(into));
  }

  /** All the output that is left, as one array. */
  readAll(): Promise<Bytes> {
    return this.#run(this.#passage.readAll());
  }

  /** The output in chunks of at most 64 KiB. Leaving the loop early closes the reader. */
  async *[Symbol.asyncIterator](): AsyncIterator<Bytes> {
    try {
      for (let chunk; (chunk = await this.#run(this.#passage.readChunk())).length;) yield chunk;
    } finally {
      if (this.#passage.closeSource) await this.close();
    }
  }

  /** Resets the codec and starts on another source. Resolves once the last source is closed. */
  reset(source: AsyncSource): Promise<void> {
    const { codec } = this.#passage;
    const closing = this.close();
    codec.reset();
    this.#passage = this.#open(codec, source);
    return closing;
  }

  /** Stops reading, even in mid-read, and closes the source unless `leaveOpen` is set. */
  async close(): Promise<void> {
    await this.#passage.abandon(endedError());
  }

  #open(codec: Codec, source: AsyncSource): Passage {
    const { signal, leaveOpen } = this.#options;
    /** Rejects the wait for a chunk, while there is one. */
    let interrupt: ((reason: unknown) => void) | undefined;
    const onAbort = (): unknown => (passage.abandon(signal!.reason) as Promise<void>).catch(ignore);
    const passage: Passage = new Passage(
      codec,
      () =>
        new Promise((resolve, reject) => {
          interrupt = reject;
          Promise.resolve(chunks.next()).then(resolve, reject);
        }).finally(() => (interrupt = undefined)),
      async (reason) => {
        interrupt?.(reason);
        signal?.removeEventListener('abort', onAbort);
        const closing = Promise.resolve(leaveOpen || chunks.return?.(reason));
        chunks.release?.();
        // A generator that is stuck in `next` would keep its `return` waiting just as long.
        if (interrupt) closing.catch(ignore);
        else await closing;
      },
    );
    // Opening locks a stream, so it comes after the codec has been checked.
    const chunks = openAsyncSource(source);
    if (signal?.aborted) onAbort();
    else signal?.addEventListener('abort', onAbort);
    return passage;
  }

  #run<T>(reading: Reading<T>): Promise<T> {
    const passage = this.#passage;
    const result = Promise.resolve(this.#turn).then(async () => {
      try {
        let step = reading.next();
        while (!step.done) {
          step = await (step.value as Promise<ChunkResult>).then(
            (chunk) => reading.next(chunk),
            (reason: unknown) => reading.throw(reason),
          );
        }
        return step.value;
      } finally {
        await (passage.settle() as Promise<void> | undefined)?.catch(ignore);
      }
    });
    this.#turn = result.then(ignore, ignore);
    return result;
  }
}

/** For a failure that comes on top of one already reported. */
function ignore(): void {}
