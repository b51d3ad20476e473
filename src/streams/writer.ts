// Pushes chunks through a codec, into a function or an object that takes the output.

import { type Codec, flushMode } from '../api/codec.js';
import { refuseCallback } from '../diagnosis/foreign-arguments.js';
import { refuseValue } from '../support/arguments.js';
import { EMPTY } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import { type Hidden, hide } from '../support/hidden.js';
import { interruptedError } from '../support/stepper.js';
import type { Bytes, Flush, Input } from '../support/types.js';
import { type AdapterOptions, closedError, Pump } from './pump.js';

/** An object that takes a {@link Writer}'s output. */
interface SinkObject {
  write(chunk: Bytes): unknown;
  flush?(): unknown;
  close?(): unknown;
}

/** Where a {@link Writer}'s output goes. Each chunk is at most 64 KiB, and is the sink's to keep. */
export type Sink = ((chunk: Bytes) => unknown) | SinkObject;

interface WriterState {
  pump: Pump;
  /** None once it is closed. */
  sink: SinkObject | undefined;
  readonly leaveOpen: boolean | undefined;
}

/**
 * Pushes chunks through a codec into a sink. Data that came before a fault is delivered first.
 * While the sink takes a chunk, using this writer or its codec is a `STATE` error.
 */
export class Writer {
  /** @internal */
  readonly writerState: Hidden<WriterState>;

  constructor(codec: Codec, sink: Sink, options?: AdapterOptions) {
    const pump = new Pump(codec);
    this.writerState = hide({ pump, sink: sinkObject(sink), leaveOpen: options?.leaveOpen });
  }

  /**
   * Takes a chunk, and gives the sink whatever output is ready. As an event's listener it may be
   * given further arguments, which it ignores.
   */
  write(chunk: Input): void;
  write(chunk: Input, ...others: unknown[]): void {
    refuseCallback('write', ...others);
    send(this.writerState(), chunk, FlushMode.None);
  }

  /** Flushes the codec, and then the sink unless `leaveOpen` is set. */
  flush(mode?: Flush): void;
  flush(mode: Flush = 'sync', callback?: unknown): void {
    refuseCallback('flush', mode, callback);
    const state = this.writerState();
    send(state, EMPTY, flushMode(mode));
    if (!state.leaveOpen) state.sink?.flush?.();
  }

  /**
   * Ends the stream, and closes the sink unless `leaveOpen` is set. Throws if the stream is
   * incomplete. Closing again does nothing, but still throws if output was lost on its way.
   */
  close(): void;
  close(callback?: unknown): void {
    refuseCallback('close', callback);
    const state = this.writerState();
    const { pump, sink } = state;
    pump.session.checkIdle();
    if (!sink) {
      if (pump.session.stepper.interrupted)
        throw pump.fault ? pump.fault.reason : interruptedError();
      return;
    }
    try {
      if (pump.fault || !pump.session.finished) send(state, EMPTY, FlushMode.Finish);
    } catch (reason) {
      // There is no trying again, even if this came before any work.
      if (!pump.fault) {
        pump.session.stepper.interrupted = true;
        pump.fault = { reason };
      }
      throw reason;
    } finally {
      state.sink = undefined;
      if (!state.leaveOpen) sink.close?.();
    }
  }

  /** Drops the current stream, resets the codec and starts on another sink. */
  reset(sink: Sink): void {
    const state = this.writerState();
    const next = sinkObject(sink);
    const pump = new Pump(state.pump.codec);
    pump.codec.reset();
    state.pump = pump;
    state.sink = next;
  }
}

function send({ pump, sink }: WriterState, chunk: Input, flush: FlushMode): void {
  if (!sink) throw closedError('writer');
  if (pump.fault) throw pump.fault.reason;
  const { session } = pump;
  pump.feed(chunk, flush);
  session.delivering = true;
  try {
    for (let piece = pump.nextPiece(); piece.length; piece = pump.nextPiece()) {
      sink.write(piece.slice());
    }
  } catch (reason) {
    // The codec reports bad data once it has given all its output. Anything else has lost some.
    if (!pump.needsChunk) session.stepper.interrupted = true;
    pump.fault = { reason };
    throw reason;
  } finally {
    session.delivering = false;
  }
}

function sinkObject(sink: Sink): SinkObject {
  if (typeof sink === 'function') return { write: sink };
  if (typeof sink?.write === 'function') return sink;
  return refuseValue('sink', sink, 'a function, or an object with a write method');
}
