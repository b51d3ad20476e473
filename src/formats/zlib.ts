// The zlib wrapper (RFC 1950): two bytes of header, maybe a dictionary's id, and an Adler-32.

import { adler32, updateAdler32 } from '../checksum/adler32.js';
import { Flaw, littleEndian, Need, type Unwrapper, type Wrapper } from './framing.js';

const enum Zlib {
  MethodDeflate = 8,
  DictionaryFlag = 0x20,
  /** The two header bytes, as a big-endian number, are a multiple of this. */
  CheckDivisor = 31,
}

export function zlibWrapper(level: number, windowBits: number, dictionary?: Uint8Array): Wrapper {
  const levelHint = level < 2 ? 0 : level < 6 ? 1 : level === 6 ? 2 : 3;
  const id = dictionary?.length ? bigEndian(adler32(dictionary)) : [];
  const method = ((windowBits - 8) << 4) | Zlib.MethodDeflate;
  const flags = (levelHint << 6) | (id.length ? Zlib.DictionaryFlag : 0);
  const check = Zlib.CheckDivisor - (((method << 8) | flags) % Zlib.CheckDivisor);
  return {
    header: new Uint8Array([method, flags + check, ...id]),
    checksum: updateAdler32,
    initialChecksum: 1,
    trailer: bigEndian,
  };
}

/** Whether a zlib stream can start with this byte: DEFLATE, with a window of at most 32 KiB. */
export function startsZlib(method: number): boolean {
  return (method & 0x8f) === Zlib.MethodDeflate;
}

export function passesZlibCheck(method: number, flags: number): boolean {
  return ((method << 8) | flags) % Zlib.CheckDivisor === 0;
}

export const zlibUnwrapper: Unwrapper = {
  format: 'zlib',
  checksum: updateAdler32,
  initialChecksum: 1,

  readHeader(stream) {
    const { frame, gathered } = stream;
    if (gathered < 2) return 2;
    if (!passesZlibCheck(frame[0], frame[1])) return stream.reject(Flaw.Magic, 'not zlib data');
    if (!startsZlib(frame[0])) {
      const flaw = startsZlib(frame[0] & 15) ? Flaw.WindowSize : Flaw.Method;
      return stream.reject(flaw, 'not zlib data: unknown method or window size');
    }
    if (frame[1] & Zlib.DictionaryFlag) {
      if (gathered < 6) return 6;
      stream.useDictionary(readBigEndian(frame, 2), updateAdler32);
    }
    return Need.Nothing;
  },

  readTrailer(stream) {
    if (stream.gathered < 4) return 4;
    return stream.verify && readBigEndian(stream.frame, 0) !== stream.checksum
      ? stream.reject(Flaw.Checksum, 'wrong Adler-32: the data is damaged')
      : Need.Nothing;
  },
};

function bigEndian(value: number): number[] {
  return littleEndian(value).reverse();
}

function readBigEndian(bytes: Uint8Array, at: number): number {
  return ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) >>> 0;
}
