import { checkType } from '../arguments.js';
import { compressedBytes, type Cursor } from '../bytes.js';
import { ZflateError } from '../errors.js';
import { inputBytes } from '../text.js';
import type { Bytes, Format } from '../types.js';
import { createDecoder, type DecoderControl } from './decoder-control.js';
import { checkForeignDecompressOptions } from './foreign-arguments.js';
import { type ChunkMethod, flushAdvice } from './foreign-flush.js';
import type { DecompressOptions } from './options.js';
import { Session } from './session.js';

/** The inside of a `Decompressor`. */
export class DecompressSession extends Session<DecoderControl> {
  /** The format as given, which may be `'auto'`. */
  readonly format: Format | 'auto';
  /** What the last chunk held past the end of the stream. */
  remainder: Bytes | undefined;
  /** Kept for the next stream, so they share no memory with the caller. */
  private options: DecompressOptions;

  private constructor(
    format: Format | 'auto',
    options: DecompressOptions,
    decoder: DecoderControl,
  ) {
    super(decoder);
    this.format = format;
    this.options = options;
  }

  static start(format: Format | 'auto', given: DecompressOptions | undefined): DecompressSession {
    const options = mergeOptions({}, given);
    return new DecompressSession(format, options, createDecoder(format, options));
  }

  restart(changes: DecompressOptions | undefined): void {
    this.checkIdle();
    const options = changes === undefined ? this.options : mergeOptions(this.options, changes);
    this.coder = createDecoder(this.format, options, this.coder);
    this.options = options;
    this.finished = false;
    this.remainder = undefined;
  }

  clone(): DecompressSession {
    const copy = new DecompressSession(this.format, this.options, this.coder.clone());
    copy.finished = this.finished;
    copy.remainder = this.remainder;
    return copy;
  }

  override checkWhole(method: ChunkMethod, partial?: Bytes): void {
    const { couldEnd, settings, totalIn } = this.coder;
    if (couldEnd || settings.truncation === 'ignore') return;
    const message = `This chunk was marked as the last, but the stream is incomplete. ${flushAdvice(method)}`;
    const error = new ZflateError('TRUNCATED', message, totalIn);
    if (partial) error.partial = partial;
    throw error;
  }

  override keepRemainder({ content, consumed, paddingStart = consumed }: Cursor): void {
    if (content.length && this.coder.ended) this.remainder = content.slice(paddingStart);
  }

  protected bytesOf(chunk: unknown): Uint8Array {
    return compressedBytes('chunk', chunk);
  }
}

function mergeOptions(
  kept: DecompressOptions,
  changes: DecompressOptions | undefined,
): DecompressOptions {
  const options = { ...kept, ...checkType('options', changes, 'object') };
  checkForeignDecompressOptions(options);
  if (changes?.dictionary && typeof changes.dictionary !== 'function') {
    options.dictionary = inputBytes('dictionary', changes.dictionary).slice();
  }
  return options;
}
