import { checkChoice } from '../support/arguments.js';
import type { Format } from '../support/types.js';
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
  readHeader(stream, input) {
    if (!stream.gather(input, 1)) return false;
    const { bytes } = stream.frame;
    if (startsZlib(bytes[0])) {
      if (!stream.gather(input, 2)) return false;
      stream.unwrapper = zlibCheck(bytes[0], bytes[1]) ? rawUnwrapper : zlibUnwrapper;
    } else {
      stream.unwrapper = bytes[0] === Gzip.Magic1 ? gzipUnwrapper : rawUnwrapper;
    }
    return stream.unwrapper.readHeader(stream, input);
  },
};

export function unwrapperFor(format: Format | 'auto'): Unwrapper {
  switch (checkChoice('format', format, ['raw', 'zlib', 'gzip', 'auto'])) {
    case 'raw':
      return rawUnwrapper;
    case 'zlib':
      return zlibUnwrapper;
    case 'gzip':
      return gzipUnwrapper;
    case 'auto':
      return detectingUnwrapper;
  }
}
