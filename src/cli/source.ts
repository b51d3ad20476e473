import { readSomeAsync } from '../node/descriptor.js';
import { concat, EMPTY } from '../support/bytes.js';
import { Gatherer } from '../support/gatherer.js';
import type { Input } from './input.js';

/** Two buffers that take turns: the command works on one while the system works on the other. */
export type BufferPair = [Uint8Array, Uint8Array];

/** An input's bytes, in chunks. A file's next chunk is read while the one before is worked on. */
export class Source {
  /** How many bytes have been handed out and not put back. */
  position = 0;
  /** The input's length, if it is a file. */
  readonly size: number | undefined;
  #putBack: Uint8Array = EMPTY;
  #reading: Promise<Uint8Array> | undefined;
  #ended = false;

  constructor(
    private readonly input: Input,
    private readonly buffers: BufferPair,
    private readonly onProgress: (position: number, size: number | undefined) => void,
  ) {
    this.size = input.stats.isFile() ? Number(input.stats.size) : undefined;
  }

  /** The next bytes, which last until the next call. Empty at the end. */
  async read(): Promise<Uint8Array> {
    const chunk = this.#putBack.length ? this.#putBack : await this.#fetch();
    this.#putBack = EMPTY;
    this.position += chunk.length;
    this.onProgress(this.position, this.size);
    return chunk;
  }

  /** Makes `bytes`, the latest that were read, the next ones again. */
  unread(bytes: Uint8Array): void {
    this.#putBack = this.#putBack.length ? concat([bytes, this.#putBack]) : bytes;
    this.position -= bytes.length;
  }

  /** The next bytes without taking them: at least `count`, unless the input ends before. */
  async peek(count: number): Promise<Uint8Array> {
    let bytes = await this.read();
    if (bytes.length < count) {
      const gatherer = new Gatherer();
      gatherer.add(bytes);
      while (gatherer.length < count && !this.#ended) gatherer.add(await this.read());
      bytes = gatherer.finish();
    }
    this.unread(bytes);
    return bytes;
  }

  /** Leaving the loop early leaves the rest to be read. */
  async *chunks(): AsyncGenerator<Uint8Array, void, void> {
    for (let chunk = await this.read(); chunk.length; chunk = await this.read()) yield chunk;
  }

  /** Resolves once the descriptor may be closed and the buffers used again. */
  async stop(): Promise<void> {
    this.#ended = true;
    await this.#reading?.catch(() => {});
  }

  async #fetch(): Promise<Uint8Array> {
    if (this.#ended) return EMPTY;
    const chunk = await (this.#reading ?? this.#startReading());
    this.#reading = undefined;
    this.#ended ||= !chunk.length;
    // A read from a pipe may never return, and Node cannot exit before it has.
    if (!this.#ended && this.size !== undefined) void this.#startReading();
    return chunk;
  }

  #startReading(): Promise<Uint8Array> {
    const [buffer] = this.buffers.reverse();
    this.#reading = readSomeAsync(this.input.fd, buffer).then((count) => buffer.subarray(0, count));
    // A failure is met by whoever asks for this chunk.
    this.#reading.catch(() => {});
    return this.#reading;
  }
}
