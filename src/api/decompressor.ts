// Decompresses a stream that the caller pushes.

import type { DecompressOptions } from '../decode/options.js';
import { createDecoder, type StreamDecoder } from '../decode/stream-decoder.js';
import { checkForeignDecompressOptions, refuseCallback } from '../diagnosis/foreign-arguments.js';
import type { ForeignFlush } from '../diagnosis/foreign-flush.js';
import type { GzipHeader } from '../formats/gzip-header.js';
import { checkType } from '../support/arguments.js';
import { compressedBytes } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import { ZflateError } from '../support/errors.js';
import { type Hidden, hide } from '../support/hidden.js';
import { inputBytes } from '../support/text.js';
import type { Bytes, DecoderFormat, Format, Input } from '../support/types.js';
import { Codec } from './codec.js';
import { Session } from './session.js';

/** What a stream starts from. */
interface Setup {
  readonly format: DecoderFormat | 'auto';
  readonly options: DecompressOptions;
}

/**
 * Decompresses a stream, chunk by chunk, and hands over every byte that its input so far allows.
 * With multi-member gzip it is `done` only after `finish`, since another member may follow.
 * `Asked` is `'deflate64'` if that format was asked for.
 */
export class Decompressor<Asked extends 'deflate64' = never> extends Codec {
  /** @internal */
  readonly codecSession: Hidden<Session<StreamDecoder, Setup>>;

  constructor(format: Format | 'auto', options?: DecompressOptions);
  constructor(format: Format | Asked | 'auto', options?: DecompressOptions);
  constructor(format: Format | Asked | 'auto', options?: DecompressOptions, callback?: unknown) {
    super();
    refuseCallback('Decompressor', format, options, callback);
    const setup = { format, options: mergeOptions({}, options) };
    const decoder = createDecoder(format, setup.options);
    this.codecSession = hide(
      new Session(decoder, setup, (_, chunk) => compressedBytes('chunk', chunk)),
    );
  }

  override get done(): boolean {
    const { stepper, markedLast } = this.codecSession();
    return stepper.done || (markedLast && stepper.couldEnd);
  }

  /** The stream's format. With `'auto'`, unknown until its first bytes have come. */
  get format(): Format | Asked | undefined {
    return this.codecSession().stepper.format as Format | Asked | undefined;
  }

  /** The first gzip member's header, once it has been read. `onMember` reports them all. */
  get header(): GzipHeader | undefined {
    return this.codecSession().stepper.header;
  }

  /** What the last chunk held past the end of the stream. */
  get remainder(): Bytes {
    return this.codecSession().remainder ?? new Uint8Array(0);
  }

  /** @internal It flushes by itself, and needs no finishing unless its input is cut. */
  protected codecPush(chunk: Input, flush: FlushMode, foreign: ForeignFlush): Bytes {
    const session = this.codecSession();
    const partial = session.convert(chunk, FlushMode.None);
    session.markedLast = flush === FlushMode.Finish;
    const isSaidToBeLast = session.markedLast || foreign === 'finish';
    if (!isSaidToBeLast || session.stepper.couldEnd) return partial;
    const message =
      'This chunk was marked as the last, but the stream is incomplete. If more follows, pass ' +
      'the chunk alone, and the last one to finish(chunk).';
    throw Object.assign(new ZflateError('TRUNCATED', message, this.bytesRead), { partial });
  }

  /** Starts a new stream, in the same memory. Options that are not named keep their values. */
  reset(options?: DecompressOptions): void {
    const session = this.codecSession();
    session.checkIdle();
    const { stepper, setup: kept } = session;
    const setup =
      options === undefined ? kept : { ...kept, options: mergeOptions(kept.options, options) };
    session.restart(createDecoder(setup.format, setup.options, stepper), setup);
  }

  /** An independent decompressor in the same state. */
  clone(): this {
    const session = this.codecSession();
    const codecSession = hide(session.cloneWith(session.stepper.clone()));
    return Object.assign(new Decompressor(session.setup.format), this, { codecSession });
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
