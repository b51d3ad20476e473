import { compressedBytes, type Cursor } from '../bytes.js';
import type { GzipHeader } from '../formats/framing.js';
import type { Bytes, Format } from '../types.js';
import { cloneDecoder } from './clone.js';
import { Codec } from './codec.js';
import { Stage } from './decoder.js';
import type { DecompressOptions } from './options.js';
import { createDecoder, type StreamDecoder } from './stream-decoder.js';

/**
 * Decompresses a stream, chunk by chunk, and hands over every byte that its input so far allows.
 * With multi-member gzip it is `done` only after `finish`, since another member may follow. After
 * a `ZflateError` it stays failed until `reset`.
 */
export class Decompressor extends Codec {
  /** @internal */
  declare coder: StreamDecoder;
  /** @internal The format as given, which may be `'auto'`. */
  declare readonly requested: Format | 'auto';

  constructor(format: Format | 'auto', options?: DecompressOptions) {
    super();
    this.requested = format;
    this.startStream(options);
  }

  /** The stream's format. With `'auto'`, unknown until its first bytes have come. */
  get format(): Format | undefined {
    return this.coder.unwrapper.format;
  }

  /** The first gzip member's header, once it has been read. `onMember` reports them all. */
  get header(): GzipHeader | undefined {
    return this.coder.header;
  }

  /** What the last chunk held past the end of the stream. */
  get remainder(): Bytes {
    return this.coder.leftover ?? new Uint8Array(0);
  }

  /** Starts a new stream, in the same memory. Options that are not named keep their values. */
  reset(options?: DecompressOptions): void {
    this.startStream(options);
  }

  /** An independent decompressor in the same state. */
  clone(): this {
    return Object.assign(new Decompressor(this.requested), this, {
      coder: cloneDecoder(this.coder),
    });
  }

  /** @internal */
  createCoder(options: DecompressOptions): StreamDecoder {
    return createDecoder(this.requested, options);
  }

  /** @internal */
  bytesOf(chunk: unknown): Uint8Array {
    return compressedBytes('chunk', chunk);
  }

  /** @internal */
  override keepRemainder({ content, consumed, paddingStart = consumed }: Cursor): void {
    if (content.length && this.coder.stage >= Stage.Padding) {
      this.coder.leftover = content.slice(paddingStart);
    }
  }
}
