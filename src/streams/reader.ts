import type { Codec } from '../codec/codec.js';
import type { Bytes } from '../types.js';
import { Pump } from './pump.js';
import {
  type AdapterOptions,
  closedError,
  read,
  readAll,
  readChunk,
  readExactly,
  type Reading,
} from './reading.js';
import { type Chunks, openSource, type Source } from './sources.js';

/**
 * Pulls a source through a codec, only as far as each read needs. Data that came before a fault is
 * delivered first. The source is closed when the stream ends or fails, unless `leaveOpen` is set.
 */
export class Reader implements Iterable<Bytes> {
  #pump: Pump;
  #chunks: Chunks | undefined;
  #closed = false;
  /** What the source threw. A chunk may be missing after that, so the reader cannot go on. */
  #failure: { reason: unknown } | undefined;
  readonly #leaveOpen: boolean | undefined;

  constructor(codec: Codec, source: Source, options?: AdapterOptions) {
    this.#pump = new Pump(codec);
    this.#chunks = openSource(source);
    this.#leaveOpen = options?.leaveOpen;
  }

  /** Puts some output in `into`, and returns how much: 0 only at the end. */
  read(into: Uint8Array): number {
    return this.#run(read(this.#pump, into));
  }

  /** Fills `into`, or throws `TRUNCATED` with what there was in the error's `partial`. */
  readExactly(into: Uint8Array): void {
    this.#run(readExactly(this.#pump, into));
  }

  /** All the output that is left, as one array. */
  readAll(): Bytes {
    return this.#run(readAll(this.#pump));
  }

  /** The output in chunks of at most 64 KiB. Leaving the loop early closes the reader. */
  *[Symbol.iterator](): Iterator<Bytes> {
    try {
      for (let chunk; (chunk = this.#run(readChunk(this.#pump))).length;) yield chunk;
    } finally {
      if (this.#chunks) this.close();
    }
  }

  /** Closes the current source, resets the codec and starts on another source. */
  reset(source: Source): void {
    const chunks = openSource(source);
    this.close();
    this.#pump.codec.reset();
    this.#pump = new Pump(this.#pump.codec);
    this.#chunks = chunks;
    this.#closed = false;
    this.#failure = undefined;
  }

  /** Stops reading, and closes the source unless `leaveOpen` is set. */
  close(): void {
    this.#closed = true;
    this.#dropSource();
  }

  #run<T>(reading: Reading<T>): T {
    if (this.#failure) throw this.#failure.reason;
    if (this.#closed) throw closedError();
    const pump = this.#pump;
    try {
      for (;;) {
        const step = reading.next();
        if (step.done) return step.value;
        this.#pull();
      }
    } finally {
      if (pump.ended || pump.codec.coder.error || this.#failure) this.#dropSource();
    }
  }

  #pull(): void {
    try {
      this.#pump.accept(this.#chunks!.next());
    } catch (reason) {
      this.#failure = { reason };
      throw reason;
    }
  }

  #dropSource(): void {
    const chunks = this.#chunks;
    this.#chunks = undefined;
    if (!this.#leaveOpen) chunks?.return?.();
  }
}
