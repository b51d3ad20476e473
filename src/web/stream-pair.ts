// The inside of both web streams.

import type { Codec } from '../api/codec.js';
import { Piece, Pump } from '../streams/pump.js';
import { EMPTY } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import { ZflateError } from '../support/errors.js';
import { nextTurn, TimeSlice } from '../support/scheduler.js';
import type { Bytes } from '../support/types.js';
import { type Arrival, Arrivals } from './arrivals.js';

/** What the streams take: any bytes that are not in shared memory. */
export type Chunk = ArrayBufferView | ArrayBuffer;

const NO_INPUT: Arrival = { bytes: EMPTY };

/**
 * A codec between a writable and a readable stream. A `TransformStream` would not do: it cannot
 * pause within a chunk, and drops queued output on an error.
 */
export class StreamPair {
  readonly readable: ReadableStream<Bytes>;
  readonly writable: WritableStream<Chunk>;
  private readonly pump: Pump;
  private readonly arrivals = new Arrivals();
  private readonly timeSlice = new TimeSlice();
  private reading!: ReadableStreamDefaultController<Bytes>;
  private writing!: WritableStreamDefaultController;
  /** Output that is not read yet, and its bytes. Writing waits while it amounts to a chunk. */
  private readonly queue: Bytes[] = [];
  private queued = 0;
  /** Whether the readable side is waiting for a chunk, and whether it is over. */
  private wanted = false;
  private settled = false;
  /** There until the writable side has started, a microtask after it is made. */
  private starting: Promise<void> | undefined;
  private closing = false;
  /** What to tell the readable side once the queue is empty. */
  private finished = false;
  private failure: { reason: unknown } | undefined;
  /** Lets a waiting write go on. */
  private wake: (() => void) | undefined;
  /** Settles when the latest write or flush has. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(codec: Codec, flushEach = FlushMode.None) {
    this.pump = new Pump(codec);
    this.readable = new ReadableStream<Bytes>(
      {
        start: (controller) => {
          this.reading = controller;
        },
        pull: () => {
          this.wanted = true;
          this.deliver();
        },
        cancel: (reason) => this.cancel(reason),
      },
      { highWaterMark: 0 },
    );
    this.writable = new WritableStream<Chunk>(
      {
        start: (controller) => {
          this.writing = controller;
          this.starting = Promise.resolve().then(() => (this.starting = undefined));
          // `abort` is not called while a write is waiting, but the signal fires at once.
          const { signal } = controller as { signal?: AbortSignal };
          signal?.addEventListener('abort', () => this.abandon(signal.reason));
        },
        write: (chunk) => this.send(this.arrivals.take(chunk), flushEach),
        close: () => {
          this.closing = true;
          return this.send(NO_INPUT, FlushMode.Finish);
        },
        abort: (reason) => this.abandon(reason),
      },
      {
        size: (chunk) => {
          this.arrivals.add(chunk);
          return 1;
        },
      },
    );
  }

  /** Flushes after all that has been written. */
  async flush(mode: FlushMode): Promise<void> {
    // Chunks that were just put into a pipe are still on their way here.
    await nextTurn();
    await this.arrivals.taken();
    await this.send(NO_INPUT, mode);
  }

  private async cancel(reason: unknown): Promise<void> {
    this.settled = true;
    // In a new stream, a `close()` that came before this has yet to reach the sink.
    if (this.starting) await this.starting;
    if (this.closing) {
      // That goes on to its own end, with nobody to take the output.
      this.dropQueue();
    } else {
      this.abandon(reason);
      this.writing.error(reason);
    }
  }

  /** Codes `arrival` after all that was sent before. Resolves when its output is queued. */
  private send(arrival: Arrival, flush: FlushMode): Promise<void> {
    const result = this.turn.then(() => this.code(arrival, flush));
    this.turn = result.catch(() => {});
    return result;
  }

  private async code(arrival: Arrival, flush: FlushMode): Promise<void> {
    if (this.finished) return;
    try {
      if ('refusal' in arrival) throw arrival.refusal;
      this.pump.feed(arrival.bytes, flush);
      while (!this.failure && !this.pump.needsChunk) {
        this.timeSlice.measure(() => this.step());
        while (this.queued >= Piece.MaxSize) {
          await new Promise<void>((resolve) => (this.wake = resolve));
        }
        if (this.timeSlice.isUsedUp) await this.timeSlice.renew();
      }
      this.finished = flush === FlushMode.Finish;
    } catch (error) {
      this.failure ??= { reason: error instanceof ZflateError ? standardError(error) : error };
    }
    if (this.finished || this.failure) this.arrivals.close();
    this.deliver();
    if (this.failure) throw this.failure.reason;
  }

  private step(): void {
    const piece = this.pump.step();
    if (!piece.length || this.settled) return;
    this.queue.push(piece.slice());
    this.queued += piece.length;
    this.deliver();
  }

  private deliver(): void {
    if (this.settled) return;
    if (this.wanted && this.queue.length) {
      const piece = this.queue.shift()!;
      this.queued -= piece.length;
      this.wanted = false;
      this.reading.enqueue(piece);
      this.wake?.();
    }
    if (this.settled || this.queue.length || !(this.finished || this.failure)) return;
    this.settled = true;
    if (this.failure) this.reading.error(this.failure.reason);
    else this.reading.close();
  }

  private abandon(reason: unknown): void {
    this.failure ??= { reason };
    this.arrivals.close();
    this.dropQueue();
    this.deliver();
  }

  private dropQueue(): void {
    this.queue.length = 0;
    this.queued = 0;
    this.wake?.();
  }
}

/** The standard asks for a `TypeError`. Ours has the `code` too, and the rest in its `cause`. */
function standardError(cause: ZflateError): TypeError {
  return Object.assign(new TypeError(cause.message, { cause }), { code: cause.code });
}
