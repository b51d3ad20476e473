// A codec as a Node `Transform`, with the methods that programs know from `node:zlib`.

import { Buffer } from 'node:buffer';
import { Transform, type TransformCallback } from 'node:stream';
import { type Codec, flushMode } from '../api/codec.js';
import { Compressor } from '../api/compressor.js';
import { Decompressor } from '../api/decompressor.js';
import type { DecompressOptions } from '../decode/options.js';
import { refuseOption } from '../diagnosis/foreign-arguments.js';
import { type CompressOptions, compressSettings, STRATEGIES } from '../encode/options.js';
import type { GzipHeader } from '../formats/gzip-header.js';
import { checkChoice, refuseValue } from '../support/arguments.js';
import { EMPTY } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import { type Hidden, hide } from '../support/hidden.js';
import type { DecoderFormat, Flush, Format, Strategy } from '../support/types.js';
import { CodecDriver } from './codec-driver.js';

/** The options that go to the stream, and not to its codec. */
export interface StreamOptions {
  /** How many bytes each side buffers before it asks for a pause. */
  highWaterMark?: number | undefined;
  /** Aborting destroys the stream. */
  signal?: AbortSignal | undefined;
  /**
   * The flush after each write: a name, or one of `zlib.constants`. With `'sync'`, each write can be
   * decoded as soon as it arrives. A stream that decompresses always gives all that it can.
   */
  flush?: Flush | number | undefined;
}

type Callback = (error?: Error | null) => void;

/** By the numbers in `zlib.constants`. */
const NODE_FLUSHES: readonly Flush[] = ['none', 'partial', 'sync', 'full', 'finish', 'block'];

/** Something to do between two writes: first `action`, and then the flush. */
interface Command {
  readonly action?: () => void;
  readonly flush: FlushMode;
}

interface StreamState {
  readonly codec: Codec;
  readonly driver: CodecDriver;
  readonly flushEach: FlushMode;
  /** Empty chunks that stand for a command, and so keep its place among the writes. */
  readonly commands: WeakMap<object, Command>;
  /** The input of the streams before the last `reset`. */
  earlierInput: number;
}

/** A codec as a `Transform`. It pauses within a chunk, so its output is bounded under back-pressure. */
export class CodecStream extends Transform {
  /** @internal */
  readonly streamState: Hidden<StreamState>;

  /** @internal */
  constructor(codec: Codec, options: StreamOptions = {}) {
    const { highWaterMark, signal } = options;
    const flush = nodeFlushMode('flush', options.flush ?? 'none');
    refuseEncoding(options);
    super({ decodeStrings: false, highWaterMark, signal });
    this.streamState = hide({
      codec,
      driver: new CodecDriver(this, codec),
      flushEach: codec instanceof Compressor ? flush : FlushMode.None,
      commands: new WeakMap(),
      earlierInput: 0,
    });
  }

  /** The input bytes that the codec has taken. */
  get bytesRead(): number {
    const { codec, earlierInput } = this.streamState();
    return earlierInput + codec.bytesRead;
  }

  /** As in `node:zlib`, the bytes written to the codec: the same as `bytesRead`, and not the output. */
  get bytesWritten(): number {
    return this.bytesRead;
  }

  /** When decompressing, the first gzip member's header, once it has been read. */
  get header(): GzipHeader | undefined {
    const { codec } = this.streamState();
    return codec instanceof Decompressor ? codec.header : undefined;
  }

  /** Flushes what has been written so far: by default with `'sync'`. `zlib.constants` work too. */
  flush(callback?: Callback): void;
  flush(mode: Flush | number | undefined, callback?: Callback): void;
  flush(mode?: Flush | number | Callback, callback?: Callback): void {
    if (typeof mode === 'function') this.flush('sync', mode);
    else enqueue(this, { flush: nodeFlushMode('mode', mode ?? 'sync') }, callback);
  }

  /** Flushes, and compresses later writes at this level and strategy. `zlib.constants` work too. */
  params(level: number | undefined, strategy?: Strategy | number, callback?: Callback): void {
    const { codec } = this.streamState();
    const name = typeof strategy === 'number' ? STRATEGIES[strategy] : strategy;
    if (typeof strategy === 'number' && !name) {
      refuseValue('strategy', strategy, "a strategy's name, or its number in zlib.constants", true);
    }
    const changes = { level, strategy: name };
    // A bad argument throws here, and does not fail the stream later.
    compressSettings(changes);
    const action = (): void => {
      if (codec instanceof Compressor) codec.configure(changes);
    };
    enqueue(this, { action, flush: FlushMode.Sync }, callback);
  }

  /** Makes later writes a new stream. Flush first, or a compressor drops the input that it holds. */
  reset(): void {
    const state = this.streamState();
    const action = (): void => {
      state.earlierInput += state.codec.bytesRead;
      state.codec.reset();
    };
    enqueue(this, { action, flush: FlushMode.None });
  }

  /** Destroys the stream, as in `node:zlib`. To complete it, call `end`. */
  close(callback?: () => void): void {
    // As a listener, this may be given anything.
    if (typeof callback === 'function') {
      if (this.closed) process.nextTick(callback);
      else this.once('close', callback);
    }
    this.destroy();
  }

  // Node's iterator checks that its events come from the very object that it was made for. Behind a
  // Proxy they would not, so both it and the events use the stream itself.

  /** @internal */
  override [Symbol.asyncIterator](): ReturnType<Transform['iterator']> {
    return this.iterator();
  }

  /** @internal */
  override iterator(
    ...options: Parameters<Transform['iterator']>
  ): ReturnType<Transform['iterator']> {
    return super.iterator.apply(this.streamState().driver.stream, options);
  }

  /** @internal */
  override emit(event: string | symbol, ...values: unknown[]): boolean {
    return super.emit.call(driverOf(this)?.stream ?? this, event, ...values);
  }

  /** @internal */
  override _transform(
    chunk: Buffer | string,
    encoding: BufferEncoding,
    done: TransformCallback,
  ): void {
    const { driver, commands, flushEach } = this.streamState();
    if (typeof chunk === 'string') {
      // UTF-8 stays a string, so that a surrogate pair may span two writes.
      const isUtf8 = /^utf-?8$/i.test(encoding);
      driver.code(isUtf8 ? chunk : Buffer.from(chunk, encoding), flushEach, done);
      return;
    }
    const command = commands.get(chunk);
    driver.code(chunk, command?.flush ?? flushEach, done, command?.action);
  }

  /** @internal */
  override _flush(done: TransformCallback): void {
    const { driver } = this.streamState();
    if (driver.pump.session.finished) done();
    else driver.code(EMPTY, FlushMode.Finish, done);
  }

  /** @internal */
  override _read(size: number): void {
    this.streamState().driver.resume();
    super._read(size);
  }

  /** @internal */
  override read(size?: number): unknown {
    const chunk: unknown = super.read(size);
    // Node itself reads nothing now and then, to fill the buffer.
    if (size !== 0) this.streamState().driver.lastOutput.noteRead(chunk === null && !!size);
    return chunk;
  }

  /** @internal */
  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    // Let a paused write end, so that its callback and those queued behind it are called.
    const driver = driverOf(this);
    driver?.resume();
    driver?.lastOutput.end();
    super._read(0);
    done(error);
  }
}

/** A `Transform` that compresses. */
export function createCompressStream(
  format: Format,
  options?: CompressOptions & StreamOptions,
): CodecStream {
  return new CodecStream(new Compressor(format, options), options);
}

/** A `Transform` that decompresses. Bad data destroys it with a `ZflateError`. */
export function createDecompressStream(
  format: DecoderFormat | 'auto',
  options?: DecompressOptions & StreamOptions,
): CodecStream {
  return new CodecStream(new Decompressor(format, options), options);
}

/** There is none yet while `Transform`'s constructor runs, which an aborted signal can make it use. */
function driverOf(stream: Partial<CodecStream>): CodecDriver | undefined {
  return stream.streamState?.().driver;
}

function enqueue(stream: CodecStream, command: Command, callback?: Callback): void {
  if (!stream.writableEnded) {
    const marker = Buffer.alloc(0);
    stream.streamState().commands.set(marker, command);
    stream.write(marker, callback);
  } else if (callback) {
    if (stream.writableFinished) process.nextTick(callback);
    else stream.once('finish', callback);
  }
}

function nodeFlushMode(name: string, flush: unknown): FlushMode {
  if (typeof flush !== 'number') return flushMode(checkChoice(name, flush, NODE_FLUSHES));
  const expected = "a flush's name, or its number in zlib.constants";
  return flushMode(NODE_FLUSHES[flush] ?? refuseValue(name, flush, expected, true));
}

/** With this option, node:zlib's streams give strings. */
function refuseEncoding(options: object): void {
  const { encoding } = options as { encoding?: string };
  if (encoding && Buffer.isEncoding(encoding)) refuseOption('encoding', 'call setEncoding()');
}
