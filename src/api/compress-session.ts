import { checkForeignCompressOptions } from '../diagnosis/foreign-arguments.js';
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
import type { FlushMode } from '../support/constants.js';
import { ZflateError } from '../support/errors.js';
import { chunkBytes, type Intake } from '../support/intake.js';
import { inputBytes } from '../support/text.js';
import type { Format } from '../support/types.js';
import { type ProcessResult, Session } from './session.js';

/** What a stream starts from. It is kept for the next, so it shares no memory with the caller. */
interface Setup {
  readonly format: Format;
  readonly options: CompressOptions;
  readonly settings: CompressSettings;
  readonly wrapper: Wrapper;
}

/** The inside of a `Compressor`. */
export class CompressSession extends Session<Encoder> implements Intake {
  heldText = '';
  private setup: Setup;

  private constructor(setup: Setup, encoder: Encoder) {
    super(encoder);
    this.setup = setup;
  }

  static start(format: Format, options: CompressOptions | undefined): CompressSession {
    const setup = setUp(format, {}, options);
    return new CompressSession(setup, new Encoder(setup.settings, setup.wrapper));
  }

  restart(changes: CompressOptions | undefined): void {
    this.checkIdle();
    const { format, options } = this.setup;
    const setup = changes === undefined ? this.setup : setUp(format, options, changes);
    this.stepper.restart(setup.settings, setup.wrapper);
    this.setup = setup;
    this.finished = false;
    this.heldText = '';
  }

  configure(changes: Pick<CompressOptions, 'level' | 'strategy'>): void {
    this.checkOpen();
    const { format, options } = this.setup;
    checkType('options', changes, 'object');
    const { level = options.level, strategy = options.strategy } = changes ?? {};
    if (level === options.level && strategy === options.strategy) return;
    const setup = setUp(format, options, { level, strategy });
    this.stepper.retune(setup.settings);
    this.setup = setup;
  }

  clone(): CompressSession {
    const copy = new CompressSession(this.setup, this.stepper.clone());
    copy.finished = this.finished;
    copy.heldText = this.heldText;
    return copy;
  }

  override process(input: Uint8Array, output: Uint8Array, flush: FlushMode): ProcessResult {
    if (!this.heldText) return super.process(input, output, flush);
    throw new ZflateError(
      'STATE',
      'The last string ended in the middle of a character (half a surrogate pair). ' +
        'Push the rest of that text before calling process().',
    );
  }

  protected bytesOf(chunk: unknown, last: boolean): Uint8Array {
    // A flush that comes with this chunk writes its marker, even if no input has come since the last.
    this.stepper.rearmFlush();
    return chunkBytes(this, chunk, last);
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
