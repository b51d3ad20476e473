import type { Unwrapper } from './framing.js';
import { Gzip } from './gzip-fields.js';
import { gzipUnwrapper } from './gzip-reader.js';
import { rawUnwrapper } from './raw.js';
import { startsZlib, zlibCheck, zlibUnwrapper } from './zlib.js';

/**
 * Tells the three formats apart by their first two bytes. As raw DEFLATE, gzip's first byte would
 * be the reserved block type, and zlib's a stored block with a padding bit set, which no encoder
 * writes.
 */
export const detectingUnwrapper: Unwrapper = {
  readHeader(stream) {
    const { frame } = stream;
    if (frame.length < 1) return 1;
    if (frame.length < 2 && startsZlib(frame[0])) return 2;
    const isZlib = startsZlib(frame[0]) && !zlibCheck(frame[0], frame[1]);
    stream.unwrapper =
      frame[0] === Gzip.Magic1 ? gzipUnwrapper : isZlib ? zlibUnwrapper : rawUnwrapper;
    return stream.unwrapper.readHeader(stream);
  },
};
