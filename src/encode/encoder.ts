// The one way in which the outer layers compress. What a one-shot call has no use for is in control.ts.

import {
  compressSegment,
  createDeflater,
  type Deflater,
  releaseDeflater,
} from '../deflate/deflater.js';
import type { Wrapper } from '../formats/framing.js';
import { append } from '../lz77/window.js';
import { type Cursor, EMPTY } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import type { ZflateError } from '../support/errors.js';
import { interruptedError, type Stepper } from '../support/stepper.js';
import type { CompressSettings } from './options.js';

/**
 * One compressed stream: a deflater in a wrapper, and the output that the caller has yet to take.
 * After any exception from it, it stays failed until it is restarted.
 */
export class Encoder implements Stepper {
  totalIn = 0;
  totalOut = 0;
  /** The wrapper's checksum of the input so far. */
  checksum: number;
  /** The strongest flush since the last input. Asking for it again does nothing. */
  flushed = FlushMode.None;
  /** The header, and later any output that found no room, as a view of `overflow`. */
  unsent: Uint8Array;
  overflow: Uint8Array = EMPTY;
  /** Made on first use. */
  deflater: Deflater | undefined;
  /** The last stream's deflater, whose memory this one uses. */
  spare: Deflater | undefined;
  /** The dictionary that the latest deflater was made with. */
  private lastDictionary: Uint8Array | undefined;
  /** Set while the state changes, so it is still set if an exception cut that short. */
  interrupted = false;

  /** The dictionary must stay as it is until the first step. */
  constructor(
    public settings: CompressSettings,
    public wrapper: Wrapper,
  ) {
    this.checksum = wrapper.initialChecksum ?? 0;
    this.unsent = wrapper.header;
  }

  get done(): boolean {
    return this.flushed === FlushMode.Finish && !this.unsent.length && !this.interrupted;
  }

  get failedWith(): ZflateError | undefined {
    return this.interrupted ? interruptedError() : undefined;
  }

  step(input: Cursor, room: number, flush: FlushMode): Uint8Array {
    if (this.interrupted) return EMPTY;
    this.interrupted = true;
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
    this.interrupted = false;
    return piece;
  }

  /** Lets the next flush write its marker, even if no input has come since the last. */
  rearmFlush(): void {
    if (this.flushed !== FlushMode.Finish) this.flushed = FlushMode.None;
  }

  /** Leaves the memory to the thread's next new encoder. This one may not step again. */
  release(): void {
    const { deflater } = this;
    this.deflater = undefined;
    if (deflater) releaseDeflater(deflater);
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
    if (this.deflater) return this.deflater;
    const { windowBits, memLevel, dictionary = EMPTY } = this.settings;
    const isSame = !!this.spare && dictionary === this.lastDictionary;
    this.lastDictionary = undefined;
    this.deflater = createDeflater(windowBits, memLevel, dictionary, this.spare, isSame);
    this.lastDictionary = dictionary;
    return this.deflater;
  }

  /** Takes input until there is output, or no more input. */
  private produce(input: Cursor, flush: FlushMode): Uint8Array {
    if (this.flushed === FlushMode.Finish) return EMPTY;
    const deflater = this.startDeflater();
    const { tuning } = this.settings;
    // A full window waits for one more byte, which shows that its last block is not the final one.
    while (!this.take(deflater, input)) {
      const piece = compressSegment(deflater, tuning, FlushMode.None);
      if (piece.length) return piece;
    }
    if (flush <= this.flushed) return EMPTY;
    this.flushed = flush;
    const trailer = this.wrapper.makeTrailer?.(this.checksum, this.totalIn);
    return compressSegment(deflater, tuning, flush, trailer);
  }

  /** Moves input into the window and the checksum. Returns whether it all fitted. */
  private take(deflater: Deflater, input: Cursor): boolean {
    const from = deflater.segmentEnd;
    append(deflater, input);
    const { segmentEnd: to, windowView } = deflater;
    if (to > from) {
      this.totalIn += to - from;
      this.checksum = this.wrapper.updateChecksum?.(this.checksum, windowView, from, to) ?? 0;
      this.flushed = FlushMode.None;
    }
    return input.consumed === input.content.length;
  }
}
