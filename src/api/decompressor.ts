import type { DecompressOptions } from '../decode/options.js';
import type { StreamDecoder } from '../decode/stream-decoder.js';
import { refuseCallback } from '../diagnosis/foreign-arguments.js';
import type { GzipHeader } from '../formats/gzip-header.js';
import { type Hidden, hide } from '../support/hidden.js';
import type { Bytes, Format } from '../support/types.js';
import { Codec } from './codec.js';
import { DecompressSession } from './decompress-session.js';

/**
 * Decompresses a stream, chunk by chunk, and hands over every byte that its input so far allows.
 * With multi-member gzip it is `done` only after `finish`, since another member may follow.
 */
export class Decompressor extends Codec {
  /** @internal */
  readonly codecSession: Hidden<DecompressSession>;

  constructor(format: Format | 'auto', options?: DecompressOptions);
  constructor(format: Format | 'auto', options?: DecompressOptions, callback?: unknown) {
    super();
    refuseCallback('Decompressor', format, options, callback);
    this.codecSession = hide(DecompressSession.start(format, options));
  }

  /** @internal The current stream's decoder, for the layers that need more than the public members. */
  get decoder(): StreamDecoder {
    return this.codecSession().stepper;
  }

  /** The stream's format. With `'auto'`, unknown until its first bytes have come. */
  get format(): Format | undefined {
    return this.codecSession().stepper.format;
  }

  /** The first gzip member's header, once it has been read. `onMember` reports them all. */
  get header(): GzipHeader | undefined {
    return this.codecSession().stepper.header;
  }

  /** What the last chunk held past the end of the stream. */
  get remainder(): Bytes {
    return this.codecSession().remainder ?? new Uint8Array(0);
  }

  /** Starts a new stream, in the same memory. Options that are not named keep their values. */
  reset(options?: DecompressOptions): void {
    this.codecSession().restart(options);
  }

  /** An independent decompressor in the same state. */
  clone(): this {
    const session = this.codecSession().clone();
    return Object.assign(new Decompressor(session.format), this, { codecSession: hide(session) });
  }
}
