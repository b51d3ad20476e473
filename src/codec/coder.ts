// The one interface through which everything public drives either direction, and the ways to take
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

/** Fills `output` as far as the input allows. Returns the bytes written, and leaves errors be. */
export function fill(coder: Stepper, input: Cursor, flush: FlushMode, output: Uint8Array): number {
  let written = 0;
  for (
    let piece;
    (piece = coder.step(input, output.length - written, flush)).length;
    written += piece.length
  ) {
    output.set(piece, written);
  }
  return written;
}

/** All the output that the input allows, as one array of its own. Leaves errors be. */
export function collect(coder: Stepper, input: Cursor, flush: FlushMode): Bytes {
  const limit = coder.totalOut + Limit.Default;
  const pieces: Bytes[] = [];
  for (let piece; (piece = coder.step(input, Infinity, flush, limit)).length;)
    pieces.push(new Uint8Array(piece));
  return pieces.length === 1 ? pieces[0] : concat(pieces);
}

/** A copy of `error` that carries `partial`, so that a later call cannot change an earlier one's. */
export function withPartial(error: ZflateError, partial: Bytes): ZflateError {
  return Object.assign(new ZflateError(error.code, error.message), error, { partial });
}
