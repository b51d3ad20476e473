import { Stage } from '../../codec/decoder.js';
import { StreamDecoder } from '../../codec/stream-decoder.js';
import { Flaw, type Unwrapper } from '../../formats/framing.js';
import { Gzip } from '../../formats/gzip-fields.js';
import { gzipUnwrapper } from '../../formats/gzip-reader.js';
import { rawUnwrapper } from '../../formats/raw.js';
import { startsZlib, zlibCheck, zlibUnwrapper } from '../../formats/zlib.js';
import { MAX_WBITS } from './constants.js';
import { type GzHeader, inRange } from './stream.js';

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

export class InflateState {
  decoder: StreamDecoder;
  /** Where to put a gzip header's fields, until that is done. */
  head: GzHeader | undefined;
  /** While `inflateSync` is searching: how many bytes of the marker it has seen. */
  markerBytes: number | undefined;
  /** Whether the last call ended between two blocks. */
  atBoundary: boolean;
  /** The buffer that `inflateBack` writes to. */
  backWindow: Uint8Array | undefined;

  constructor(readonly setup: InflateSetup) {
    const isRaw = setup.accept === Accept.Raw;
    this.decoder = new StreamDecoder(isRaw ? rawUnwrapper : chooser(setup), {
      windowBits: setup.windowBits,
      multiMember: false,
    });
    if (isRaw) this.decoder.stage = Stage.Body;
    this.atBoundary = isRaw;
  }

  get needsDictionary(): boolean {
    return this.decoder.flaw === Flaw.Dictionary;
  }
}

/** Picks among the accepted wrappers. Unlike the core, zlib holds a header's window to the limit. */
function chooser({ accept, windowBits }: InflateSetup): Unwrapper {
  return {
    readHeader(stream) {
      const [first, second] = stream.frame;
      if (stream.frame.length < 2) return 2;
      const isGzip = accept & Accept.Gzip && first === Gzip.Magic1 && second === Gzip.Magic2;
      const unwrapper = isGzip || !(accept & Accept.Zlib) ? gzipUnwrapper : zlibUnwrapper;
      stream.unwrapper = unwrapper;
      const isZlib = unwrapper === zlibUnwrapper && startsZlib(first) && !zlibCheck(first, second);
      return isZlib && (first >> 4) + 8 > windowBits
        ? stream.reject(Flaw.WindowSize, 'the window is too large')
        : unwrapper.readHeader(stream);
    },
  };
}
