// The one-shot decompression functions.

import { Decoder } from '../decode/decoder.js';
import { gatherEvidence } from '../decode/examine.js';
import { findNextMember, GzipMembers } from '../decode/gzip-members.js';
import {
  type DecompressOptions,
  decompressSettings,
  type DecompressSettings,
  defaultsFor,
} from '../decode/options.js';
import { sizeHint, type SizeHint, statedSize } from '../decode/size-hint.js';
import { StreamDecoder } from '../decode/stream-decoder.js';
import { decodeWhole } from '../decode/whole.js';
import { rawError } from '../diagnosis/data-errors.js';
import type { Evidence } from '../diagnosis/evidence.js';
import { findGzipOrZlib, findStream, type StreamFinder } from '../diagnosis/find-stream.js';
import {
  checkForeignDecompressOptions,
  checkForeignOneShot,
} from '../diagnosis/foreign-arguments.js';
import { gzipError, zlibError } from '../diagnosis/wrapper-errors.js';
import { unwrapperFor } from '../formats/detect.js';
import type { GzipHeader } from '../formats/gzip-header.js';
import { gzipUnwrapper } from '../formats/gzip-reader.js';
import { deflate64Unwrapper, rawUnwrapper } from '../formats/raw.js';
import type { Unwrapper } from '../formats/unwrapper.js';
import { zlibUnwrapper } from '../formats/zlib.js';
import { option } from '../support/arguments.js';
import {
  apartFrom,
  compressedBytes,
  type Cursor,
  cursorOver,
  viewBytes,
} from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import type { ZflateError } from '../support/errors.js';
import type { Failure } from '../support/fault.js';
import { drainInto } from '../support/stepper.js';
import type { Bytes, DecoderFormat, Format, Input, OutputOption } from '../support/types.js';

/** Decompresses raw DEFLATE. Throws a {@link ZflateError} on bad data. */
export function inflateRaw(
  input: Input,
  options?: DecompressOptions & OutputOption,
  noCallback?: never,
): Bytes {
  return decodeOrThrow(checkCall(input, options, noCallback), rawUnwrapper, rawError);
}

/** Decompresses Deflate64, which is method 9 in ZIP archives. Throws a {@link ZflateError} on bad data. */
export function inflate64(
  input: Input,
  options?: DecompressOptions & OutputOption,
  noCallback?: never,
): Bytes {
  const call = checkCall(input, options, noCallback, defaultsFor('deflate64'));
  return decodeOrThrow(call, deflate64Unwrapper, rawError);
}

/** Decompresses the zlib format. Throws a {@link ZflateError} on bad data. */
export function inflate(
  input: Input,
  options?: DecompressOptions & OutputOption,
  noCallback?: never,
): Bytes {
  const call = checkCall(input, options, noCallback);
  return decodeOrThrow(call, zlibUnwrapper, zlibError, findGzipOrZlib);
}

/** Decompresses gzip, with all its members. Throws a {@link ZflateError} on bad data. */
export function gunzip(
  input: Input,
  options?: DecompressOptions & OutputOption,
  noCallback?: never,
): Bytes {
  const { cursor, output, settings } = checkCall(input, options, noCallback);
  const members = new GzipMembers();
  const decoder = new Decoder(gzipUnwrapper, settings, members);
  const data = decode(decoder, cursor, output, sizeHint(cursor.content, statedSize));
  if (!decoder.failure) return data;
  const evidence = gatherEvidence(decoder, cursor, cursor.content, findStream);
  evidence.otherStream ??= findNextMember(members, decoder, cursor);
  throw Object.assign(gzipError(decoder.failure, evidence), { partial: data });
}

/** Decompresses gzip or zlib, and takes anything else for raw DEFLATE, which has no checksum. */
export function decompress(
  input: Input,
  options?: DecompressOptions & OutputOption,
  noCallback?: never,
): Bytes {
  const { data, error } = decodeAs('auto', input, options, noCallback);
  if (error) throw error;
  return data;
}

/** What {@link tryDecompress} found. `Asked` is `'deflate64'` if that format was asked for. */
export interface DecompressResult<Asked extends 'deflate64' = never> {
  /** All that could be decoded. If there is an `error`, no checksum vouches for it. */
  data: Bytes;
  /** How many input bytes belong to the stream, or were read before the fault. */
  bytesRead: number;
  /** The format given or detected; unknown only if the input is too short to tell. */
  format: Format | Asked | undefined;
  /** The first gzip member's header. */
  header: GzipHeader | undefined;
  /** What was wrong, if anything. */
  error: ZflateError | undefined;
}

/** Decompresses as much as it can of the given `format`, and never throws on bad data. */
export function tryDecompress<Given extends DecoderFormat | 'auto'>(
  input: Input,
  options: DecompressOptions & OutputOption & { format: Given },
  noCallback?: never,
): DecompressResult<Given & 'deflate64'>;
/** Decompresses as much as it can, and never throws on bad data. `format` defaults to `'auto'`. */
export function tryDecompress(
  input: Input,
  options?: DecompressOptions & OutputOption & { format?: Format | 'auto' | undefined },
  noCallback?: never,
): DecompressResult;
export function tryDecompress(
  input: Input,
  options?: DecompressOptions & OutputOption & { format?: DecoderFormat | 'auto' | undefined },
  noCallback?: never,
): DecompressResult<'deflate64'> {
  return decodeAs(options?.format ?? 'auto', input, options, noCallback);
}

function decodeAs(
  asked: DecoderFormat | 'auto',
  input: Input,
  options: (DecompressOptions & OutputOption) | undefined,
  callback: unknown,
): DecompressResult<'deflate64'> {
  const unwrapper = unwrapperFor(asked);
  const { cursor, output, settings } = checkCall(input, options, callback, defaultsFor(asked));
  const decoder = new StreamDecoder(unwrapper, settings);
  const data = decode(decoder, cursor, output, sizeHint(cursor.content, statedSize));
  const { totalIn: bytesRead, format, header, failedWith: error } = decoder;
  if (error) error.partial = data;
  return { data, bytesRead, format, header, error };
}

/** A call's arguments, checked. */
interface Call {
  readonly cursor: Cursor;
  readonly output: Uint8Array | undefined;
  readonly settings: DecompressSettings;
}

function checkCall(
  input: Input,
  options: (DecompressOptions & OutputOption) | undefined,
  callback: unknown,
  defaults?: DecompressSettings,
): Call {
  checkForeignOneShot(options, callback);
  checkForeignDecompressOptions(options);
  let settings = decompressSettings(options, defaults);
  const output = option(options, 'output', viewBytes);
  if (output) {
    const maxOutputLength = Math.min(settings.maxOutputLength ?? Infinity, output.length);
    settings = { ...settings, maxOutputLength };
  }
  const cursor = cursorOver(apartFrom(compressedBytes('input', input), output));
  return { cursor, output, settings };
}

function decodeOrThrow(
  { cursor, output, settings }: Call,
  unwrapper: Unwrapper,
  errorFor: (failure: Failure, evidence: Evidence) => ZflateError,
  find?: StreamFinder,
): Bytes {
  const decoder = new Decoder(unwrapper, settings);
  const data = decode(decoder, cursor, output);
  if (!decoder.failure) return data;
  const evidence = gatherEvidence(decoder, cursor, cursor.content, find);
  throw Object.assign(errorFor(decoder.failure, evidence), { partial: data });
}

function decode(
  decoder: Decoder | StreamDecoder,
  input: Cursor,
  output: Uint8Array | undefined,
  hint?: SizeHint,
): Bytes {
  return output
    ? drainInto(decoder, input, FlushMode.Finish, output)
    : decodeWhole(decoder, input, hint);
}
