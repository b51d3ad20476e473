import { checkType } from '../arguments.js';
import type { Cursor } from '../bytes.js';
import type { FlushMode } from '../constants.js';
import type { GzipHeader } from '../formats/framing.js';
import type { Inflater } from '../inflate/inflater.js';
import type { Bytes, Format } from '../types.js';
import { cloneDecoder } from './clone.js';
import { Codec } from './codec.js';
import { createDecoder } from './create-decoder.js';
import { type Decoder, Stage } from './decoder.js';
import { decompressSettings } from './decompress-settings.js';
import { Intake } from './intake.js';
import type { DecompressOptions } from './options.js';
import type { WrappedDecoder } from './wrapped-decoder.js';

/**
 * Decompresses a stream, chunk by chunk, and hands over every byte that its input so far allows.
 * With multi-member gzip it is `done` only after `finish`, since another member may follow. After
 * a `ZflateError` it stays failed until `reset`.
 */
export class Decompressor extends Codec {
  /** @internal */
  coder: Decoder;
  /** @internal */
  readonly intake = new Intake(false);
  /** @internal */
  options: DecompressOptions = {};
  /** @internal The format as given, which may be `'auto'`. */
  readonly requested: Format | 'auto';
  /** @internal */
  leftover: Bytes | undefined;
  /** @internal Where in the input the latest chunk began. */
  chunkStart = 0;

  constructor(format: Format | 'auto', options?: DecompressOptions) {
    super();
    this.requested = format;
    this.coder = this.createDecoder(options);
  }

  /** The stream's format. With `'auto'`, unknown until its first bytes have come. */
  get format(): Format | undefined {
    return this.coder.format;
  }

  /** The first gzip member's header, once it has been read. `onMember` reports them all. */
  get header(): GzipHeader | undefined {
    return (this.coder as Partial<WrappedDecoder>).header;
  }

  /** What the last chunk held past the end of the stream. */
  get remainder(): Bytes {
    return this.leftover ?? new Uint8Array(0);
  }

  /** Starts a new stream, in the same memory. Options that are not named keep their values. */
  reset(options?: DecompressOptions): void {
    this.coder = this.createDecoder(options, this.coder.inflater);
    this.finished = false;
    this.leftover = undefined;
  }

  /** An independent decompressor in the same state. */
  clone(): this {
    const { options, finished, leftover } = this;
    const copy = new Decompressor(this.requested) as this;
    return Object.assign(copy, { options, finished, leftover, coder: cloneDecoder(this.coder) });
  }

  /** @internal */
  override admit(chunk: unknown, flush: FlushMode): Cursor {
    // A byte that may start another member is held, and is not yet counted as read.
    const { stage, bytesRead, gathered } = this.coder as WrappedDecoder;
    this.chunkStart = bytesRead + (stage === Stage.NextMember ? gathered : 0);
    return super.admit(chunk, flush);
  }

  /** @internal */
  override keepRemainder(chunk: Uint8Array): void {
    if (!chunk.length) return;
    const ended = this.coder.stage >= Stage.Padding;
    this.leftover = ended
      ? chunk.slice(Math.max(0, this.coder.bytesRead - this.chunkStart))
      : undefined;
  }

  /** @internal */
  createDecoder(changes?: DecompressOptions, inflater?: Inflater): Decoder {
    checkType('options', changes, 'object');
    const options = { ...this.options, ...changes };
    // The dictionary is needed again at each reset, by when the caller may have changed theirs.
    if (changes?.dictionary) {
      options.dictionary = decompressSettings(options).dictionary?.slice() ?? changes.dictionary;
    }
    const decoder = createDecoder(this.requested, decompressSettings(options), inflater);
    this.options = options;
    return decoder;
  }
}
