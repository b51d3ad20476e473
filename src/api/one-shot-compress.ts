// The one-shot compression functions.

import {
  checkForeignCompressOptions,
  checkForeignOneShot,
} from '../diagnosis/foreign-arguments.js';
import { Encoder } from '../encode/encoder.js';
import { type CompressOptions, compressSettings } from '../encode/options.js';
import type { Wrap } from '../formats/framing.js';
import { gzipWrapperSize, wrapGzip } from '../formats/gzip-writer.js';
import { wrapRaw } from '../formats/raw.js';
import { wrapZlib } from '../formats/zlib.js';
import { checkInteger, option } from '../support/arguments.js';
import { apartFrom, cursorOver, viewBytes } from '../support/bytes.js';
import { FlushMode, Stored } from '../support/constants.js';
import { ZflateError } from '../support/errors.js';
import { drain, withPartial } from '../support/stepper.js';
import { inputBytes } from '../support/text.js';
import type { Bytes, Format, Input, OutputOption } from '../support/types.js';

/** Compresses to raw DEFLATE, with no header and no checksum. */
export function deflateRaw(
  input: Input,
  options?: CompressOptions & OutputOption,
  noCallback?: never,
): Bytes {
  checkArguments('raw', options, noCallback);
  return compress(wrapRaw, input, options);
}

/** Compresses to the zlib format. */
export function deflate(
  input: Input,
  options?: CompressOptions & OutputOption,
  noCallback?: never,
): Bytes {
  checkArguments('zlib', options, noCallback);
  return compress(wrapZlib, input, options);
}

/** Compresses to the gzip format. */
export function gzip(
  input: Input,
  options?: CompressOptions & OutputOption,
  noCallback?: never,
): Bytes {
  checkArguments('gzip', options, noCallback);
  return compress(wrapGzip, input, options);
}

/**
 * A size that no one-shot result for `length` bytes exceeds, in any format. Of the options, only
 * `header` changes it.
 */
export function compressBound(length: number, options?: CompressOptions): number {
  checkInteger('length', length, 0, Number.MAX_SAFE_INTEGER);
  // No segment is larger than stored, and gzip's is the largest wrapper.
  const blocks = Math.floor(length / Stored.MinLength) + 1;
  return length + Stored.Overhead * blocks + gzipWrapperSize(compressSettings(options).header);
}

function checkArguments(
  format: Format,
  options: (CompressOptions & OutputOption) | undefined,
  callback: unknown,
): void {
  checkForeignOneShot(options, callback);
  checkForeignCompressOptions(format, options);
}

export function compress(
  wrap: Wrap,
  input: Input,
  options?: CompressOptions & OutputOption,
): Bytes {
  const bytes = inputBytes('input', input);
  const settings = compressSettings(options);
  const output = option(options, 'output', viewBytes);
  const cursor = cursorOver(apartFrom(bytes, output));
  const encoder = new Encoder(settings, wrap(settings));
  const data = drain(encoder, cursor, FlushMode.Finish, output);
  const { done } = encoder;
  encoder.release();
  if (done) return data;
  const message =
    `The compressed data does not fit in output, which has ${data.length} bytes. ` +
    'Give it compressBound(length) bytes, or leave output out.';
  throw withPartial(new ZflateError('LIMIT', message, data.length), data);
}
