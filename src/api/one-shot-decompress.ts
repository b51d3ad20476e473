// The one-shot decompression functions.

import { Decoder } from '../decode/decoder.js';
import { MemberDecoder } from '../decode/member-decoder.js';
import {
  type DecompressOptions,
  decompressSettings,
  type DecompressSettings,
} from '../decode/options.js';
import { StreamDecoder } from '../decode/stream-decoder.js';
import { decodeWhole } from '../decode/whole.js';
import { WrappedDecoder } from '../decode/wrapped-decoder.js';
import type { Failure } from '../diagnosis/failure.js';
import {
  checkForeignDecompressOptions,
  checkForeignOneShot,
} from '../diagnosis/foreign-arguments.js';
import { Sample } from '../diagnosis/lookalike.js';
import { bodyError, streamError } from '../diagnosis/messages.js';
import { detectingUnwrapper, unwrapperFor } from '../formats/detect.js';
import type { Unwrapper } from '../formats/framing.js';
import type { GzipHeader } from '../formats/gzip-header.js';
import { gzipUnwrapper } from '../formats/gzip-reader.js';
import { zlibUnwrapper } from '../formats/zlib.js';
import { drainInto } from '../step/stepper.js';
import { option } from '../support/arguments.js';
import { apartFrom, compressedBytes, cursorOver, EMPTY, viewBytes } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import type { ZflateError } from '../support/errors.js';
import type { Bytes, Format, Input, OutputOption } from '../support/types.js';

/** Decompresses raw DEFLATE. Throws a {@link ZflateError} on bad data. */
export function inflateRaw(
  input: Input,
  options?: DecompressOptions & OutputOption,
  noCallback?: never,
): Bytes {
  return decodeOrThrow(new Decoder(settingsOf(options, noCallback)), bodyError, input, options);
}

/** Decompresses the zlib format. Throws a {@link ZflateError} on bad data. */
export function inflate(
  input: Input,
  options?: DecompressOptions & OutputOption,
  noCallback?: never,
): Bytes {
  const decoder = new WrappedDecoder(zlibUnwrapper, settingsOf(options, noCallback));
  return decodeOrThrow(decoder, streamError, input, options);
}

/** Decompresses gzip, with all its members. Throws a {@link ZflateError} on bad data. */
export function gunzip(
  input: Input,
  options?: DecompressOptions & OutputOption,
  noCallback?: never,
): Bytes {
  const decoder = new MemberDecoder(gzipUnwrapper, settingsOf(options, noCallback));
  return decodeOrThrow(decoder, streamError, input, options);
}

/** Decompresses gzip or zlib, and takes anything else for raw DEFLATE, which has no checksum. */
export function decompress(
  input: Input,
  options?: DecompressOptions & OutputOption,
  noCallback?: never,
): Bytes {
  const { data, error } = decodeAs(detectingUnwrapper, input, options, noCallback);
  if (error) throw error;
  return data;
}

/** What {@link tryDecompress} found. */
export interface DecompressResult {
  /** All that could be decoded. If there is an `error`, no checksum vouches for it. */
  data: Bytes;
  /** How many input bytes belong to the stream, or were read before the fault. */
  bytesRead: number;
  /** The format given or detected; unknown only if the input is too short to tell. */
  format: Format | undefined;
  /** The first gzip member's header. */
  header: GzipHeader | undefined;
  /** What was wrong, if anything. */
  error: ZflateError | undefined;
}

/** Decompresses as much as it can, and never throws on bad data. `format` defaults to `'auto'`. */
export function tryDecompress(
  input: Input,
  options?: DecompressOptions & OutputOption & { format?: Format | 'auto' | undefined },
  noCallback?: never,
): DecompressResult {
  return decodeAs(unwrapperFor(options?.format ?? 'auto'), input, options, noCallback);
}

function decodeAs(
  unwrapper: Unwrapper,
  input: Input,
  options: (DecompressOptions & OutputOption) | undefined,
  callback: unknown,
): DecompressResult {
  const decoder = new StreamDecoder(unwrapper, settingsOf(options, callback));
  const data = decode(decoder, compressedBytes('input', input), options);
  const { totalIn: bytesRead, format, header, failedWith: error } = decoder;
  if (error) error.partial = data;
  return { data, bytesRead, format, header, error };
}

function settingsOf(
  options: (DecompressOptions & OutputOption) | undefined,
  callback: unknown,
): DecompressSettings {
  checkForeignOneShot(options, callback);
  checkForeignDecompressOptions(options);
  return decompressSettings(options);
}

function decodeOrThrow(
  decoder: Decoder,
  errorFor: (failure: Failure, sample: Uint8Array) => ZflateError,
  input: Input,
  options?: OutputOption,
): Bytes {
  const bytes = compressedBytes('input', input);
  const data = decode(decoder, bytes, options);
  if (!decoder.failure) return data;
  const error = errorFor(
    decoder.failure,
    decoder.isInDoubt ? bytes.subarray(0, Sample.Size) : EMPTY,
  );
  error.partial = data;
  throw error;
}

function decode(decoder: Decoder, bytes: Uint8Array, options?: OutputOption): Bytes {
  const output = option(options, 'output', viewBytes);
  if (!output) return decodeWhole(decoder, bytes);
  const maxOutputLength = Math.min(decoder.settings.maxOutputLength ?? Infinity, output.length);
  decoder.settings = { ...decoder.settings, maxOutputLength };
  return drainInto(decoder, cursorOver(apartFrom(bytes, output)), FlushMode.Finish, output);
}
