import { type Cursor, EMPTY } from '../bytes.js';
import { Codec } from '../codec/codec.js';
import { FlushMode } from '../constants.js';

/** The most output that an adapter hands over at once. */
export const CHUNK_SIZE = 0x10000;

/** What an iterator or a web stream's reader gives. */
export interface ChunkResult {
  done?: boolean | undefined;
  value?: unknown;
}

/**
 * Drives a codec from one chunk at a time, in bounded pieces of output. Every stream adapter is a
 * loop around this: `feed` a chunk, then take `next` until it is empty.
 */
export class Pump {
  #input: Cursor = { bytes: EMPTY, offset: 0 };
  #flush = FlushMode.None;

  constructor(readonly codec: Codec) {
    if (!(codec instanceof Codec))
      throw new TypeError('codec must be a Compressor or Decompressor');
  }

  /** Whether the stream is over, so that it is no use to feed more. */
  get ended(): boolean {
    const { coder } = this.codec;
    return coder.done && (!coder.awaitsEnd || this.codec.finished);
  }

  /** Gives the next chunk, which must stay as it is until `next` is empty. */
  feed(chunk: unknown, flush = FlushMode.None): void {
    this.#input = this.codec.admit(chunk, flush);
    this.#flush = flush;
  }

  /** Feeds what an iterator gave: a chunk, or the end of the input. */
  accept({ done, value }: ChunkResult): void {
    this.feed(done ? EMPTY : value, done ? FlushMode.Finish : FlushMode.None);
  }

  /**
   * Up to `room` bytes of output, as a view that lasts until any codec is used again. Throws the
   * codec's error once the output before it has been taken.
   */
  next(room = CHUNK_SIZE): Uint8Array {
    const { coder } = this.codec;
    const piece = coder.step(this.#input, room, this.#flush);
    if (piece.length) return piece;
    this.codec.keepRemainder?.(this.#input.bytes);
    this.#input = { bytes: EMPTY, offset: 0 };
    if (coder.error) throw coder.error;
    return piece;
  }
}
