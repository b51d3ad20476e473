// The logic of reading, written once for both readers. Each operation is a generator that yields
// whatever its source's `next` gives, and is handed back the chunk: by `Reader` at once, and by
// `AsyncReader` after a wait.

import type { Codec } from '../api/codec.js';
import { refuse } from '../support/arguments.js';
import { EMPTY, viewBytes } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import { ZflateError } from '../support/errors.js';
import { Gatherer } from '../support/gatherer.js';
import type { TimeSlice } from '../support/scheduler.js';
import { Limit, withPartial } from '../support/stepper.js';
import type { Bytes } from '../support/types.js';
import { Piece, Pump } from './pump.js';
import type { ChunkResult } from './sources.js';

export type Reading<T> = Generator<unknown, T, ChunkResult>;

/** A source, as a reader has opened it. */
export interface OpenSource {
  next(): unknown;
  close(reason: unknown): unknown;
}

/** A {@link Pump} that feeds itself from a source. */
export class SourcePump extends Pump {
  isSourceOpen = true;
  private readonly source: OpenSource;
  /** If there is one, a reading also yields its `renew()` whenever it is used up. */
  private readonly timeSlice: TimeSlice | undefined;

  constructor(codec: Codec, open: () => OpenSource, timeSlice?: TimeSlice) {
    super(codec);
    // Opening locks a stream, so it comes after the codec has been checked.
    this.source = open();
    this.timeSlice = timeSlice;
  }

  /** Closes the source, if that is still open and no more can come of it. */
  settle(): unknown {
    const { fault } = this;
    const error = this.session.stepper.failedWith;
    if (!this.isSourceOpen || !(fault || error || this.exhausted)) return undefined;
    this.isSourceOpen = false;
    return this.source.close(fault ? fault.reason : error);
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
    // While a read waited for its turn, `into` may have been detached.
    const piece = yield* this.readPiece(readTarget(into).length);
    this.deliver(piece, into, 0);
    return piece.length;
  }

  /** Reads until `into` is full or the data ends, and returns how much there was. */
  *fill(into: Uint8Array): Reading<number> {
    viewBytes('into', into);
    let length = 0;
    try {
      while (length < into.length) {
        const piece = yield* this.readPiece(into.length - length);
        if (!piece.length) break;
        this.deliver(piece, into, length);
        length += piece.length;
      }
    } catch (error) {
      throw error instanceof ZflateError ? withPartial(error, into.slice(0, length)) : error;
    }
    return length;
  }

  /** Throws unless `length`, which `fill` returned, is all of `into`. */
  checkFilled(into: Uint8Array, length: number): void {
    if (length === into.length) return;
    const message =
      `The array could not be filled: the data ended after ${length} of ${into.length} bytes. ` +
      'If it may end there, use read(), which returns what there is.';
    const error = new ZflateError('TRUNCATED', message, this.codec.bytesRead);
    throw withPartial(error, into.slice(0, length));
  }

  *readAll(): Reading<Bytes> {
    const limit = this.codec.bytesWritten + Limit.Default;
    const gatherer = new Gatherer();
    try {
      for (;;) {
        const piece = yield* this.readPiece(Infinity, limit);
        if (!piece.length) return gatherer.finish();
        gatherer.add(piece);
      }
    } catch (error) {
      throw error instanceof ZflateError ? withPartial(error, gatherer.finish()) : error;
    }
  }

  private deliver(piece: Uint8Array, into: Uint8Array, offset: number): void {
    this.keepClearOf(into);
    into.set(piece, offset);
  }

  /** The next output, as a view that lasts until any codec is used again. Empty only at the end. */
  private *readPiece(room: number, defaultLimit?: number): Reading<Uint8Array> {
    const { timeSlice } = this;
    while (!this.fault) {
      if (timeSlice?.isUsedUp) {
        yield timeSlice.renew();
        continue;
      }
      try {
        const piece = timeSlice
          ? timeSlice.measure(() => this.step(room, defaultLimit))
          : this.step(room, defaultLimit);
        if (piece.length || (this.needsChunk && this.exhausted)) return piece;
        if (!this.needsChunk) continue;
        const { done, value } = yield this.source.next();
        if (!this.fault) this.feed(done ? EMPTY : value, done ? FlushMode.Finish : FlushMode.None);
      } catch (reason) {
        this.fault ??= { reason };
      }
    }
    throw this.fault.reason;
  }
}

/** The array that `read` fills. It may not be empty, since a result of 0 means the end. */
export function readTarget(into: unknown): Uint8Array {
  const bytes = viewBytes('into', into);
  return bytes.length ? bytes : refuse('into', 'at least one byte long, but is empty', true);
}
