// The one interface through which everything public drives either direction, and the way to take
// its output.

import type { Cursor } from './bytes.js';
import type { FlushMode } from './constants.js';
import { ZflateError } from './errors.js';
import { Gatherer } from './gatherer.js';
import type { Bytes } from './types.js';

/** The most that a call returns as one array, unless `maxOutputLength` says otherwise. */
export const enum Limit {
  Default = 1 << 30,
}

/** An encoder or a decoder. */
export interface Stepper {
  readonly totalIn: number;
  readonly totalOut: number;
  /** Whether an exception has cut a step short or lost its output. Whoever loses some sets this. */
  interrupted: boolean;
  /**
   * Takes some input and returns at most `room` bytes of output, as a view that lasts until any
   * stepper steps again. It is empty only when nothing more can be done with this input and room.
   * A decoder that was given no `maxOutputLength` goes by `defaultLimit`.
   */
  step(input: Cursor, room: number, flush: FlushMode, defaultLimit?: number): Uint8Array;
  readonly done: boolean;
  /** Set when the stream has failed or was `interrupted`. The step that fails may still give output. */
  readonly failedWith?: ZflateError | undefined;
  /** Whether a decoder that is `done` has still to see the rest of the input, which may fail it. */
  readonly checksRest?: boolean;
  /** Whether a decoder's stream is over, so that no later input belongs to it. */
  readonly ended?: boolean;
  /** Whether a decoder would not fail if the input ended here. */
  readonly couldEnd?: boolean;
  /** Lets an encoder's next flush write its marker, even if no input has come since the last. */
  rearmFlush?(): void;
  /** Whether a step is waiting for one of the caller's functions. No other may start meanwhile. */
  readonly callingBack?: boolean;
}

/** Anything that steps as a stepper does, such as a decoder that builds an index on its way. */
export type Steps = Pick<Stepper, 'step'>;

/**
 * All the output that the input allows: as much as fits in `output`, as a view of that, or else as
 * one array of its own. Leaves errors be.
 */
export function drain(
  stepper: Stepper,
  input: Cursor,
  flush: FlushMode,
  output?: Uint8Array,
): Bytes {
  try {
    return output ? drainInto(stepper, input, flush, output) : drainWhole(stepper, input, flush);
  } catch (error) {
    stepper.interrupted = true;
    throw error;
  }
}

/** As {@link drain}, into `output`. */
export function drainInto(
  stepper: Steps,
  input: Cursor,
  flush: FlushMode,
  output: Uint8Array,
): Bytes {
  for (let length = 0; ;) {
    const piece = stepper.step(input, output.length - length, flush, Infinity);
    if (!piece.length) return output.subarray(0, length) as Bytes;
    output.set(piece, length);
    length += piece.length;
  }
}

function drainWhole(stepper: Stepper, input: Cursor, flush: FlushMode): Bytes {
  const limit = stepper.totalOut + Limit.Default;
  const gatherer = new Gatherer();
  for (;;) {
    const piece = stepper.step(input, Infinity, flush, limit);
    if (!piece.length) return gatherer.finish();
    gatherer.add(piece);
  }
}

/** What a stream that was `interrupted` has failed with. */
export function interruptedError(): ZflateError {
  return new ZflateError(
    'STATE',
    'An exception interrupted this stream, such as one from a callback or a stack overflow, so data may be missing. Call reset() and start again.',
  );
}

/** What a stream throws when it is used while it is `callingBack`. */
export function reentryError(): ZflateError {
  return new ZflateError(
    'STATE',
    'A stream cannot be used from within its own callback. Wait until the call that is running has returned.',
  );
}

/** A copy of `error` that carries `partial`, so that a later call cannot change an earlier one's. */
export function withPartial(error: ZflateError, partial: Bytes): ZflateError {
  return Object.assign(new ZflateError(error.code, error.message), error, { partial });
}
