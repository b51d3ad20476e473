// The one-shot decompression functions.

import { compressedBytes, viewBytes } from '../bytes.js';
import { FlushMode } from '../constants.js';
import type { ZflateError } from '../errors.js';
import { detectingUnwrapper } from '../formats/detect.js';
import type { GzipHeader } from '../formats/framing.js';
import { gzipUnwrapper } from '../formats/gzip-reader.js';
import { zlibUnwrapper } from '../formats/zlib.js';
import { Inflater } from '../inflate/inflater.js';
import type { Bytes, Format, Input } from '../types.js';
import { collect, fill, orThrow, withPartial } from './coder.js';
import { createDecoder } from './create-decoder.js';
import { Decoder } from './decoder.js';
import { decompressSettings } from './decompress-settings.js';
import type { DecompressOptions, OutputOption } from './options.js';
import { WrappedDecoder } from './wrapped-decoder.js';

/** Decompresses raw DEFLATE. Throws a {@link ZflateError} on bad data. */
export function inflateRaw(input: Input, options?: DecompressOptions & OutputOption): Bytes {
  return decodeOrThrow(new Decoder(decompressSettings(options), new Inflater()), input, options);
}

/** Decompresses the zlib format. Throws a {@link ZflateError} on bad data. */
export function inflate(input: Input, options?: DecompressOptions & OutputOption): Bytes {
  return decodeOrThrow(
    new WrappedDecoder(zlibUnwrapper, decompressSettings(options), new Inflater()),
    input,
    options,
  );
}

/** Decompresses gzip, with all its members. Throws a {@link ZflateError} on bad data. */
export function gunzip(input: Input, options?: DecompressOptions & OutputOption): Bytes {
  return decodeOrThrow(
    new WrappedDecoder(gzipUnwrapper, decompressSettings(options), new Inflater()),
    input,
    options,
  );
}

/** Decompresses gzip or zlib, and takes anything else for raw DEFLATE, which has no checksum. */
export function decompress(input: Input, options?: DecompressOptions & OutputOption): Bytes {
  return decodeOrThrow(
    new WrappedDecoder(detectingUnwrapper, decompressSettings(options), new Inflater()),
    input,
    options,
  );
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
  const decoder = createDecoder(
    options?.format ?? 'auto',
    decompressSettings(options),
    new Inflater(),
  );
  const data = decode(decoder, input, options);
  const { bytesRead, format, header, error } = decoder as Decoder & Partial<WrappedDecoder>;
  return { data, bytesRead, format, header, error: error && withPartial(error, data) };
}

function decodeOrThrow(decoder: Decoder, input: Input, options?: OutputOption): Bytes {
  return orThrow(decoder, decode(decoder, input, options));
}

function decode(decoder: Decoder, input: Input, options?: OutputOption): Bytes {
  const cursor = { bytes: compressedBytes('input', input), offset: 0 };
  const output = options?.output === undefined ? undefined : viewBytes('output', options.output);
  if (output) decoder.limit = Math.min(decoder.limit, output.length);
  return output
    ? (output.subarray(0, fill(decoder, cursor, output, FlushMode.Finish)) as Bytes)
    : collect(decoder, cursor, FlushMode.Finish);
}
