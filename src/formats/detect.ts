import { Need, type Unwrapper } from './framing.js';
import { Gzip } from './gzip-fields.js';
import { gzipUnwrapper } from './gzip-reader.js';
import { passesZlibCheck, startsZlib, zlibUnwrapper } from './zlib.js';

/**
 * Tells the three formats apart by their first two bytes. As raw DEFLATE, gzip's first byte would
 * be the reserved block type, and zlib's a stored block with a padding bit set, which no encoder
 * writes.
 */
export const detectingUnwrapper: Unwrapper = {
  format: undefined,
  checksum: undefined,
  initialChecksum: 0,

  readHeader(stream) {
    const { frame, gathered } = stream;
    if (gathered < 1) return 1;
    if (startsZlib(frame[0]) && gathered < 2) return 2;
    const isZlib = startsZlib(frame[0]) && passesZlibCheck(frame[0], frame[1]);
    const found = frame[0] === Gzip.Magic1 ? gzipUnwrapper : isZlib ? zlibUnwrapper : undefined;
    stream.switchTo(found);
    return found ? found.readHeader(stream) : Need.Nothing;
  },

  readTrailer: () => Need.Nothing,
};
