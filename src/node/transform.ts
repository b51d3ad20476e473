import { Buffer } from 'node:buffer';
import { Transform, type TransformCallback } from 'node:stream';
import { checkChoice } from '../arguments.js';
import { EMPTY } from '../bytes.js';
import { type Codec, flushMode } from '../codec/codec.js';
import { Compressor } from '../codec/compressor.js';
import { Decompressor } from '../codec/decompressor.js';
import type { CompressOptions, DecompressOptions } from '../codec/options.js';
import { FlushMode } from '../constants.js';
import { Pump } from '../streams/pump.js';
import type { Flush, Format } from '../types.js';

/** The options that go to the `Transform` itself. */
export interface StreamOptions {
  /** How many bytes each side buffers before it asks for a pause. */
  highWaterMark?: number | undefined;
  /** Aborting destroys the stream. */
  signal?: AbortSignal | undefined;
}

/** By the numbers in `zlib.constants`, which middleware passes to `flush`. */
const NODE_FLUSHES: readonly Flush[] = ['none', 'partial', 'sync', 'full', 'finish', 'block'];

/** A codec as a `Transform`. It pauses within a chunk, so its output is bounded under back-pressure. */
export class CodecStream extends Transform {
  readonly #pump: Pump;
  /** Empty chunks that stand for a flush, and so keep its place among the writes. */
  readonly #flushes = new WeakMap<object, FlushMode>();
  /** Goes on with the current chunk, once there is room. */
  #resume: (() => void) | undefined;
  /** Reports an error, once the output before it has been read. */
  #fail: (() => void) | undefined;

  /** @internal */
  constructor(codec: Codec, { highWaterMark, signal }: StreamOptions = {}) {
    super({ decodeStrings: false, highWaterMark, signal });
    this.#pump = new Pump(codec);
  }

  /** The input bytes that the codec has taken. */
  get bytesRead(): number {
    return this.#pump.codec.bytesRead;
  }

  /** Flushes what has been written so far: by default with `'sync'`. `zlib.constants` work too. */
  flush(callback?: (error?: Error | null) => void): void;
  flush(mode: Flush | number | undefined, callback?: (error?: Error | null) => void): void;
  flush(
    mode?: Flush | number | ((error?: Error | null) => void),
    callback?: (error?: Error | null) => void,
  ): void {
    if (typeof mode === 'function') return this.flush('sync', mode);
    const flush = flushMode(
      checkChoice(
        'mode',
        typeof mode === 'number' ? NODE_FLUSHES[mode] : (mode ?? 'sync'),
        NODE_FLUSHES,
      ),
    );
    if (!this.writableEnded) {
      const marker = Buffer.alloc(0);
      this.#flushes.set(marker, flush);
      this.write(marker, callback);
    } else if (callback) {
      if (this.writableFinished) process.nextTick(callback);
      else this.once('finish', callback);
    }
  }

  /** @internal */
  override _transform(
    chunk: Buffer | string,
    encoding: BufferEncoding,
    done: TransformCallback,
  ): void {
    if (typeof chunk !== 'string') {
      return this.#code(chunk, this.#flushes.get(chunk) ?? FlushMode.None, done);
    }
    // UTF-8 stays a string, so that a surrogate pair may span two writes.
    this.#code(
      /^utf-?8$/i.test(encoding) ? chunk : Buffer.from(chunk, encoding),
      FlushMode.None,
      done,
    );
  }

  /** @internal */
  override _flush(done: TransformCallback): void {
    if (this.#pump.codec.finished) done();
    else this.#code(EMPTY, FlushMode.Finish, done);
  }

  /** @internal */
  override _read(size: number): void {
    const resume = this.#resume;
    this.#resume = undefined;
    resume?.();
    super._read(size);
  }

  /** @internal */
  override read(size?: number): unknown {
    const chunk: unknown = super.read(size);
    if (this.#fail && (!this.readableLength || (chunk === null && size))) {
      process.nextTick(this.#fail);
      this.#fail = undefined;
    }
    return chunk;
  }

  #code(chunk: unknown, flush: FlushMode, done: TransformCallback): void {
    try {
      this.#pump.feed(chunk, flush);
    } catch (error) {
      return done(error as Error);
    }
    this.#drain(done);
  }

  #drain(done: TransformCallback): void {
    while (!this.destroyed) {
      let piece: Uint8Array;
      try {
        piece = this.#pump.nextPiece();
      } catch (error) {
        // An error discards what is buffered, so let a reader have that first, if there is one.
        if (!this.readableLength || this.readableFlowing === null) done(error as Error);
        else this.#fail = () => done(error as Error);
        return;
      }
      if (!piece.length) break;
      if (!this.push(Buffer.from(piece))) {
        this.#resume = () => this.#drain(done);
        return;
      }
    }
    done();
  }

  /** @internal */
  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    // Let a paused write end, so that its callback and those queued behind it are called.
    const paused = this.#resume ?? this.#fail;
    this.#resume = this.#fail = undefined;
    paused?.();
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
  format: Format | 'auto',
  options?: DecompressOptions & StreamOptions,
): CodecStream {
  return new CodecStream(new Decompressor(format, options), options);
}
