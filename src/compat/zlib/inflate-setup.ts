// What zlib's `windowBits` means to a decoder.

import { Gzip } from '../../formats/gzip-fields.js';
import { gzipUnwrapper } from '../../formats/gzip-reader.js';
import { rawUnwrapper } from '../../formats/raw.js';
import { gather, rejectHeader, type Unwrapper } from '../../formats/unwrapper.js';
import { isZlibHeader, zlibUnwrapper } from '../../formats/zlib.js';
import { Fault } from '../../support/fault.js';
import { MAX_WBITS } from './constants.js';
import { inRange } from './stream.js';

/** The wrappers that a stream may have. */
export const enum Accept {
  Raw = 0,
  Zlib = 1,
  Gzip = 2,
}

export interface InflateSetup {
  readonly accept: number;
  readonly windowBits: number;
}

/** Decodes zlib's `windowBits`: negative for raw, plus 16 for gzip, plus 32 for gzip or zlib. */
export function inflateSetup(windowBits: number): InflateSetup | undefined {
  const bits = (windowBits < 0 ? -windowBits : windowBits & 15) || MAX_WBITS;
  if (!inRange(windowBits, -MAX_WBITS, 32 + MAX_WBITS) || bits < 8) return undefined;
  return { accept: windowBits < 0 ? Accept.Raw : (windowBits >> 4) + 1, windowBits: bits };
}

/** Picks among the accepted wrappers. Unlike the core, zlib holds a header's window to the limit. */
export function unwrapperOf({ accept, windowBits }: InflateSetup): Unwrapper {
  if (accept === Accept.Raw) return rawUnwrapper;
  return {
    readHeader(stream, input) {
      if (!gather(stream, input, 2)) return false;
      const first = stream.frame.bytes[0];
      const second = stream.frame.bytes[1];
      const isGzip = accept & Accept.Gzip && first === Gzip.Magic1 && second === Gzip.Magic2;
      const unwrapper = isGzip || !(accept & Accept.Zlib) ? gzipUnwrapper : zlibUnwrapper;
      stream.unwrapper = unwrapper;
      const isZlib = unwrapper === zlibUnwrapper && isZlibHeader(first, second);
      if (isZlib && (first >> 4) + 8 > windowBits) return rejectHeader(stream, Fault.ZlibWindow);
      return unwrapper.readHeader(stream, input);
    },
  };
}
