import { type AsyncSource, openAsyncSource } from '../../streams/sources.js';
import { EMPTY } from '../../support/bytes.js';

/** A chunk up to this size is taken whole, even if less was asked for. */
const WHOLE_CHUNK = 1 << 20;

/** Checks a chunk, and gives its bytes. `last` says that no chunk follows. */
export type ChunkReader = (chunk: unknown, last: boolean) => Uint8Array;

/** The input that has arrived and is still needed. Positions count from the start of the input. */
export interface Backlog {
  /** How far the input has arrived. */
  readonly end: number;
  /** Whether all of it has. */
  readonly complete: boolean;
  /** Whether a view outlasts the arrival of more input. */
  readonly isStable: boolean;
  /** Called whenever `end` or `complete` has changed. */
  onArrival: () => void;
  view(from: number, to: number): Uint8Array;
  /** Reads on in the background, until `end` has reached `position`. */
  request(position: number): void;
  /** Resolves when `end` or `complete` has changed. Rejects if the source has failed. */
  more(): Promise<void>;
  /** Says that nothing before `position` is needed any more. */
  release(position: number): void;
  /** Closes the source, if it has not ended. */
  close(reason?: unknown): void;
}

/** Input that is all there from the start. It is not copied unless it is moved. */
export class WholeBacklog implements Backlog {
  readonly end: number;
  readonly complete = true;
  readonly isStable = true;
  onArrival = (): void => {};
  /** The input from `#start` on. */
  #held: Uint8Array;
  #start = 0;

  constructor(bytes: Uint8Array) {
    this.#held = bytes;
    this.end = bytes.length;
  }

  /** How much of the input is still needed. */
  get heldLength(): number {
    return this.#held.length;
  }

  /** Copies what is still needed to `target`, which has just that length, and goes on from there. */
  moveTo(target: Uint8Array): void {
    target.set(this.#held);
    this.#held = target;
  }

  view(from: number, to: number): Uint8Array {
    return this.#held.subarray(from - this.#start, to - this.#start);
  }

  release(position: number): void {
    if (position <= this.#start) return;
    this.#held = this.view(position, this.end);
    this.#start = position;
  }

  request(): void {}
  async more(): Promise<void> {}
  close(): void {}
}

/** Input from a source. Each chunk is copied before the next is asked for. */
export class SourceBacklog implements Backlog {
  end = 0;
  complete = false;
  readonly isStable = false;
  onArrival = (): void => {};

  readonly #source: ReturnType<typeof openAsyncSource>;
  readonly #readChunk: ChunkReader;
  #sourceEnded = false;
  #closed = false;
  #failure: { reason: unknown } | undefined;
  /** What is left of the source's latest chunk. */
  #chunk: Uint8Array = EMPTY;

  #buffer = EMPTY;
  /** The positions of the buffer's first byte, and of the first that is still needed. */
  #origin = 0;
  #start = 0;

  #requested = 0;
  #reading = false;
  #wake = (): void => {};

  constructor(source: AsyncSource, readChunk: ChunkReader) {
    this.#source = openAsyncSource(source);
    this.#readChunk = readChunk;
  }

  view(from: number, to: number): Uint8Array {
    return this.#buffer.subarray(from - this.#origin, to - this.#origin);
  }

  request(position: number): void {
    this.#requested = Math.max(this.#requested, position);
    if (!this.#reading) void this.#read();
  }

  async more(): Promise<void> {
    const { end } = this;
    if (!this.#failure && !this.complete) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
        this.request(end + 1);
      });
    }
    // What came before a failure is dealt with first.
    if (this.#failure && this.end === end) throw this.#failure.reason;
  }

  release(position: number): void {
    this.#start = Math.max(this.#start, position);
  }

  close(reason?: unknown): void {
    if (this.#closed) return;
    this.#closed = true;
    // Not awaited: a source that is stuck in a read would never answer.
    if (!this.#sourceEnded)
      new Promise((end) => end(this.#source.return?.(reason))).catch(() => {});
    this.#source.release?.();
  }

  async #read(): Promise<void> {
    this.#reading = true;
    try {
      while (this.end < this.#requested && !this.complete && !this.#closed && !this.#failure) {
        if (!this.#chunk.length) {
          const { done, value } = await this.#source.next();
          if (this.#closed) break;
          this.#sourceEnded = !!done;
          this.#chunk = this.#readChunk(done ? EMPTY : value, this.#sourceEnded);
        }
        const part = this.#chunk.subarray(0, Math.max(this.#requested - this.end, WHOLE_CHUNK));
        this.#append(part);
        this.#chunk = this.#chunk.subarray(part.length);
        this.complete = this.#sourceEnded && !this.#chunk.length;
        if (!part.length && !this.complete) continue;
        this.onArrival();
        this.#wake();
      }
    } catch (reason) {
      this.#failure = { reason };
      this.#wake();
    }
    this.#reading = false;
  }

  #append(bytes: Uint8Array): void {
    if (this.end + bytes.length > this.#origin + this.#buffer.length) {
      // With half of the buffer left free, each byte is moved once on average at the most.
      const kept = this.view(this.#start, this.end);
      const needed = 2 * (kept.length + bytes.length);
      if (this.#buffer.length < needed) {
        this.#buffer = new Uint8Array(Math.max(needed, 2 * this.#buffer.length));
      }
      this.#buffer.set(kept);
      this.#origin = this.#start;
    }
    this.#buffer.set(bytes, this.end - this.#origin);
    this.end += bytes.length;
  }
}
