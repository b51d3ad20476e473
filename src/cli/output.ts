import type { BufferPair } from './source.js';

/** Takes bytes, which must stay as they are until it resolves. */
export type Write = (bytes: Uint8Array) => Promise<void>;

/**
 * Writes in the background, so that the codec need not wait for the system. Bytes go out at once if
 * no write is under way, and otherwise gather in the other buffer.
 */
export class Output {
  /** How many bytes wait in the first buffer. The second is the one being written. */
  #waiting = 0;
  /** Never rejects. */
  #writing: Promise<void> | undefined;
  #failure: { reason: unknown } | undefined;

  constructor(
    private readonly send: Write,
    private readonly buffers: BufferPair,
  ) {}

  /** Resolves once `bytes` are copied. Throws if an earlier write has failed. */
  async write(bytes: Uint8Array): Promise<void> {
    for (let rest = bytes; rest.length;) {
      if (this.#waiting === this.buffers[0].length) await this.#writing;
      if (this.#failure) throw this.#failure.reason;
      const [buffer] = this.buffers;
      const part = rest.subarray(0, buffer.length - this.#waiting);
      buffer.set(part, this.#waiting);
      this.#waiting += part.length;
      rest = rest.subarray(part.length);
      if (!this.#writing) this.#sendWaiting();
    }
  }

  /** Resolves once everything is written. Call it in every case, before the buffers are used again. */
  async flush(): Promise<void> {
    while (this.#writing) await this.#writing;
    if (this.#failure) throw this.#failure.reason;
  }

  #sendWaiting(): void {
    const bytes = this.buffers[0].subarray(0, this.#waiting);
    this.buffers.reverse();
    this.#waiting = 0;
    this.#writing = this.send(bytes).then(
      () => {
        this.#writing = undefined;
        if (this.#waiting) this.#sendWaiting();
      },
      (reason: unknown) => {
        this.#writing = undefined;
        this.#failure = { reason };
      },
    );
  }
}
