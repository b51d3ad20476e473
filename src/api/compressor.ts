import { refuseCallback } from '../diagnosis/foreign-arguments.js';
import type { CompressOptions } from '../encode/options.js';
import { EMPTY } from '../support/bytes.js';
import { type Hidden, hide } from '../support/hidden.js';
import type { Bytes, Flush, Format } from '../support/types.js';
import { Codec, flushMode } from './codec.js';
import { CompressSession } from './compress-session.js';

/**
 * Compresses a stream, chunk by chunk. The bytes depend only on the input, the options and the
 * flush points. Its memory is allocated on first use.
 */
export class Compressor extends Codec {
  /** @internal */
  readonly codecSession: Hidden<CompressSession>;
  /** @internal */
  readonly format: Format;

  constructor(format: Format, options?: CompressOptions);
  constructor(format: Format, options?: CompressOptions, callback?: unknown) {
    super();
    refuseCallback('Compressor', format, options, callback);
    this.codecSession = hide(CompressSession.start(format, options));
    this.format = format;
  }

  /**
   * Brings the output up to date with the input, and returns it. A marker is written even if no
   * input has come since the last one, so every `'sync'` flush ends in `00 00 ff ff`.
   */
  flush(mode?: Flush): Bytes;
  flush(mode: Flush = 'sync', callback?: unknown): Bytes {
    refuseCallback('flush', mode, callback);
    return this.codecSession().convert(EMPTY, flushMode(mode));
  }

  /** Changes the level or strategy for the input that follows. A change ends the current block. */
  configure(options: Pick<CompressOptions, 'level' | 'strategy'>): void {
    this.codecSession().configure(options);
  }

  /** Starts a new stream, in the same memory. Options that are not named keep their values. */
  reset(options?: CompressOptions): void {
    this.codecSession().restart(options);
  }

  /** An independent compressor in the same state. */
  clone(): this {
    const codecSession = hide(this.codecSession().clone());
    return Object.assign(new Compressor(this.format), this, { codecSession });
  }
}
