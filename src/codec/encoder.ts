import { type Cursor, EMPTY } from '../bytes.js';
import { FlushMode } from '../constants.js';
import { compressSegment, createDeflater, type Deflater } from '../deflate/deflater.js';
import type { Wrapper } from '../formats/framing.js';
import { append } from '../lz77/window.js';
import type { Coder } from './coder.js';
import type { CompressSettings } from './compress-settings.js';

/** One compressed stream: a deflater in a wrapper, and the output that the caller has yet to take. */
export class Encoder implements Coder {
  totalIn = 0;
  totalOut = 0;
  /** The strongest flush since the last input. Asking for it again does nothing. */
  flushed = FlushMode.None;
  overflow: Uint8Array = EMPTY;
  declare inForce: CompressSettings;
  declare readonly wrapper: Wrapper;
  declare dataChecksum: number;
  /** The header, and later any output that found no room, as a view of `overflow`. */
  declare unsent: Uint8Array;
  /** Made on first use. */
  deflater: Deflater | undefined;
  /** The latest deflater, maybe an earlier stream's, whose memory the next one uses. */
  declare spare: Deflater | undefined;

  constructor(settings: CompressSettings, wrapper: Wrapper, spare?: Deflater) {
    this.inForce = settings;
    this.wrapper = wrapper;
    this.spare = spare;
    this.dataChecksum = wrapper.initialChecksum ?? 0;
    this.unsent = wrapper.header;
  }

  get done(): boolean {
    return this.flushed === FlushMode.Finish && !this.unsent.length;
  }

  step(input: Cursor, room: number, flush: FlushMode): Uint8Array {
    const { unsent } = this;
    let piece = unsent.length ? unsent : this.produce(input, flush);
    if (piece.length > room) {
      if (!unsent.length) this.holdBack(piece);
      piece = this.unsent.subarray(0, room);
      this.unsent = this.unsent.subarray(room);
    } else {
      this.unsent = EMPTY;
    }
    this.totalOut += piece.length;
    return piece;
  }

  /** Adds `piece` to the output that is `unsent`. */
  holdBack(piece: Uint8Array): void {
    const { unsent } = this;
    const length = unsent.length + piece.length;
    if (this.overflow.length < length) this.overflow = new Uint8Array(length + (length >> 2));
    this.overflow.set(unsent);
    this.overflow.set(piece, unsent.length);
    this.unsent = this.overflow.subarray(0, length);
  }

  startDeflater(): Deflater {
    const { windowBits, memLevel, dictionary = EMPTY } = this.inForce;
    return (this.spare = this.deflater ??=
      createDeflater(windowBits, memLevel, dictionary, this.spare));
  }

  /** Takes input, and compresses at most one segment. */
  private produce(input: Cursor, flush: FlushMode): Uint8Array {
    if (this.flushed === FlushMode.Finish) return EMPTY;
    const deflater = this.startDeflater();
    const from = deflater.segmentEnd;
    append(deflater, input);
    if (deflater.segmentEnd > from) {
      this.totalIn += deflater.segmentEnd - from;
      this.dataChecksum =
        this.wrapper.updateChecksum?.(
          this.dataChecksum,
          new DataView(deflater.windowBytes.buffer),
          from,
          deflater.segmentEnd,
        ) ?? 0;
      this.flushed = FlushMode.None;
    }

    // A full window waits for one more byte, which shows that its last block is not the final one.
    if (input.consumed < input.content.length) flush = FlushMode.None;
    else if (flush > this.flushed) this.flushed = flush;
    else return EMPTY;
    return compressSegment(
      deflater,
      this.inForce.tuning,
      flush,
      this.wrapper.makeTrailer?.(this.dataChecksum, this.totalIn),
    );
  }
}

/** Goes on under the level and strategy of `settings`. A change ends the current block. */
export function retune(encoder: Encoder, settings: CompressSettings): void {
  const { level, strategy, tuning } = encoder.inForce;
  if (level === settings.level && strategy === settings.strategy) return;
  if (encoder.deflater) {
    encoder.holdBack(compressSegment(encoder.deflater, tuning, FlushMode.Block));
  }
  encoder.inForce = settings;
}
