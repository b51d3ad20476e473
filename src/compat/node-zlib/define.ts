// Makes the class and the three functions that node:zlib has for each mode.

import { Buffer } from 'buffer';
import { detachedError } from '../../support/borrowed.js';
import { asBytes } from '../../support/bytes.js';
import { later } from '../../support/scheduler.js';
import { inputBytes } from '../../support/text.js';
import { Z_NO_FLUSH } from './constants.js';
import { asBuffer } from './conversion.js';
import { ANY_BYTES, checkCallback, outputTooLarge, STRING_OR_VIEW, wrongType } from './errors.js';
import type { Mode } from './mode.js';
import { settingsOf, type ZlibOptions } from './options.js';
import { convertAtOnce, initialise, Zlib } from './stream.js';

/** What the one-call functions take. A string means its UTF-8. */
export type InputType = string | ArrayBufferLike | ArrayBufferView;

/** What they give with `info: true`. */
interface ZlibInfo {
  buffer: Buffer;
  engine: Zlib;
}

export type CompressCallback<Result = Buffer> = (error: Error | null, result: Result) => void;

/** It also works without `new`, and as `Class.call(this)` in an old-style subclass. */
export interface ZlibClass {
  new (options?: ZlibOptions): Zlib;
  (options?: ZlibOptions): Zlib;
  readonly prototype: Zlib;
}

export interface SyncFunction {
  (buffer: InputType, options: ZlibOptions & { info: true }): ZlibInfo;
  (buffer: InputType, options?: ZlibOptions): Buffer;
}

export interface CallbackFunction {
  (
    buffer: InputType,
    options: ZlibOptions & { info: true },
    callback: CompressCallback<ZlibInfo>,
  ): void;
  (buffer: InputType, options: ZlibOptions, callback: CompressCallback): void;
  (buffer: InputType, callback: CompressCallback): void;
  /** Only a type, which tells TypeScript what `util.promisify` returns. */
  __promisify__(buffer: InputType, options?: ZlibOptions): Promise<Buffer>;
}

type Callback = (error: Error | null, result?: Buffer | ZlibInfo) => void;

/** A callback function does this much in one go, which takes a few milliseconds. */
const enum Short {
  Input = 0x20000,
  Output = 0x100000,
}

export function defineClass(name: string, mode: Mode): ZlibClass {
  function Class(this: unknown, options?: ZlibOptions): Zlib {
    const zlib: Zlib = this instanceof Class ? this : Object.create(Class.prototype);
    initialise(zlib, mode, options);
    return zlib;
  }
  Object.setPrototypeOf(Class, Zlib);
  Object.setPrototypeOf(Class.prototype, Zlib.prototype);
  return Object.defineProperty(Class, 'name', { value: name }) as unknown as ZlibClass;
}

export function defineFactory(Class: ZlibClass): (options?: ZlibOptions) => Zlib {
  return (options) => new Class(options);
}

export function defineSync(Class: ZlibClass, mode: Mode): SyncFunction {
  return function convert(buffer: InputType, options?: ZlibOptions): Buffer | ZlibInfo {
    const settings = settingsOf(mode, options);
    const input = bytesOf(buffer);
    if (!input) throw wrongType('buffer', `of type string or ${ANY_BYTES}`, buffer);
    const whole = !options?.info && mode.tryWhole(input, settings);
    if (whole) return asBuffer(whole);
    const engine = new Class(options);
    const output = convertAtOnce(engine, input, settings.finishFlush);
    return options?.info ? { buffer: output, engine } : output;
  } as SyncFunction;
}

export function defineCallback(Class: ZlibClass, mode: Mode): CallbackFunction {
  return function convert(buffer: InputType, second: unknown, third?: unknown): void {
    const [given, callback] = typeof second === 'function' ? [undefined, second] : [second, third];
    const settings = settingsOf(mode, given as ZlibOptions);
    // Copies, since the work starts later.
    const dictionary = settings.dictionary?.slice();
    const options: ZlibOptions = { ...(given as ZlibOptions), ...settings, dictionary };
    checkCallback(callback);
    const input = bytesOf(buffer ?? '');
    if (!input) throw wrongType('chunk', STRING_OR_VIEW, buffer);

    const useStream = (): void => gather(new Class(options), input, !!options.info, callback);
    if (input.length > Short.Input || needsStream(options)) return useStream();
    const { length } = input;
    later(() => {
      if (input.length < length) return (callback as Callback)(detachedError());
      const maxOutputLength = Math.min(settings.maxOutputLength, Short.Output);
      const whole = mode.tryWhole(input, { ...settings, dictionary, maxOutputLength });
      if (whole) (callback as Callback)(null, asBuffer(whole));
      else useStream();
    });
  } as CallbackFunction;
}

function needsStream({ info, signal, flush }: ZlibOptions): boolean {
  return !!info || !!signal || flush !== Z_NO_FLUSH;
}

/** Runs `input` through `engine`, and calls back once. */
function gather(engine: Zlib, input: Uint8Array, info: boolean, callback: Callback): void {
  const pieces: Buffer[] = [];
  let length = 0;
  const onEnd = (): void => {
    const buffer = Buffer.concat(pieces.splice(0), length);
    engine.close();
    callback(null, info ? { buffer, engine } : buffer);
  };
  const onError = (error: Error): void => {
    engine.removeListener('end', onEnd).close();
    callback(error);
  };
  const onData = (piece: Buffer): void => {
    pieces.push(piece);
    length += piece.length;
    if (length <= engine._maxOutputLength) return;
    engine.removeListener('data', onData);
    onError(outputTooLarge(engine._maxOutputLength));
  };
  engine.on('data', onData).on('error', onError).on('end', onEnd).end(asBuffer(input));
}

function bytesOf(value: unknown): Uint8Array | undefined {
  return typeof value === 'string' ? inputBytes('buffer', value) : asBytes(value);
}
