import { type Cursor, EMPTY } from '../bytes.js';
import { FlushMode } from '../constants.js';
import { Deflater } from '../deflate/deflater.js';
import { WRAPPER_ROOM } from '../deflate/workshop.js';
import type { ZflateError } from '../errors.js';
import type { Wrapper } from '../formats/framing.js';
import type { Tuning } from '../lz77/levels.js';
import type { Coder } from './coder.js';
import type { CompressSettings } from './compress-settings.js';

/** One compressed stream: a deflater in a wrapper, and the output that the caller has yet to take. */
export class Encoder implements Coder {
  bytesRead = 0;
  bytesWritten = 0;
  error: ZflateError | undefined;
  readonly awaitsEnd = false;

  tuning: Tuning;
  checksum: number;
  /** The strongest flush since the last input. Asking for it again does nothing. */
  flushed = FlushMode.None;
  /** The part of the header that is not written yet. */
  header: Uint8Array;
  /** Output that found no room, as a view of `overflow`. */
  pending: Uint8Array = EMPTY;
  overflow: Uint8Array = EMPTY;
  /** Whether `deflater` is set up for this stream. Until then it is only memory to reuse. */
  started = false;

  constructor(
    readonly settings: CompressSettings,
    readonly wrapper: Wrapper,
    public deflater?: Deflater,
  ) {
    this.tuning = settings.tuning;
    this.checksum = wrapper.initialChecksum;
    this.header = wrapper.header;
  }

  get done(): boolean {
    return this.flushed === FlushMode.Finish && !this.pending.length;
  }

  step(input: Cursor, room: number, flush: FlushMode): Uint8Array {
    if (!this.pending.length) {
      const piece = this.#produce(input, flush);
      if (piece.length <= room) {
        this.bytesWritten += piece.length;
        return piece;
      }
      this.keep(piece);
    }
    const piece = this.pending.subarray(0, room);
    this.pending = this.pending.subarray(room);
    this.bytesWritten += piece.length;
    return piece;
  }

  rearm(): void {
    this.flushed = FlushMode.None;
  }

  /** Adds `piece` to the pending output. */
  keep(piece: Uint8Array): void {
    const { pending } = this;
    const length = pending.length + piece.length;
    if (this.overflow.length < length) this.overflow = new Uint8Array(length + (length >> 2));
    this.overflow.set(pending);
    this.overflow.set(piece, pending.length);
    this.pending = this.overflow.subarray(0, length);
  }

  /** The deflater, which is allocated and set up on first use. */
  start(): Deflater {
    const { windowBits, memLevel, dictionary } = this.settings;
    if (this.deflater?.windowBits !== windowBits || this.deflater.memLevel !== memLevel) {
      this.deflater = new Deflater(windowBits, memLevel);
    }
    if (!this.started) {
      this.started = true;
      this.deflater.reset();
      if (dictionary) this.deflater.addHistory(dictionary);
    }
    return this.deflater;
  }

  /** Takes input, and compresses at most one segment. */
  #produce(input: Cursor, flush: FlushMode): Uint8Array {
    if (this.flushed === FlushMode.Finish) return EMPTY;
    const deflater = this.start();
    const writer = deflater.open();
    if (this.header.length) {
      writer.writeBytes(this.header.subarray(0, WRAPPER_ROOM));
      this.header = this.header.subarray(WRAPPER_ROOM);
      if (this.header.length) return deflater.close();
    }

    const { window } = deflater;
    const from = window.end;
    window.append(input);
    if (window.end > from) {
      this.bytesRead += window.end - from;
      this.checksum = this.wrapper.checksum?.(this.checksum, window.view, from, window.end) ?? 0;
      this.flushed = FlushMode.None;
    }

    // A full window waits for one more byte, which shows that its last block is not the final one.
    if (input.offset < input.bytes.length) {
      deflater.compress(this.tuning, FlushMode.None);
    } else if (flush > this.flushed) {
      deflater.compress(this.tuning, (this.flushed = flush));
      if (flush === FlushMode.Finish) {
        writer.writeBytes(this.wrapper.trailer(this.checksum, this.bytesRead));
      }
    }
    return deflater.close();
  }
}

/** Ends the current block under the old tuning, and goes on under the new. */
export function retune(encoder: Encoder, tuning: Tuning): void {
  const { deflater } = encoder;
  if (deflater && encoder.started && deflater.window.end > deflater.window.start) {
    deflater.open();
    deflater.compress(encoder.tuning, FlushMode.Block);
    encoder.keep(deflater.close());
  }
  encoder.tuning = tuning;
}
