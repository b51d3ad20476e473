import type { DecompressOptions } from '../decode/options.js';
import { createDecoder, type StreamDecoder } from '../decode/stream-decoder.js';
import { checkForeignDecompressOptions } from '../diagnosis/foreign-arguments.js';
import { type ChunkMethod, flushAdvice } from '../diagnosis/foreign-flush.js';
import { checkType } from '../support/arguments.js';
import { compressedBytes, type Cursor } from '../support/bytes.js';
import { ZflateError } from '../support/errors.js';
import { inputBytes } from '../support/text.js';
import type { Bytes, Format } from '../support/types.js';
import { Session } from './session.js';

/** The inside of a `Decompressor`. */
export class DecompressSession extends Session<StreamDecoder> {
  /** The format as given, which may be `'auto'`. */
  readonly format: Format | 'auto';
  /** What the last chunk held past the end of the stream. */
  remainder: Bytes | undefined;
  /** Kept for the next stream, so they share no memory with the caller. */
  private options: DecompressOptions;

  private constructor(format: Format | 'auto', options: DecompressOptions, decoder: StreamDecoder) {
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
    this.stepper = createDecoder(this.format, options, this.stepper);
    this.options = options;
    this.finished = false;
    this.remainder = undefined;
  }

  clone(): DecompressSession {
    const copy = new DecompressSession(this.format, this.options, this.stepper.clone());
    copy.finished = this.finished;
    copy.remainder = this.remainder;
    return copy;
  }

  override checkWhole(method: ChunkMethod, partial?: Bytes): void {
    const { couldEnd, settings, totalIn } = this.stepper;
    if (couldEnd || settings.truncation === 'ignore') return;
    const message = `This chunk was marked as the last, but the stream is incomplete. ${flushAdvice(method)}`;
    const error = new ZflateError('TRUNCATED', message, totalIn);
    if (partial) error.partial = partial;
    throw error;
  }

  override keepRemainder({ content, consumed, paddingStart = consumed }: Cursor): void {
    if (content.length && this.stepper.ended) this.remainder = content.slice(paddingStart);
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
