import { checkType } from '../arguments.js';
import { EMPTY } from '../bytes.js';
import { FlushMode } from '../constants.js';
import type { Bytes, Flush, Format } from '../types.js';
import { cloneEncoder } from './clone.js';
import { Codec, flushMode } from './codec.js';
import { compressSettings, wrapFor } from './compress-settings.js';
import { Encoder, retune } from './encoder.js';
import { chunkBytes } from './intake.js';
import type { CompressOptions } from './options.js';

/**
 * Compresses a stream, chunk by chunk. The bytes depend only on the input, the options and the
 * flush points. Its memory is allocated on first use.
 */
export class Compressor extends Codec {
  /** @internal */
  declare coder: Encoder;
  /** @internal */
  declare streamOptions: CompressOptions;
  /** @internal */
  declare readonly format: Format;

  constructor(format: Format, options?: CompressOptions) {
    super();
    this.format = format;
    this.startStream(options);
  }

  /**
   * Brings the output up to date with the input, and returns it. A marker is written even if no
   * input has come since the last one, so every `'sync'` flush ends in `00 00 ff ff`.
   */
  flush(mode: Flush = 'sync'): Bytes {
    return this.convert(EMPTY, flushMode(mode));
  }

  /** Changes the level or strategy for the input that follows. A change ends the current block. */
  configure(options: Pick<CompressOptions, 'level' | 'strategy'>): void {
    this.checkOpen();
    const { level = this.streamOptions.level, strategy = this.streamOptions.strategy } = checkType(
      'options',
      options,
      'object',
    );
    const next = { ...this.streamOptions, level, strategy };
    retune(this.coder, compressSettings(next));
    this.streamOptions = next;
  }

  /** Starts a new stream, in the same memory. Options that are not named keep their values. */
  reset(options?: CompressOptions): void {
    const { overflow } = this.coder;
    this.startStream(options);
    this.coder.overflow = overflow;
  }

  /** An independent compressor in the same state. */
  clone(): this {
    return Object.assign(new Compressor(this.format), this, { coder: cloneEncoder(this.coder) });
  }

  /** @internal */
  createCoder(options: CompressOptions): Encoder {
    const settings = compressSettings(options);
    return new Encoder(settings, wrapFor(this.format)(settings), this.coder?.spare);
  }

  /** @internal */
  bytesOf(chunk: unknown, last: boolean): Uint8Array {
    // A flush that comes with this chunk writes its marker, even if no input has come since the last.
    this.coder.flushed = FlushMode.None;
    return chunkBytes(this, chunk, last);
  }
}
