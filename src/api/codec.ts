// The methods that a `Compressor` and a `Decompressor` share.

import { refuseCallback } from '../diagnosis/foreign-arguments.js';
import { foreignFlush, type ForeignFlush } from '../diagnosis/foreign-flush.js';
import { checkChoice } from '../support/arguments.js';
import { EMPTY, viewBytes } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import type { Hidden } from '../support/hidden.js';
import type { Bytes, Flush, Input } from '../support/types.js';
import type { ProcessResult, Session } from './session.js';

/** In the order of `FlushMode`. */
const FLUSHES: readonly Flush[] = ['none', 'block', 'partial', 'sync', 'full', 'finish'];

export function flushMode(flush: Flush): FlushMode {
  return FLUSHES.indexOf(checkChoice('flush', flush, FLUSHES));
}

/**
 * What a `Compressor` and a `Decompressor` have in common. A codec keeps no reference to the
 * caller's input after a call, and never changes bytes that it has returned. After bad data, or
 * an exception that cuts a call short, it stays failed until `reset`.
 */
export abstract class Codec {
  /** @internal Its name is one that a subclass is unlikely to use. */
  abstract readonly codecSession: Hidden<Session>;

  /** The input bytes taken so far. A `Decompressor` never counts bytes past its stream. */
  get bytesRead(): number {
    return this.codecSession().stepper.totalIn;
  }

  /** The output bytes delivered so far. */
  get bytesWritten(): number {
    return this.codecSession().stepper.totalOut;
  }

  /** Whether the stream is complete and all its output delivered. */
  get done(): boolean {
    return this.codecSession().stepper.done;
  }

  /**
   * Takes a chunk, and returns all the output up to the end of it: `push(message, 'sync')` gives
   * bytes that can be sent and decoded at once. `'finish'` says that the chunk is the last.
   */
  push(chunk: Input, flush: Flush | undefined): Bytes;
  /** Takes a chunk, and returns whatever output is ready. For the last chunk, call `finish`. */
  push(chunk: Input): Bytes;
  push(chunk: Input, ...extra: unknown[]): Bytes {
    const [name, collection] = extra;
    // `forEach` passes a key, which may be any string, and then the collection.
    const named = collection === undefined ? FLUSHES.indexOf(name as Flush) : -1;
    const foreign = foreignFlush(this.codecSession(), extra);
    return this.codecPush(chunk, Math.max(named, FlushMode.None), foreign);
  }

  /** @internal `push`, with the flush that was named, or asked for as other libraries do. */
  protected abstract codecPush(chunk: Input, flush: FlushMode, foreign: ForeignFlush): Bytes;

  /** Takes a last chunk and returns the rest. A `Decompressor` throws if its stream is incomplete. */
  finish(chunk?: Input): Bytes;
  finish(chunk: Input = EMPTY, callback?: unknown): Bytes {
    refuseCallback('finish', chunk, callback);
    return this.codecSession().convert(chunk, FlushMode.Finish);
  }

  /**
   * Works from the caller's `input` into the caller's `output`, as far as either allows. `flush`
   * takes effect once all the input is read: repeat it until room is left over, and `'finish'`
   * until `done`. Output that came before a fault is delivered first, and the next call throws.
   */
  process(input: Uint8Array, output: Uint8Array, flush: Flush = 'none'): ProcessResult {
    return this.codecSession().process(
      viewBytes('input', input),
      viewBytes('output', output),
      flushMode(flush),
    );
  }

  /** Starts a new stream, in the same memory. */
  abstract reset(): void;

  /** An independent codec in the same state. */
  abstract clone(): this;
}
