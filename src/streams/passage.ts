// The logic of reading, written once for both readers. Each operation is a generator that yields
// whatever its source's `next` gives, and is handed back the chunk: by `Reader` at once, and by
// `AsyncReader` after a wait.

import { refuse } from '../arguments.js';
import { concat, viewBytes } from '../bytes.js';
import type { Codec } from '../codec/codec.js';
import { Limit, withPartial } from '../codec/coder.js';
import { ZflateError } from '../errors.js';
import type { Bytes } from '../types.js';
import { type ChunkResult, Piece, Pump } from './pump.js';

export type Reading<T> = Generator<unknown, T, ChunkResult>;

/** One source's way through a codec. */
export class Passage extends Pump {
  declare readonly pullChunk: () => unknown;
  /** Gone once it has been called. */
  declare closeSource: ((reason: unknown) => unknown) | undefined;

  constructor(codec: Codec, pullChunk: () => unknown, closeSource: (reason: unknown) => unknown) {
    super(codec);
    this.pullChunk = pullChunk;
    this.closeSource = closeSource;
  }

  /** Closes the source, if that is still open and no more can come of it. */
  settle(): unknown {
    const { closeSource, fault } = this;
    const error = this.codec.coder.failedWith;
    if (!this.exhausted && !fault && !error) return;
    this.closeSource = undefined;
    return closeSource?.(fault ? fault.reason : error);
  }

  /** Makes every read fail with `reason`, and closes the source. */
  abandon(reason: unknown): unknown {
    this.fault ??= { reason };
    return this.settle();
  }

  *readChunk(): Reading<Bytes> {
    return (yield* this.readPiece(Piece.MaxSize)).slice();
  }

  *read(into: Uint8Array): Reading<number> {
    const bytes = viewBytes('into', into);
    const piece = yield* this.readPiece(bytes.length || refuse('into', 'at least one byte', true));
    bytes.set(piece);
    return piece.length;
  }

  *readExactly(into: Uint8Array): Reading<void> {
    const bytes = viewBytes('into', into);
    let length = 0;
    try {
      while (length < bytes.length) {
        const piece = yield* this.readPiece(bytes.length - length);
        if (!piece.length) {
          throw new ZflateError(
            'TRUNCATED',
            `the data ended after ${length} of ${bytes.length} bytes`,
            this.codec.bytesRead,
          );
        }
        bytes.set(piece, length);
        length += piece.length;
      }
    } catch (error) {
      throw error instanceof ZflateError ? withPartial(error, bytes.slice(0, length)) : error;
    }
  }

  *readAll(): Reading<Bytes> {
    const limit = this.codec.bytesWritten + Limit.Default;
    const pieces: Bytes[] = [];
    try {
      for (let piece; (piece = yield* this.readPiece(Infinity, limit)).length;) {
        pieces.push(piece.slice());
      }
    } catch (error) {
      throw error instanceof ZflateError ? withPartial(error, concat(pieces)) : error;
    }
    return concat(pieces);
  }

  /** The next output, as a view that lasts until any codec is used again. Empty only at the end. */
  private *readPiece(room: number, defaultLimit?: number): Reading<Uint8Array> {
    while (!this.fault) {
      const piece = this.nextPiece(room, defaultLimit);
      if (piece.length || this.exhausted) return piece;
      try {
        const result = yield this.pullChunk();
        if (!this.fault) this.feedResult(result);
      } catch (reason) {
        this.fault ??= { reason };
      }
    }
    throw this.fault.reason;
  }
}
