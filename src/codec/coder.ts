// The one interface through which everything public drives either direction, and the way to take
// its output.

import { concat, type Cursor } from '../bytes.js';
import type { FlushMode } from '../constants.js';
import { ZflateError } from '../errors.js';
import type { Bytes } from '../types.js';

/** The most that a call returns as one array, unless `maxOutputLength` says otherwise. */
export const enum Limit {
  Default = 1 << 30,
}

export interface Stepper {
  readonly totalIn: number;
  readonly totalOut: number;
  /** Set when the stream has failed. Output that came before the fault is still returned. */
  readonly failedWith?: ZflateError | undefined;
  /**
   * Takes some input and returns at most `room` bytes of output, as a view that lasts until any
   * coder steps again. It is empty only when nothing more can be done with this input and room.
   * A decoder that was given no `maxOutputLength` goes by `defaultLimit`.
   */
  step(input: Cursor, room: number, flush: FlushMode, defaultLimit?: number): Uint8Array;
}

export interface Coder extends Stepper {
  readonly done: boolean;
  /** With `'error'`, a decoder that is `done` has still to see that no input follows. */
  readonly trailing?: string | undefined;
}

/**
 * All the output that the input allows: as much as fits in `output`, as a view of that, or else as
 * one array of its own. Leaves errors be.
 */
export function drain(coder: Stepper, input: Cursor, flush: FlushMode, output?: Uint8Array): Bytes {
  const room = output?.length ?? Infinity;
  const limit = output ? Infinity : coder.totalOut + Limit.Default;
  const pieces: Bytes[] = [];
  let length = 0;
  for (
    let piece;
    (piece = coder.step(input, room - length, flush, limit)).length;
    length += piece.length
  ) {
    if (output) output.set(piece, length);
    else pieces.push(new Uint8Array(piece));
  }
  if (output) return output.subarray(0, length) as Bytes;
  return pieces.length === 1 ? pieces[0] : concat(pieces);
}

/** A copy of `error` that carries `partial`, so that a later call cannot change an earlier one's. */
export function withPartial(error: ZflateError, partial: Bytes): ZflateError {
  return Object.assign(new ZflateError(error.code, error.message), error, { partial });
}
