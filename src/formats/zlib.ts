// The zlib wrapper (RFC 1950): two bytes of header, maybe a dictionary's id, and an Adler-32.

import { refuse } from '../arguments.js';
import { adler32, updateAdler32 } from '../checksum/adler32.js';
import { inputBytes } from '../text.js';
import { Flaw, littleEndian, readLittleEndian, type Unwrapper, type Wrap } from './framing.js';

const enum Zlib {
  MethodDeflate = 8,
  DictionaryFlag = 0x20,
  /** The two header bytes, as a big-endian number, are a multiple of this. */
  CheckDivisor = 31,
}

export const wrapZlib: Wrap = ({ level, windowBits, dictionary, header }) => {
  if (header) refuse('header', 'for gzip');
  const levelHint = level < 2 ? 0 : level < 6 ? 1 : level < 7 ? 2 : 3;
  const id = dictionary?.length ? bigEndian(adler32(dictionary)) : [];
  const method = ((windowBits - 8) << 4) | Zlib.MethodDeflate;
  const flags = (levelHint << 6) | (id.length && Zlib.DictionaryFlag);
  return {
    header: new Uint8Array([method, flags + Zlib.CheckDivisor - zlibCheck(method, flags), ...id]),
    updateChecksum: updateAdler32,
    initialChecksum: 1,
    makeTrailer: bigEndian,
  };
};

/** Whether a zlib stream can start with this byte: DEFLATE, with a window of at most 32 KiB. */
export function startsZlib(method: number): boolean {
  return (method & 0x8f) === Zlib.MethodDeflate;
}

/** Zero for a sound header. */
export function zlibCheck(method: number, flags: number): number {
  return ((method << 8) | flags) % Zlib.CheckDivisor;
}

export const zlibUnwrapper: Unwrapper = {
  format: 'zlib',
  updateChecksum: updateAdler32,

  readHeader(stream) {
    const { frame, dictionary } = stream;
    if (frame.length < 2) return 2;
    if (zlibCheck(frame[0], frame[1])) return stream.reject(Flaw.Magic, 'not zlib data');
    if (!startsZlib(frame[0])) {
      return stream.reject(
        startsZlib(frame[0] & 15) ? Flaw.WindowSize : Flaw.ZlibMethod,
        'not zlib data',
      );
    }
    if (!(frame[1] & Zlib.DictionaryFlag)) return stream.startBody(1);

    if (frame.length < 6) return 6;
    const id = lastBigEndian(frame);
    const found = typeof dictionary === 'function' ? dictionary(id) : dictionary;
    const bytes = found != null && inputBytes('dictionary', found);
    if (bytes && adler32(bytes) === id) return stream.startBody(1, bytes);
    stream.reject(
      Flaw.Dictionary,
      `${bytes ? 'wrong' : 'missing'} dictionary: pass the one with Adler-32 ${id}`,
      'DICTIONARY',
    );
    stream.failedWith!.dictionaryId = id;
  },

  readTrailer(stream) {
    const { frame } = stream;
    if (frame.length < 4) return 4;
    if (stream.verifies && lastBigEndian(frame) !== stream.memberChecksum) {
      return stream.reject(Flaw.Checksum, 'wrong Adler-32: the data is damaged', 'CHECKSUM');
    }
  },
};

function bigEndian(value: number): number[] {
  return littleEndian(value).reverse();
}

/** The number in the last four bytes. */
function lastBigEndian(frame: readonly number[]): number {
  return readLittleEndian([...frame].reverse(), 0);
}
