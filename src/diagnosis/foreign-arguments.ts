// Arguments that pako, fflate and node:zlib take, and zflate does not. One is refused, with zflate's
// spelling, only if the result would not be what it asks for. The rest are ignored, as unknown keys are.

import type { GzipHeaderOptions } from '../formats/gzip-header.js';
import { checkInteger, checkType, mustBe } from '../support/arguments.js';
import { Deflate } from '../support/constants.js';
import type { Format, OutputOption } from '../support/types.js';

interface ForeignOptions {
  raw?: unknown;
  gzip?: unknown;
  to?: unknown;
  toText?: unknown;
  info?: unknown;
  out?: unknown;
  filename?: unknown;
  mtime?: unknown;
  finishFlush?: unknown;
  header?: (GzipHeaderOptions & { time?: unknown; hcrc?: unknown; filename?: unknown }) | undefined;
}

/** zlib's number for the flush that ends a stream. */
const Z_FINISH = 4;

/** For every function and class that compresses. */
export function checkForeignCompressOptions(format: Format, options?: object): void {
  const given: ForeignOptions | undefined = checkType('options', options, 'object');
  if (!given) return;
  if (given.raw && format !== 'raw') refuseOption('raw', "use deflateRaw, or the format 'raw'");
  if (given.gzip && !given.raw && format !== 'gzip') {
    refuseOption('gzip', "use gzip, or the format 'gzip'");
  }
  if (given.to === 'string') refuseOption('to', 'for text, pass the result to toBase64');
  if (typeof given.finishFlush === 'number' && given.finishFlush !== Z_FINISH) {
    refuseOption('finishFlush', "to leave a stream unfinished, call a Compressor's flush()");
  }
  if (format !== 'gzip') return;

  const { header } = given;
  if (header?.name === undefined) {
    if (given.filename) refuseOption('filename', 'use header: { name }');
    if (header?.filename) refuseOption('header.filename', 'use header: { name }');
  }
  if (header?.mtime === undefined) {
    const advice = 'use header: { mtime }, with a Date or Unix seconds';
    if (isTime(given.mtime)) refuseOption('mtime', advice);
    if (isTime(header?.time)) refuseOption('header.time', advice);
  }
  if (header?.hcrc && !header.headerCrc) refuseOption('header.hcrc', 'use header: { headerCrc }');
}

/** For every function and class that decompresses. */
export function checkForeignDecompressOptions(options?: object): void {
  const given: ForeignOptions | undefined = checkType('options', options, 'object');
  if (given?.to === 'string' || given?.toText) {
    refuseOption(
      given.toText ? 'toText' : 'to',
      'for a string, pass the result to toText, or the chunks of a stream to a TextDecoder',
    );
  }
}

/** For the functions that return all their output at once, before any other check of `options`. */
export function checkForeignOneShot(options: OutputOption | undefined, callback: unknown): void {
  if (typeof options === 'function' || typeof callback === 'function') {
    throw new TypeError(
      'This function takes no callback: use the result that it returns. For promises, use ' +
        'compressAsync and decompressAsync from zflate/workers; for callbacks, zflate/node-zlib.',
    );
  }
  const given = options as (OutputOption & ForeignOptions) | undefined;
  if (given?.info === true) {
    refuseOption('info', 'the result is the bytes alone, and tryDecompress gives bytesRead too');
  }
  if (ArrayBuffer.isView(given?.out) && !given.output) refuseOption('out', 'use output');
}

/** For a method or constructor, where other libraries' would take a callback. */
export function refuseCallback(method: string, ...values: readonly unknown[]): void {
  if (!values.some((value) => typeof value === 'function')) return;
  throw new TypeError(
    `${method} takes no callback: its work is done when it returns. A Writer gives output to a ` +
      'function, and zflate/node has streams that take callbacks.',
  );
}

/** The functions to use in place of a `windowBits` that asks for raw, for gzip, or for detection. */
type FormatFunctions = readonly [raw: string, gzip: string, detecting: string];

export const COMPRESSING: FormatFunctions = ['deflateRaw', 'gzip', 'gzip or deflate'];
export const DECOMPRESSING: FormatFunctions = [
  'inflateRaw',
  'gunzip',
  "decompress or the format 'auto'",
];

/** `windowBits`, into which zlib folds the format: negated for raw, +16 for gzip, +32 to detect it. */
export function checkWindowBits(
  name: string,
  value: unknown,
  [raw, gzip, detecting]: FormatFunctions,
  max: number = Deflate.MaxWindowBits,
): number {
  const isSize = (bits: number): boolean => bits >= 8 && bits <= Deflate.MaxWindowBits;
  const refuseFor = (meaning: string, advice: string): never => {
    throw new RangeError(
      `${mustBe(name, `an integer from 8 to ${max}`, value)} In zlib that number ${meaning}. ` +
        `Leave it out, and use ${advice}.`,
    );
  };
  if (typeof value === 'number' && value !== max) {
    if (isSize(-value)) refuseFor('means raw DEFLATE', `${raw} or the format 'raw'`);
    if (value === 16 || isSize(value - 16)) refuseFor('means gzip', `${gzip} or the format 'gzip'`);
    if (value === 32 || isSize(value - 32)) refuseFor('detects the format', detecting);
  }
  return checkInteger(name, value, 8, max);
}

/** Zero is "no time", which is what a header has by default. */
function isTime(value: unknown): boolean {
  return !!value && Number(value) !== 0;
}

export function refuseOption(name: string, advice: string): never {
  throw new TypeError(
    `${name} is another library's option, which zflate does not take: ${advice}.`,
  );
}
