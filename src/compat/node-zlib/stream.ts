// What the seven stream classes share. It runs on Node's `stream` and on the usual stand-ins, which
// follow older versions of it.

import { Buffer } from 'buffer';
import stream, { type TransformCallback } from 'stream';
import { type StepResult, TransformDriver } from '../../streams/transform-driver.js';
import { concat } from '../../support/bytes.js';
import { type Hidden, hide } from '../../support/hidden.js';
import { later, soon } from '../../support/scheduler.js';
import { Z_BLOCK, Z_FULL_FLUSH, Z_NO_FLUSH, Z_SYNC_FLUSH } from './constants.js';
import { asBuffer, Conversion } from './conversion.js';
import {
  alreadyClosed,
  checkCallback,
  outputTooLarge,
  STRING_OR_VIEW,
  wrongType,
  zlibError,
} from './errors.js';
import type { Handle } from './handle.js';
import type { Mode } from './mode.js';
import { checkLevel, checkStrategy, settingsOf, type ZlibOptions } from './options.js';

/** A flush waits its turn among the writes, as an empty chunk that has its mode under this key. */
const FLUSH = /* @__PURE__ */ Symbol('flush');
type Chunk = Buffer & { [FLUSH]?: number };

/**
 * A stream of `node:zlib`.
 *
 * Old-style subclasses make one with `Inflate.call(this)`, which no `class` allows. So this only
 * holds the methods: its constructor never runs, and `initialise` sets the fields. Those that start
 * with an underscore have Node's names, since packages use them.
 */
export abstract class Zlib extends stream.Transform {
  /** The input bytes used so far. What follows the end of a compressed stream does not count. */
  bytesWritten!: number;
  /** @internal Null once the stream is closed. */
  abstract _handle: Handle | null;
  /** @internal */
  abstract _writeState: Uint32Array;
  /** @internal */
  abstract _outBuffer: Buffer;
  /** @internal */
  abstract _outOffset: number;
  /** @internal */
  abstract _chunkSize: number;
  /** @internal */
  abstract _defaultFlushFlag: number;
  /** @internal */
  abstract _finishFlushFlag: number;
  /** @internal */
  abstract _maxOutputLength: number;
  /** @internal */
  abstract _level: number;
  /** @internal */
  abstract _strategy: number;
  /** @internal This stream, never behind a Proxy, and its driver. */
  abstract _inner: Hidden<{ stream: Zlib; driver: TransformDriver }>;
  /** @internal The stand-ins have no getters for these. */
  abstract _writableState: { ending: boolean; finished: boolean; length: number };

  /** @deprecated The older name of `bytesWritten`. */
  get bytesRead(): number {
    return this.bytesWritten;
  }

  set bytesRead(count: number) {
    this.bytesWritten = count;
  }

  /** @internal */
  get _closed(): boolean {
    return !this._handle;
  }

  /** Flushes after the writes made so far. `kind` is a `Z_…` flush, by default `Z_FULL_FLUSH`. */
  flush(callback?: () => void): void;
  flush(kind?: number, callback?: () => void): void;
  flush(kind?: number | (() => void), callback?: () => void): void {
    if (typeof kind === 'function') [kind, callback] = [undefined, kind];
    const { finished, ending } = this._writableState;
    if (finished) {
      if (callback) soon(callback);
    } else if (ending) {
      if (callback) this.once('end', callback);
    } else {
      this.write(flushChunk(kind ?? Z_FULL_FLUSH), callback);
    }
  }

  /** Changes the level and the strategy, after flushing the writes made so far. */
  params(level: number, strategy: number, callback?: () => void): void {
    // As in Node, a missing value is taken for 0.
    const newLevel = checkLevel('level', level) ?? 0;
    const newStrategy = checkStrategy('strategy', strategy) ?? 0;
    if (level === this._level && strategy === this._strategy) {
      checkCallback(callback);
      return soon(callback);
    }
    this.flush(Z_SYNC_FLUSH, () => {
      if (!this._handle) return;
      this._handle.params(newLevel, newStrategy);
      this._level = level;
      this._strategy = strategy;
      callback?.();
    });
  }

  /** Starts a new compressed stream, with the same options. */
  reset(): void {
    if (!this._handle) throw alreadyClosed();
    this._handle.reset();
  }

  /** Destroys the stream, and calls back when that is done. */
  close(callback?: (error?: Error | null) => void): void {
    if (callback) {
      checkCallback(callback);
      // The stand-ins have no `closed`, and their `finished` misses a stream that is gone already.
      if (this.closed !== undefined) stream.finished(this, callback);
      else if (this.destroyed) soon(callback);
      else this.once('close', callback);
    }
    this.destroy();
  }

  // Node's iterator heeds only events that come from the very object that it was made for. Behind a
  // Proxy they would not, so both it and the events use the stream itself.

  /** @internal */
  override [Symbol.asyncIterator](): NodeJS.AsyncIterator<Buffer> {
    return super[Symbol.asyncIterator].call(this._inner().stream);
  }

  /** @internal */
  override emit(event: string | symbol, ...values: unknown[]): boolean {
    return super.emit.call(this._inner().stream, event, ...values);
  }

  /** @internal */
  override _transform(chunk: Chunk, _encoding: string, callback: TransformCallback): void {
    const { ending, finished, length } = this._writableState;
    const isLast = (ending || finished) && length === chunk.byteLength;
    const flush = isLast ? this._finishFlushFlag : (chunk[FLUSH] ?? this._defaultFlushFlag);
    convertInTurns(this, chunk, flush, callback);
  }

  /** @internal Having this makes `'finish'` come before `_flush`, as it does in Node. */
  override _final(callback: () => void): void {
    callback();
  }

  /** @internal */
  override _flush(callback: TransformCallback): void {
    // The stand-ins would emit 'end' even for a stream that was destroyed meanwhile.
    this._transform(Buffer.alloc(0), '', () => this.destroyed || callback());
  }

  /** @internal */
  override _read(size: number): void {
    const { driver } = this._inner();
    const work = driver.takeWaiting();
    if (work) driver.runLater(work);
    super._read(size);
  }

  /** @internal */
  override _destroy(error: Error | null, callback: (error?: Error | null) => void): void {
    closeHandle(this);
    // Not `super._destroy`, which in the oldest stand-ins emits 'end' as if all were well.
    callback(error);
    if (isOldestStandIn(this)) soon(() => this.emit('close'));
  }

  /** @internal Without a callback: converts `chunk` at once, and closes the handle. */
  _processChunk(chunk: Uint8Array, flush: number, callback?: () => void): Buffer | undefined {
    if (typeof callback !== 'function') return convertAtOnce(this, chunk, flush);
    convertInTurns(this, chunk, flush, callback);
    return undefined;
  }
}

/** The constructor of `Zlib`. */
export function initialise(zlib: Zlib, mode: Mode, options?: ZlibOptions | null): void {
  const settings = settingsOf(mode, options);
  const bytesOnly = { encoding: null, objectMode: false, writableObjectMode: false };
  zlib._inner = hide({ stream: zlib, driver: new TransformDriver() });
  Reflect.apply(stream.Transform, zlib, [{ autoDestroy: true, ...options, ...bytesOnly }]);
  if (isOldestStandIn(zlib)) destroyWhenDone(zlib);

  const handle = mode.createHandle(settings);
  handle.onerror = (message, errno) => zlib.destroy(zlibError(errno, message));
  zlib.bytesWritten = 0;
  zlib._handle = handle;
  zlib._writeState = handle.leftOver;
  zlib._outBuffer = Buffer.allocUnsafe(settings.chunkSize);
  zlib._outOffset = 0;
  zlib._chunkSize = settings.chunkSize;
  zlib._defaultFlushFlag = settings.flush;
  zlib._finishFlushFlag = settings.finishFlush;
  zlib._maxOutputLength = settings.maxOutputLength;
  zlib._level = settings.level;
  zlib._strategy = settings.strategy;
}

/** All the output for `chunk`. The stream emits nothing, unless the data is bad. */
export function convertAtOnce(zlib: Zlib, chunk: Uint8Array, flush: number): Buffer {
  const handle = zlib._handle;
  if (!handle) throw alreadyClosed();
  const conversion = new Conversion(zlib, chunk, flush);
  const pieces: Buffer[] = [];
  let length = 0;
  zlib.bytesWritten = 0;
  try {
    while (!conversion.done) {
      const piece = conversion.step(handle);
      if (piece) pieces.push(piece);
      length += piece?.length ?? 0;
      if (length > zlib._maxOutputLength) throw outputTooLarge(zlib._maxOutputLength);
    }
  } catch (error) {
    // The caller gets the error here, and need not listen for it too.
    zlib.on('error', () => {}).destroy(error as Error);
    throw error;
  }
  closeHandle(zlib);
  // Not `Buffer.concat`, which minizlib replaces during this call.
  return pieces.length === 1 ? pieces[0] : asBuffer(concat(pieces));
}

/** Pushes the output for `chunk`, in short turns, and no faster than it is read. */
function convertInTurns(zlib: Zlib, chunk: Uint8Array, flush: number, done: () => void): void {
  let conversion: Conversion;
  let hasPushed = false;
  const fail = (error: unknown): StepResult => {
    // Destroying drops what has not been read, so the reader first gets a turn of its own.
    if (hasPushed) later(() => zlib.destroy(error as Error));
    else zlib.destroy(error as Error);
    return 'failed';
  };
  const step = (): StepResult => {
    if (!zlib._handle) return 'done';
    let piece;
    try {
      piece = conversion.step(zlib._handle);
    } catch (error) {
      return fail(error);
    }
    const hasRoom = !piece || zlib.push(piece);
    hasPushed ||= !!piece;
    if (zlib.destroyed) return 'done';
    if (!conversion.done) return hasRoom ? 'more' : 'wait for room';
    if (conversion.leftInput) zlib.push(null);
    return 'done';
  };
  try {
    conversion = new Conversion(zlib, chunk, flush);
  } catch (error) {
    fail(error);
    return;
  }
  zlib._inner().driver.runLater({ step, done });
}

function flushChunk(kind: number): Chunk {
  const flush = Number(kind);
  // Node keeps a chunk for each kind, and this is how it fails to find one.
  if (!Number.isInteger(flush) || flush < Z_NO_FLUSH || flush > Z_BLOCK) {
    throw wrongType('chunk', STRING_OR_VIEW, undefined);
  }
  return Object.assign(Buffer.alloc(0), { [FLUSH]: flush });
}

/** readable-stream 2 neither destroys a stream at its end nor emits 'close' by itself. */
function isOldestStandIn(zlib: Zlib): boolean {
  return !('autoDestroy' in zlib._writableState);
}

function destroyWhenDone(zlib: Zlib): void {
  zlib.once('end', () => {
    if (zlib._writableState.finished) zlib.destroy();
    else zlib.once('finish', () => zlib.destroy());
  });
}

function closeHandle(zlib: Zlib): void {
  zlib._handle?.close();
  zlib._handle = null;
}
