// The one way in which the outer layers compress.

import {
  addHistory,
  cloneDeflater,
  compressSegment,
  createDeflater,
  type Deflater,
  primeOutput,
  releaseDeflater,
} from '../deflate/deflater.js';
import type { Wrapper } from '../formats/framing.js';
import type { Effort } from '../lz77/parser.js';
import { append } from '../lz77/window.js';
import { type Cursor, EMPTY } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import type { ZflateError } from '../support/errors.js';
import { interruptedError, type Stepper } from '../support/stepper.js';
import type { CompressSettings } from './options.js';

/** Where an encoder stands. */
export interface EncoderStatus {
  /** Whether anything has been taken or written, so that the header can no longer change. */
  readonly started: boolean;
  /** Whether some input has been taken and is not yet in a block. */
  readonly holdsInput: boolean;
  /** The strongest flush since the last input. Asking for it again does nothing. */
  readonly flushed: FlushMode;
  /** The output that is made and not yet delivered: whole bytes, and then bits. */
  readonly pendingBytes: number;
  readonly pendingBits: number;
}

/**
 * One compressed stream: a deflater in a wrapper, and the output that the caller has yet to take.
 * After any exception from it, it stays failed until `restart`.
 */
export class Encoder implements Stepper {
  totalIn = 0;
  totalOut = 0;
  /** The wrapper's checksum of the input so far. */
  checksum: number;
  private flushed = FlushMode.None;
  /** The header, and later any output that found no room, as a view of `overflow`. */
  private unsent: Uint8Array;
  private overflow: Uint8Array = EMPTY;
  /** Made on first use. */
  private deflater: Deflater | undefined;
  /** The last stream's deflater, whose memory this one uses. */
  private spare: Deflater | undefined;
  /** The dictionary that the latest deflater was made with. */
  private lastDictionary: Uint8Array | undefined;
  /** Set while the state changes, so it is still set if an exception cut that short. */
  interrupted = false;

  /** The dictionary must stay as it is until the first step. */
  constructor(
    public settings: CompressSettings,
    private wrapper: Wrapper,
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

  status(): EncoderStatus {
    const { deflater, flushed } = this;
    const started = !!deflater || this.totalOut > 0;
    return {
      started,
      holdsInput:
        !!deflater && (deflater.segmentEnd > deflater.segmentStart || deflater.held.length > 0),
      flushed,
      pendingBytes: started ? this.unsent.length : 0,
      pendingBits: deflater?.heldCount ?? 0,
    };
  }

  /** The latest input or dictionary, up to a window of it, as a view that lasts until the next step. */
  history(): Uint8Array {
    const { dictionary = EMPTY, windowBits } = this.settings;
    const all = this.deflater?.windowBytes.subarray(0, this.deflater.segmentEnd) ?? dictionary;
    return all.subarray(-(1 << windowBits));
  }

  /** Lets the next flush write its marker, even if no input has come since the last. */
  rearmFlush(): void {
    if (this.flushed !== FlushMode.Finish) this.flushed = FlushMode.None;
  }

  /** Adds the low `count` bits of `value`, up to 16, to the output. */
  prime(value: number, count: number): void {
    this.change(() => this.holdBack(primeOutput(this.startDeflater(), value, count)));
  }

  /** Makes `latest` the latest history, without encoding it. No input may be held. */
  addHistory(latest: Uint8Array): void {
    this.change(() => addHistory(this.startDeflater(), latest));
  }

  /** Goes on under the level and strategy of `settings`. A change ends the current block. */
  retune(settings: CompressSettings): void {
    const { level, strategy, tuning } = this.settings;
    if (level === settings.level && strategy === settings.strategy) return;
    this.change(() => {
      if (this.deflater) this.holdBack(compressSegment(this.deflater, tuning, FlushMode.Block));
      this.settings = settings;
    });
  }

  /** Overrides how hard the level searches. */
  setEffort(effort: Partial<Effort>): void {
    this.settings = { ...this.settings, tuning: { ...this.settings.tuning, ...effort } };
  }

  /** An independent encoder in the same state. */
  clone(): Encoder {
    const copy = Object.assign(new Encoder(this.settings, this.wrapper), this as Encoder);
    copy.unsent = copy.overflow = this.unsent.slice();
    copy.spare = undefined;
    copy.deflater = this.deflater && !this.interrupted ? cloneDeflater(this.deflater) : undefined;
    return copy;
  }

  /**
   * Starts a new stream in the same memory. If the dictionary is the very array of the last stream,
   * it must be unchanged, and is then not indexed again.
   */
  restart(settings: CompressSettings, wrapper: Wrapper): void {
    this.spare = this.deflater ?? this.spare;
    this.deflater = undefined;
    this.settings = settings;
    this.wrapper = wrapper;
    this.totalIn = this.totalOut = 0;
    this.checksum = wrapper.initialChecksum ?? 0;
    this.flushed = FlushMode.None;
    this.unsent = wrapper.header;
    this.interrupted = false;
  }

  /** Leaves the memory to the thread's next new encoder. This one may not step again. */
  release(): void {
    const { deflater } = this;
    this.deflater = undefined;
    if (deflater) releaseDeflater(deflater);
  }

  /** Runs `action`, unless the stream has failed. An exception from it fails the stream. */
  private change(action: () => void): void {
    if (this.interrupted) return;
    this.interrupted = true;
    action();
    this.interrupted = false;
  }

  /** Adds `piece` to the output that is `unsent`. */
  private holdBack(piece: Uint8Array): void {
    const { unsent } = this;
    const length = unsent.length + piece.length;
    if (this.overflow.length < length) this.overflow = new Uint8Array(length + (length >> 2));
    this.overflow.set(unsent);
    this.overflow.set(piece, unsent.length);
    this.unsent = this.overflow.subarray(0, length);
  }

  private startDeflater(): Deflater {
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
