import { refuse } from '../arguments.js';
import { EMPTY } from '../bytes.js';
import { type Codec, endedError, flushMode } from '../codec/codec.js';
import { FlushMode } from '../constants.js';
import type { Bytes, Flush, Input } from '../types.js';
import { type AdapterOptions, Pump } from './pump.js';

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
  /** None once it is closed. */
  #sink: SinkObject | undefined;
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
    if (!this.#leaveOpen) this.#sink?.flush?.();
  }

  /**
   * Ends the stream, and closes the sink unless `leaveOpen` is set. Throws if the stream is
   * incomplete. Closing again does nothing.
   */
  close(): void {
    const sink = this.#sink;
    if (!sink) return;
    try {
      if (this.#pump.fault || !this.#pump.codec.finished) this.#send(EMPTY, FlushMode.Finish);
    } finally {
      this.#sink = undefined;
      if (!this.#leaveOpen) sink.close?.();
    }
  }

  /** Drops the current stream, resets the codec and starts on another sink. */
  reset(sink: Sink): void {
    this.#sink = sinkObject(sink);
    this.#pump.codec.reset();
    this.#pump = new Pump(this.#pump.codec);
  }

  #send(chunk: Input, flush: FlushMode): void {
    const sink = this.#sink;
    const pump = this.#pump;
    if (!sink) throw endedError();
    if (pump.fault) throw pump.fault.reason;
    pump.feed(chunk, flush);
    try {
      for (let piece; (piece = pump.nextPiece()).length;) sink.write(piece.slice());
    } catch (reason) {
      pump.fault = { reason };
      throw reason;
    }
  }
}

function sinkObject(sink: Sink): SinkObject {
  if (typeof sink === 'function') return { write: sink };
  return typeof sink?.write === 'function' ? sink : refuse('sink', 'a function, or have write');
}
