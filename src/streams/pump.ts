import { refuse } from '../arguments.js';
import { type Cursor, cursorOver, EMPTY } from '../bytes.js';
import { Codec } from '../codec/codec.js';
import { FlushMode } from '../constants.js';

/** The most output that an adapter hands over at once. */
export const enum Piece {
  MaxSize = 0x10000,
}

/** Options for a `Reader`, `AsyncReader` or `Writer`. */
export interface AdapterOptions {
  /** Do not pass flushing and closing on to the source or sink. */
  leaveOpen?: boolean | undefined;
}

/** What an iterator or a web stream's reader gives. */
export interface ChunkResult {
  done?: boolean | undefined;
  value?: unknown;
}

/**
 * Drives a codec from one chunk at a time, in bounded pieces of output. Every stream adapter is a
 * loop around this: `feed` a chunk, then take `nextPiece` until it is empty.
 */
export class Pump {
  declare readonly codec: Codec;
  /** Why the adapter cannot go on: it is closed, or a chunk may be missing. */
  declare fault: { reason: unknown } | undefined;
  #input: Cursor = cursorOver(EMPTY);
  #flush = FlushMode.None;

  constructor(codec: Codec) {
    this.codec = codec instanceof Codec ? codec : refuse('codec', 'a Compressor or Decompressor');
  }

  /** Whether the stream is over, so that it is no use to feed more. */
  get exhausted(): boolean {
    const { coder, finished } = this.codec;
    return coder.done && (finished || coder.trailing !== 'error');
  }

  /** Gives the next chunk, which must stay as it is until `nextPiece` is empty. */
  feed(chunk: unknown, flush: FlushMode): void {
    this.#input = this.codec.admitChunk(chunk, flush);
    this.#flush = flush;
  }

  /** Feeds what an iterator gave: a chunk, or the end of the input. */
  feedResult({ done, value }: ChunkResult): void {
    this.feed(done ? EMPTY : value, done ? FlushMode.Finish : FlushMode.None);
  }

  /**
   * Up to `room` bytes of output, as a view that lasts until any codec is used again. Throws the
   * codec's error once the output before it has been taken.
   */
  nextPiece(room: number = Piece.MaxSize, defaultLimit?: number): Uint8Array {
    const { coder } = this.codec;
    const piece = coder.step(this.#input, room, this.#flush, defaultLimit);
    if (piece.length) return piece;
    this.codec.keepRemainder?.(this.#input);
    this.#input = cursorOver(EMPTY);
    if (coder.failedWith) throw coder.failedWith;
    return piece;
  }
}
