// The one-shot decompression functions.

import { option } from '../arguments.js';
import { compressedBytes, cursorOver, viewBytes } from '../bytes.js';
import { FlushMode } from '../constants.js';
import type { ZflateError } from '../errors.js';
import type { GzipHeader } from '../formats/framing.js';
import { gzipUnwrapper } from '../formats/gzip-reader.js';
import { zlibUnwrapper } from '../formats/zlib.js';
import type { Bytes, Format, Input } from '../types.js';
import { drain } from './coder.js';
import { Decoder } from './decoder.js';
import type { DecompressOptions, OutputOption } from './options.js';
import { createDecoder } from './stream-decoder.js';
import { WrappedDecoder } from './wrapped-decoder.js';

/** Decompresses raw DEFLATE. Throws a {@link ZflateError} on bad data. */
export function inflateRaw(input: Input, options?: DecompressOptions & OutputOption): Bytes {
  return decodeOrThrow(new Decoder(options), input, options);
}

/** Decompresses the zlib format. Throws a {@link ZflateError} on bad data. */
export function inflate(input: Input, options?: DecompressOptions & OutputOption): Bytes {
  return decodeOrThrow(new WrappedDecoder(zlibUnwrapper, options), input, options);
}

/** Decompresses gzip, with all its members. Throws a {@link ZflateError} on bad data. */
export function gunzip(input: Input, options?: DecompressOptions & OutputOption): Bytes {
  return decodeOrThrow(new WrappedDecoder(gzipUnwrapper, options), input, options);
}

/** Decompresses gzip or zlib, and takes anything else for raw DEFLATE, which has no checksum. */
export function decompress(input: Input, options?: DecompressOptions & OutputOption): Bytes {
  return decodeOrThrow(createDecoder('auto', options), input, options);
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
): DecompressResult {
  const decoder = createDecoder(options?.format ?? 'auto', options);
  const data = decode(decoder, input, options);
  const { totalIn: bytesRead, header, failedWith: error } = decoder;
  return {
    data,
    bytesRead,
    format: decoder.unwrapper.format,
    header,
    error,
  };
}

function decodeOrThrow(decoder: Decoder, input: Input, options?: OutputOption): Bytes {
  const data = decode(decoder, input, options);
  if (decoder.failedWith) throw decoder.failedWith;
  return data;
}

function decode(decoder: Decoder, input: Input, options?: OutputOption): Bytes {
  const cursor = cursorOver(compressedBytes('input', input));
  const output = option(options, 'output', viewBytes);
  if (output) decoder.outputLimit = Math.min(decoder.outputLimit ?? Infinity, output.length);
  const data = drain(decoder, cursor, FlushMode.Finish, output);
  if (decoder.failedWith) decoder.failedWith.partial = data;
  return data;
}
