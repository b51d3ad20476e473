// Picks the unwrapper for a format, by its name or by the data's first bytes.

import { prime } from '../inflate/inflater.js';
import { checkChoice } from '../support/arguments.js';
import type { DecoderFormat, Format } from '../support/types.js';
import { frameBytes } from './frame.js';
import { Gzip } from './gzip-fields.js';
import { gzipUnwrapper } from './gzip-reader.js';
import { deflate64Unwrapper, rawUnwrapper } from './raw.js';
import { gather, givenDictionary, isBare, type Unwrapper } from './unwrapper.js';
import { isZlibHeader, startsZlib, zlibUnwrapper } from './zlib.js';

/**
 * Tells the three formats apart by their first two bytes. As raw DEFLATE, gzip's first byte would
 * be the reserved block type, and zlib's a stored block with a padding bit set, which no encoder
 * writes.
 */
export function detectFormat(first: number, second: number): Format {
  if (first === Gzip.Magic1) return 'gzip';
  return isZlibHeader(first, second) ? 'zlib' : 'raw';
}

/** Whether gzip or zlib data can start with this byte. */
export function mayStartWrapper(byte: number): boolean {
  return byte === Gzip.Magic1 || startsZlib(byte);
}

export const detectingUnwrapper: Unwrapper = {
  readHeader(stream, input) {
    if (!gather(stream, input, 1)) return false;
    const { bytes } = stream.frame;
    if (startsZlib(bytes[0]) && !gather(stream, input, 2)) return false;
    stream.unwrapper = unwrapperFor(detectFormat(bytes[0], bytes[1]));
    if (!isBare(stream)) return stream.unwrapper.readHeader(stream, input);
    // The bytes that showed that there is no header are the first of the data.
    for (const byte of frameBytes(stream.frame)) prime(stream.inflater, byte, 8);
    stream.inflater.dictionary = givenDictionary(stream);
    return true;
  },
};

export function unwrapperFor(format: DecoderFormat | 'auto'): Unwrapper {
  const unwrappers = {
    raw: rawUnwrapper,
    zlib: zlibUnwrapper,
    gzip: gzipUnwrapper,
    deflate64: deflate64Unwrapper,
    auto: detectingUnwrapper,
  };
  return unwrappers[checkChoice('format', format, Object.keys(unwrappers) as (typeof format)[])];
}
