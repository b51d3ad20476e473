import { EMPTY } from '../bytes.js';
import { type Codec, flushMode } from '../codec/codec.js';
import { FlushMode } from '../constants.js';
import type { Bytes, Flush, Input } from '../types.js';
import { Pump } from './pump.js';
import { type AdapterOptions, closedError } from './reading.js';

/** An object that takes a {@link Writer}'s output. */
export interface SinkObject {
  write(chunk: Bytes): unknown;
  flush?(): unknown;
  close?(): unknown;
}

/** Where a {@link Writer}'s output goes. Each chunk is at most 64 KiB, and is the sink's to keep. */
export type Sink = ((chunk: Bytes) => unknown) | SinkObject;

/** Pushes chunks through a codec into a sink. Data that came before a fault is delivered first. */
export class Writer {
  #pump: Pump;
  #sink: SinkObject;
  #closed = false;
  /** What the sink or codec threw. Output is missing after that, so the writer cannot go on. */
  #failure: { reason: unknown } | undefined;
  readonly #leaveOpen: boolean | undefined;

  constructor(codec: Codec, sink: Sink, options?: AdapterOptions) {
    this.#pump = new Pump(codec);
    this.#sink = sinkObject(sink);
    this.#leaveOpen = options?.leaveOpen;
  }

  /** Takes a chunk, and gives the sink whatever output is ready. */
  write(chunk: Input): void {
    this.#send(chunk, FlushMode.None);
  }

  /** Flushes the codec, and then the sink unless `leaveOpen` is set. */
  flush(mode: Flush = 'sync'): void {
    this.#send(EMPTY, flushMode(mode));
    if (!this.#leaveOpen) this.#sink.flush?.();
  }

  /**
   * Ends the stream, and closes the sink unless `leaveOpen` is set. Throws if the stream is
   * incomplete. Closing again does nothing.
   */
  close(): void {
    if (this.#closed) return;
    try {
      if (this.#failure || !this.#pump.codec.finished) this.#send(EMPTY, FlushMode.Finish);
    } finally {
      this.#closed = true;
      if (!this.#leaveOpen) this.#sink.close?.();
    }
  }

  /** Drops the current stream, resets the codec and starts on another sink. */
  reset(sink: Sink): void {
    this.#sink = sinkObject(sink);
    this.#pump.codec.reset();
    this.#pump = new Pump(this.#pump.codec);
    this.#closed = false;
    this.#failure = undefined;
  }

  #send(chunk: Input, flush: FlushMode): void {
    if (this.#closed) throw closedError();
    if (this.#failure) throw this.#failure.reason;
    this.#pump.feed(chunk, flush);
    try {
      for (let piece; (piece = this.#pump.next()).length;) this.#sink.write(piece.slice());
    } catch (reason) {
      this.#failure = { reason };
      throw reason;
    }
  }
}

function sinkObject(sink: Sink): SinkObject {
  if (typeof sink === 'function') return { write: sink };
  if (typeof sink?.write === 'function') return sink;
  throw new TypeError('sink must be a function, or have a write method');
}
