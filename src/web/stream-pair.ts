import { EMPTY, viewBytes } from '../bytes.js';
import type { Codec } from '../codec/codec.js';
import { FlushMode } from '../constants.js';
import { ZflateError } from '../errors.js';
import { Piece, Pump } from '../streams/pump.js';
import type { Bytes } from '../types.js';

/** What the streams take: any bytes that are not in shared memory. */
export type Chunk = ArrayBufferView | ArrayBuffer;

/**
 * A codec between a writable and a readable stream. A `TransformStream` would not do: it cannot
 * pause within a chunk, and drops queued output on an error.
 */
export class StreamPair {
  readonly readable: ReadableStream<Bytes>;
  readonly writable: WritableStream<Chunk>;
  readonly #pump: Pump;
  #reading!: ReadableStreamDefaultController<Bytes>;
  #writing!: WritableStreamDefaultController;
  /** Output that is not read yet. Writing waits while it amounts to a chunk. */
  readonly #queue: Bytes[] = [];
  #queued = 0;
  /** Whether the readable side is waiting for a chunk, and whether it is over. */
  #wanted = false;
  #settled = false;
  /** What to tell the readable side once the queue is empty. */
  #finished = false;
  #failure: { reason: unknown } | undefined;
  /** Lets a waiting write go on. */
  #wake: (() => void) | undefined;
  /** Settles when the latest write or flush has. */
  #turn: Promise<unknown> = Promise.resolve();

  constructor(codec: Codec, flushEach = FlushMode.None) {
    this.#pump = new Pump(codec);
    this.readable = new ReadableStream<Bytes>(
      {
        start: (controller) => void (this.#reading = controller),
        pull: () => {
          this.#wanted = true;
          this.#deliver();
        },
        cancel: (reason) => {
          this.#settled = true;
          this.#abandon(reason);
          this.#writing.error(reason);
        },
      },
      { highWaterMark: 0 },
    );
    this.writable = new WritableStream<Chunk>({
      start: (controller) => {
        this.#writing = controller;
        // `abort` is not called while a write is waiting, but the signal fires at once.
        const { signal } = controller as { signal?: AbortSignal };
        signal?.addEventListener('abort', () => this.#abandon(signal.reason));
      },
      write: (chunk) => this.send(chunk, flushEach),
      close: () => this.send(EMPTY, FlushMode.Finish),
      abort: (reason) => this.#abandon(reason),
    });
  }

  /** Codes `chunk` after all that was sent before. Resolves when its output is queued. */
  send(chunk: unknown, flush: FlushMode): Promise<void> {
    const result = this.#turn.then(() => this.#code(chunk, flush));
    this.#turn = result.catch(() => {});
    return result;
  }

  async #code(chunk: unknown, flush: FlushMode): Promise<void> {
    if (this.#finished && chunk === EMPTY) return;
    try {
      this.#pump.feed(standardChunk(chunk), flush);
      for (let piece; !this.#failure && (piece = this.#pump.nextPiece()).length;) {
        this.#queue.push(piece.slice());
        this.#queued += piece.length;
        this.#deliver();
        while (this.#queued >= Piece.MaxSize) {
          await new Promise<void>((resolve) => (this.#wake = resolve));
        }
      }
      this.#finished = flush === FlushMode.Finish;
    } catch (error) {
      this.#failure ??= { reason: error instanceof ZflateError ? standardError(error) : error };
    }
    this.#deliver();
    if (this.#failure) throw this.#failure.reason;
  }

  #deliver(): void {
    if (this.#settled) return;
    if (this.#wanted && this.#queue.length) {
      const piece = this.#queue.shift()!;
      this.#queued -= piece.length;
      this.#wanted = false;
      this.#reading.enqueue(piece);
      this.#wake?.();
    }
    if (this.#settled || this.#queue.length || !(this.#finished || this.#failure)) return;
    this.#settled = true;
    if (this.#failure) this.#reading.error(this.#failure.reason);
    else this.#reading.close();
  }

  #abandon(reason: unknown): void {
    this.#failure ??= { reason };
    this.#queue.length = this.#queued = 0;
    this.#wake?.();
    this.#deliver();
  }
}

function standardChunk(chunk: unknown): Uint8Array {
  const bytes = viewBytes('chunk', chunk);
  if (bytes.buffer[Symbol.toStringTag] !== 'ArrayBuffer') {
    throw new TypeError('chunk must not be in shared memory');
  }
  return bytes;
}

/** The standard asks for a `TypeError`. Ours has the `code` too, and the rest in its `cause`. */
function standardError(cause: ZflateError): TypeError {
  return Object.assign(new TypeError(cause.message, { cause }), { code: cause.code });
}
