// Compresses a stream that the caller pushes.

import { checkForeignCompressOptions, refuseCallback } from '../diagnosis/foreign-arguments.js';
import type { ForeignFlush } from '../diagnosis/foreign-flush.js';
import { cloneEncoder, restartEncoder, retune } from '../encode/control.js';
import { Encoder } from '../encode/encoder.js';
import {
  type CompressOptions,
  compressSettings,
  type CompressSettings,
  wrapFor,
} from '../encode/options.js';
import type { Wrapper } from '../formats/framing.js';
import { copyGzipHeader } from '../formats/gzip-writer.js';
import { checkType } from '../support/arguments.js';
import { EMPTY } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import { ZflateError } from '../support/errors.js';
import { type Hidden, hide } from '../support/hidden.js';
import { chunkBytes } from '../support/intake.js';
import { inputBytes } from '../support/text.js';
import type { Bytes, Flush, Format, Input } from '../support/types.js';
import { Codec, flushMode } from './codec.js';
import { type ProcessResult, Session } from './session.js';

/** What a stream starts from. */
interface Setup {
  readonly format: Format;
  readonly options: CompressOptions;
  readonly settings: CompressSettings;
  readonly wrapper: Wrapper;
}

/**
 * Compresses a stream, chunk by chunk. The bytes depend only on the input, the options and the
 * flush points. Its memory is allocated on first use.
 */
export class Compressor extends Codec {
  /** @internal */
  readonly codecSession: Hidden<Session<Encoder, Setup>>;
  /** @internal */
  readonly format: Format;

  constructor(format: Format, options?: CompressOptions);
  constructor(format: Format, options?: CompressOptions, callback?: unknown) {
    super();
    refuseCallback('Compressor', format, options, callback);
    const setup = setUp(format, {}, options);
    this.codecSession = hide(
      new Session(new Encoder(setup.settings, setup.wrapper), setup, chunkBytes),
    );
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

  /** @internal */
  protected codecPush(chunk: Input, flush: FlushMode, foreign: ForeignFlush): Bytes {
    if (!foreign) return this.codecSession().convert(chunk, flush);
    throw new TypeError(
      'push() takes a flush by its name: to end the stream, pass the last chunk to finish(chunk); ' +
        "to flush it, call push(chunk, 'sync').",
    );
  }

  override process(input: Uint8Array, output: Uint8Array, flush?: Flush): ProcessResult {
    if (!this.codecSession().heldText) return super.process(input, output, flush);
    throw new ZflateError(
      'STATE',
      'The last string ended in the middle of a character (half a surrogate pair). ' +
        'Push the rest of that text before calling process().',
    );
  }

  /** Changes the level or strategy for the input that follows. A change ends the current block. */
  configure(options: Pick<CompressOptions, 'level' | 'strategy'>): void {
    const session = this.codecSession();
    session.checkOpen();
    checkType('options', options, 'object');
    const { format, options: kept } = session.setup;
    const { level = kept.level, strategy = kept.strategy } = options ?? {};
    if (level === kept.level && strategy === kept.strategy) return;
    const setup = setUp(format, kept, { level, strategy });
    retune(session.stepper, setup.settings);
    session.setup = setup;
  }

  /** Starts a new stream, in the same memory. Options that are not named keep their values. */
  reset(options?: CompressOptions): void {
    const session = this.codecSession();
    session.checkIdle();
    const { stepper, setup: kept } = session;
    const setup = options === undefined ? kept : setUp(kept.format, kept.options, options);
    restartEncoder(stepper, setup.settings, setup.wrapper);
    session.restart(stepper, setup);
  }

  /** An independent compressor in the same state. */
  clone(): this {
    const session = this.codecSession();
    const codecSession = hide(session.cloneWith(cloneEncoder(session.stepper)));
    return Object.assign(new Compressor(this.format), this, { codecSession });
  }
}

function setUp(format: Format, kept: CompressOptions, changes: CompressOptions | undefined): Setup {
  const wrap = wrapFor(format);
  const options = { ...kept, ...checkType('options', changes, 'object') };
  checkForeignCompressOptions(format, options);
  if (changes?.dictionary)
    options.dictionary = inputBytes('dictionary', changes.dictionary).slice();
  if (changes?.header) options.header = copyGzipHeader(changes.header);
  const settings = compressSettings(options);
  return { format, options, settings, wrapper: wrap(settings) };
}
