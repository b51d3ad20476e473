// The one interface through which everything public drives either direction, and the two ways to
// take its output.

import { concat, type Cursor } from '../bytes.js';
import type { FlushMode } from '../constants.js';
import { ZflateError } from '../errors.js';
import type { Bytes } from '../types.js';

export interface Coder {
  readonly bytesRead: number;
  readonly bytesWritten: number;
  readonly done: boolean;
  /** Set when the stream has failed. Output that came before the fault is still returned. */
  error: ZflateError | undefined;
  /** Whether the coder is `done` but has still to see that no input follows. */
  readonly awaitsEnd: boolean;
  /**
   * Takes some input and returns at most `room` bytes of output, as a view that lasts until any
   * coder steps again. It is empty only when nothing more can be done with this input and room.
   */
  step(input: Cursor, room: number, flush: FlushMode): Uint8Array;
  /** Says that the output from here on is gathered in one array, or is not any more. */
  gatherOutput?(gathering: boolean): void;
  /** Makes the next flush write its marker even if no input has come since the last. */
  rearm?(): void;
}

/** Fills `output` as far as the input allows. Returns the bytes written, and leaves errors be. */
export function fill(coder: Coder, input: Cursor, output: Uint8Array, flush: FlushMode): number {
  for (let written = 0; ;) {
    const piece = coder.step(input, output.length - written, flush);
    if (!piece.length) return written;
    output.set(piece, written);
    written += piece.length;
  }
}

/** All the output that the input allows, as one array of its own. Leaves errors be. */
export function collect(coder: Coder, input: Cursor, flush: FlushMode): Bytes {
  const pieces: Bytes[] = [];
  coder.gatherOutput?.(true);
  for (let piece; (piece = coder.step(input, Infinity, flush)).length;)
    pieces.push(new Uint8Array(piece));
  coder.gatherOutput?.(false);
  return pieces.length === 1 ? pieces[0] : concat(pieces);
}

/** Returns `data`, unless the coder has failed: then throws, with `data` in the error. */
export function orThrow(coder: Coder, data: Bytes): Bytes {
  if (coder.error) throw withPartial(coder.error, data);
  return data;
}

/** A copy of `error` that carries `partial`, so that a later call cannot change an earlier one's. */
export function withPartial(error: ZflateError, partial: Bytes): ZflateError {
  return Object.assign(new ZflateError(error.code, error.message), error, { partial });
}
