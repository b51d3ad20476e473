import { type Codec, endedError } from '../codec/codec.js';
import type { Bytes } from '../types.js';
import { Passage, type Reading } from './passage.js';
import type { AdapterOptions, ChunkResult } from './pump.js';
import { openSource, type Source } from './sources.js';

/**
 * Pulls a source through a codec, only as far as each read needs. Data that came before a fault is
 * delivered first. The source is closed when the stream ends or fails, unless `leaveOpen` is set.
 */
export class Reader implements Iterable<Bytes> {
  #passage: Passage;
  readonly #options: AdapterOptions;

  constructor(codec: Codec, source: Source, options?: AdapterOptions) {
    this.#options = { ...options };
    this.#passage = this.#open(codec, source);
  }

  /** Puts some output in `into`, and returns how much: 0 only at the end. */
  read(into: Uint8Array): number {
    return this.#run(this.#passage.read(into));
  }

  /** Fills `into`, or throws `TRUNCATED` with what there was in the error's `partial`. */
  readExactly(into: Uint8Array): void {
    this.#run(this.#passage.readExactly(into));
  }

  /** All the output that is left, as one array. */
  readAll(): Bytes {
    return this.#run(this.#passage.readAll());
  }

  /** The output in chunks of at most 64 KiB. Leaving the loop early closes the reader. */
  *[Symbol.iterator](): Iterator<Bytes> {
    try {
      for (let chunk; (chunk = this.#run(this.#passage.readChunk())).length;) yield chunk;
    } finally {
      if (this.#passage.closeSource) this.close();
    }
  }

  /** Closes the current source, resets the codec and starts on another source. */
  reset(source: Source): void {
    const passage = this.#open(this.#passage.codec, source);
    this.close();
    passage.codec.reset();
    this.#passage = passage;
  }

  /** Stops reading, and closes the source unless `leaveOpen` is set. */
  close(): void {
    this.#passage.abandon(endedError());
  }

  #open(codec: Codec, source: Source): Passage {
    const chunks = openSource(source);
    return new Passage(
      codec,
      () => chunks.next(),
      () => this.#options.leaveOpen || chunks.return?.(),
    );
  }

  #run<T>(reading: Reading<T>): T {
    try {
      let step = reading.next();
      while (!step.done) step = reading.next(step.value as ChunkResult);
      return step.value;
    } finally {
      this.#passage.settle();
    }
  }
}
