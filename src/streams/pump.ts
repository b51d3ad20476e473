// The loop that every stream has around its codec.

import { Codec } from '../api/codec.js';
import type { Session } from '../api/session.js';
import { refuseValue } from '../support/arguments.js';
import { detachedError } from '../support/borrowed.js';
import { type Cursor, cursorOver, EMPTY, overlaps } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import { ZflateError } from '../support/errors.js';

export const enum Piece {
  /** The most output that an adapter hands over at once. */
  MaxSize = 0x10000,
  /** The most new input that one step sees, which bounds its time even if no output comes of it. */
  InputPerStep = 2 * MaxSize,
}

/** Options for a `Reader`, `AsyncReader` or `Writer`. */
export interface AdapterOptions {
  /** Leave the source or sink open at the end, and never flush a sink. */
  leaveOpen?: boolean | undefined;
}

export function closedError(adapter: 'reader' | 'writer'): ZflateError {
  return new ZflateError(
    'STATE',
    `The ${adapter} has been closed or reset, which ended this stream. Call reset() to start another.`,
  );
}

/**
 * Drives a codec from one chunk at a time, in bounded pieces of output. Every stream adapter is a
 * loop around this: `feed` a chunk, then take `nextPiece` until it is empty, or `step` until it `needsChunk`.
 */
export class Pump {
  readonly codec: Codec;
  readonly session: Session;
  /** Why the adapter cannot go on: it is closed, or a chunk may be missing. */
  fault: { reason: unknown } | undefined;
  /** Whether the last step found nothing more to do with the chunk. */
  needsChunk = false;
  /** The chunk, and its length when it was fed. */
  private chunk: Uint8Array = EMPTY;
  private length = 0;
  /** As much of the chunk's start as the stepper has been shown. */
  private input: Cursor = cursorOver(EMPTY);
  private flush = FlushMode.None;

  constructor(codec: Codec) {
    if (!(codec instanceof Codec)) refuseValue('codec', codec, 'a Compressor or Decompressor');
    this.codec = codec;
    this.session = codec.codecSession();
  }

  /** Whether the stream is over, so that it is no use to feed more. */
  get exhausted(): boolean {
    const { stepper, finished } = this.session;
    return stepper.done && (finished || !stepper.checksRest);
  }

  /** Gives the next chunk, which must stay as it is until the pump `needsChunk`. */
  feed(chunk: unknown, flush: FlushMode): void {
    const nothingShown = cursorOver(EMPTY);
    // The chunk counts as taken from here on, so nothing that could throw may follow.
    this.chunk = this.session.admit(chunk, flush).content;
    this.length = this.chunk.length;
    this.input = nothingShown;
    this.flush = flush;
    this.needsChunk = false;
  }

  /** Copies the chunk, if writing to `output` would change it. */
  keepClearOf(output: Uint8Array): void {
    if (!overlaps(this.chunk, output)) return;
    this.chunk = this.chunk.slice();
    this.showUpTo(this.input.content.length);
  }

  /** As {@link step}, but is empty only when the pump `needsChunk`. */
  nextPiece(room?: number, defaultLimit?: number): Uint8Array {
    for (;;) {
      const piece = this.step(room, defaultLimit);
      if (piece.length || this.needsChunk) return piece;
    }
  }

  /**
   * Does a bounded amount of work. Returns up to `room` bytes of output, as a view that lasts until
   * any codec is used again. Throws the codec's error once the output before it has been taken.
   */
  step(room: number = Piece.MaxSize, defaultLimit?: number): Uint8Array {
    const { stepper } = this.session;
    if (this.chunk.length < this.length) this.giveUpTransferredChunk();
    // Show more before the stepper runs short, which would make its pieces small.
    const ahead = this.input.content.length - this.input.consumed;
    if (ahead < Piece.InputPerStep / 2) this.showUpTo(this.input.consumed + Piece.InputPerStep);
    const shown = this.input.content.length;
    const isAllShown = shown >= this.length;
    const flush = isAllShown ? this.flush : FlushMode.None;
    const piece = stepper.step(this.input, room, flush, defaultLimit);

    this.needsChunk = !piece.length && (isAllShown || !!stepper.failedWith);
    if (this.needsChunk) {
      this.showUpTo(this.length);
      this.session.keepRemainder(this.input);
      this.dropChunk();
      if (stepper.failedWith) throw stepper.failedWith;
    } else if (!piece.length) {
      this.showUpTo(shown + Piece.InputPerStep);
    }
    return piece;
  }

  private showUpTo(end: number): void {
    const content = end < this.length ? this.chunk.subarray(0, end) : this.chunk;
    if (content !== this.input.content) this.input = { ...this.input, content };
  }

  /** A chunk whose buffer is transferred becomes empty, which must not pass for having been read. */
  private giveUpTransferredChunk(): void {
    if (this.input.consumed < this.length) throw detachedError();
    this.dropChunk();
  }

  private dropChunk(): void {
    this.input = cursorOver(EMPTY);
    this.chunk = EMPTY;
    this.length = 0;
  }
}
