import type { Codec } from '../codec/codec.js';
import type { AbortSignalLike } from '../progress.js';
import type { Bytes } from '../types.js';
import { type ChunkResult, Pump } from './pump.js';
import {
  type AdapterOptions,
  closedError,
  read,
  readAll,
  readChunk,
  readExactly,
  type Reading,
} from './reading.js';
import { type AsyncSource, openAsyncSource } from './sources.js';

/** Options for an {@link AsyncReader}. */
export interface AsyncReaderOptions extends AdapterOptions {
  /** Aborting rejects the current read and all later ones, and closes the source. */
  signal?: AbortSignalLike | undefined;
}

/** One source's way through the codec. */
class Passage {
  readonly pump: Pump;
  /** Why no more can be read, once that is so. */
  #failure: { reason: unknown } | undefined;
  #chunks: ReturnType<typeof openAsyncSource> | undefined;
  /** Rejects the wait for a chunk, while there is one. */
  #interrupt: ((reason: unknown) => void) | undefined;
  readonly #options: AsyncReaderOptions;
  readonly #onAbort = (): void => void this.stop(this.#options.signal!.reason).catch(ignore);

  constructor(codec: Codec, source: AsyncSource, options: AsyncReaderOptions) {
    this.pump = new Pump(codec);
    this.#chunks = openAsyncSource(source);
    this.#options = options;
    if (options.signal?.aborted) this.#onAbort();
    else options.signal?.addEventListener('abort', this.#onAbort);
  }

  get open(): boolean {
    return !!this.#chunks;
  }

  async run<T>(reading: Reading<T>): Promise<T> {
    const { pump } = this;
    try {
      for (;;) {
        if (this.#failure) throw this.#failure.reason;
        const step = reading.next();
        if (step.done) return step.value;
        await this.#pull().catch((reason: unknown) => this.stop(reason).catch(ignore));
      }
    } finally {
      const { error } = pump.codec.coder;
      if (pump.ended || error) await this.#dropSource(error).catch(ignore);
    }
  }

  /** Makes every read fail with `reason`, and closes the source. */
  stop(reason: unknown): Promise<void> {
    this.#failure ??= { reason };
    this.#interrupt?.(reason);
    return this.#dropSource(reason);
  }

  async #pull(): Promise<void> {
    const result = await new Promise<ChunkResult>((resolve, reject) => {
      this.#interrupt = reject;
      Promise.resolve(this.#chunks!.next()).then(resolve, reject);
    });
    this.#interrupt = undefined;
    if (!this.#failure) this.pump.accept(result);
  }

  async #dropSource(reason: unknown): Promise<void> {
    const chunks = this.#chunks;
    this.#chunks = undefined;
    this.#options.signal?.removeEventListener('abort', this.#onAbort);
    const closing = Promise.resolve(this.#options.leaveOpen || chunks?.return?.(reason));
    chunks?.release?.();
    // A generator that is stuck in `next` would keep its `return` waiting just as long.
    if (this.#interrupt) closing.catch(ignore);
    else await closing;
  }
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

  constructor(codec: Codec, source: AsyncSource, options: AsyncReaderOptions = {}) {
    this.#options = { ...options };
    this.#passage = new Passage(codec, source, this.#options);
  }

  /** Puts some output in `into`, and resolves to how much: 0 only at the end. */
  read(into: Uint8Array): Promise<number> {
    return this.#run(read(this.#passage.pump, into));
  }

  /** Fills `into`, or rejects with `TRUNCATED`, with what there was in the error's `partial`. */
  readExactly(into: Uint8Array): Promise<void> {
    return this.#run(readExactly(this.#passage.pump, into));
  }

  /** All the output that is left, as one array. */
  readAll(): Promise<Bytes> {
    return this.#run(readAll(this.#passage.pump));
  }

  /** The output in chunks of at most 64 KiB. Leaving the loop early closes the reader. */
  async *[Symbol.asyncIterator](): AsyncIterator<Bytes> {
    try {
      for (let chunk; (chunk = await this.#run(readChunk(this.#passage.pump))).length;) yield chunk;
    } finally {
      if (this.#passage.open) await this.close();
    }
  }

  /** Resets the codec and starts on another source. Resolves once the last source is closed. */
  reset(source: AsyncSource): Promise<void> {
    const { codec } = this.#passage.pump;
    const closing = this.close();
    codec.reset();
    this.#passage = new Passage(codec, source, this.#options);
    return closing;
  }

  /** Stops reading, even in mid-read, and closes the source unless `leaveOpen` is set. */
  close(): Promise<void> {
    return this.#passage.stop(closedError());
  }

  #run<T>(reading: Reading<T>): Promise<T> {
    const passage = this.#passage;
    const result = Promise.resolve(this.#turn).then(() => passage.run(reading));
    this.#turn = result.then(ignore, ignore);
    return result;
  }
}

/** For a failure that comes on top of one already reported. */
function ignore(): void {}
