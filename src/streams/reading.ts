// The logic of reading, written once for both readers. Each operation is a generator that yields
// whenever the pump needs a chunk; `Reader` answers at once and `AsyncReader` after a wait.

import { concat, EMPTY, viewBytes } from '../bytes.js';
import { withPartial } from '../codec/coder.js';
import { ZflateError } from '../errors.js';
import type { Bytes } from '../types.js';
import { CHUNK_SIZE, type Pump } from './pump.js';

export type Reading<T> = Generator<void, T, void>;

/** Options for a `Reader`, `AsyncReader` or `Writer`. */
export interface AdapterOptions {
  /** Do not pass flushing and closing on to the source or sink. */
  leaveOpen?: boolean | undefined;
}

export function closedError(): ZflateError {
  return new ZflateError('STATE', 'the stream is closed: call reset() to start another');
}

/** The next output, as a view that lasts until any codec is used again. Empty only at the end. */
function* nextPiece(pump: Pump, room: number): Reading<Uint8Array> {
  for (;;) {
    const piece = pump.next(room);
    if (piece.length) return piece;
    if (pump.ended) return EMPTY;
    yield;
  }
}

export function* readChunk(pump: Pump): Reading<Bytes> {
  return (yield* nextPiece(pump, CHUNK_SIZE)).slice();
}

export function* read(pump: Pump, into: Uint8Array): Reading<number> {
  const bytes = viewBytes('into', into);
  if (!bytes.length) throw new RangeError('into must not be empty, since 0 means the end');
  const piece = yield* nextPiece(pump, bytes.length);
  bytes.set(piece);
  return piece.length;
}

export function* readExactly(pump: Pump, into: Uint8Array): Reading<void> {
  const bytes = viewBytes('into', into);
  let length = 0;
  try {
    while (length < bytes.length) {
      const piece = yield* nextPiece(pump, bytes.length - length);
      if (!piece.length) {
        const message = `the data ended after ${length} of ${bytes.length} bytes`;
        throw new ZflateError('TRUNCATED', message, pump.codec.bytesRead);
      }
      bytes.set(piece, length);
      length += piece.length;
    }
  } catch (error) {
    throw error instanceof ZflateError ? withPartial(error, bytes.slice(0, length)) : error;
  }
}

export function* readAll(pump: Pump): Reading<Bytes> {
  const { coder } = pump.codec;
  const pieces: Bytes[] = [];
  coder.gatherOutput?.(true);
  try {
    for (let piece; (piece = yield* nextPiece(pump, Infinity)).length;) pieces.push(piece.slice());
  } catch (error) {
    throw error instanceof ZflateError ? withPartial(error, concat(pieces)) : error;
  } finally {
    coder.gatherOutput?.(false);
  }
  return concat(pieces);
}
