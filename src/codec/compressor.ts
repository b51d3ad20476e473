import { checkType } from '../arguments.js';
import { EMPTY } from '../bytes.js';
import type { Deflater } from '../deflate/deflater.js';
import type { Bytes, Flush, Format } from '../types.js';
import { cloneEncoder } from './clone.js';
import { Codec, flushMode } from './codec.js';
import { compressSettings, wrapFor } from './compress-settings.js';
import { Encoder, retune } from './encoder.js';
import { Intake } from './intake.js';
import type { CompressOptions } from './options.js';

/**
 * Compresses a stream, chunk by chunk. The bytes depend only on the input, the options and the
 * flush points. Its memory is allocated on first use.
 */
export class Compressor extends Codec {
  /** @internal */
  coder: Encoder;
  /** @internal */
  readonly intake = new Intake(true);
  /** @internal */
  options: CompressOptions = {};
  /** @internal */
  readonly format: Format;

  constructor(format: Format, options?: CompressOptions) {
    super();
    this.format = format;
    this.coder = this.createEncoder(options);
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
    checkType('options', options, 'object');
    const { level = this.options.level, strategy = this.options.strategy } = options;
    const next = compressSettings({ level, strategy });
    const sameLevel = next.level === compressSettings(this.options).level;
    if (sameLevel && (strategy ?? 'default') === (this.options.strategy ?? 'default')) return;
    this.options = { ...this.options, level, strategy };
    retune(this.coder, next.tuning);
  }

  /** Starts a new stream, in the same memory. Options that are not named keep their values. */
  reset(options?: CompressOptions): void {
    const { deflater, overflow } = this.coder;
    this.coder = this.createEncoder(options, deflater);
    this.coder.overflow = overflow;
    this.finished = false;
    this.intake.held = '';
  }

  /** An independent compressor in the same state. */
  clone(): this {
    const { options, finished } = this;
    const copy = new Compressor(this.format);
    copy.intake.held = this.intake.held;
    return Object.assign(copy as this, { options, finished, coder: cloneEncoder(this.coder) });
  }

  /** @internal */
  createEncoder(changes?: CompressOptions, deflater?: Deflater): Encoder {
    checkType('options', changes, 'object');
    const options = { ...this.options, ...changes };
    // The dictionary is needed again at each reset, by when the caller may have changed theirs.
    if (changes?.dictionary) options.dictionary = compressSettings(options).dictionary?.slice();
    const settings = compressSettings(options);
    const encoder = new Encoder(settings, wrapFor(this.format)(settings), deflater);
    this.options = options;
    return encoder;
  }
}
