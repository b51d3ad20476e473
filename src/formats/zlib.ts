// The zlib wrapper (RFC 1950): two bytes of header, maybe a dictionary's id, and an Adler-32.

import { updateAdler32 } from '../checksum/adler32.js';
import { leave } from '../inflate/residence.js';
import { inflateWorkspace } from '../inflate/shared-workspace.js';
import { refuse } from '../support/arguments.js';
import type { Cursor } from '../support/bytes.js';
import { Fault } from '../support/fault.js';
import { countsAsFastest, littleEndian, type Wrap, type WrapSettings } from './framing.js';
import {
  gather,
  rejectHeader,
  rejectTrailer,
  type Unwrapper,
  type Unwrapping,
} from './unwrapper.js';

const enum Zlib {
  MethodDeflate = 8,
  MethodMask = 0x0f,
  /** CINFO is the window's size in bits, less 8. DEFLATE allows up to 7, so this bit is never set. */
  LargeWindow = 0x80,
  DictionaryFlag = 0x20,
  /** The two header bytes, as a big-endian number, are a multiple of this. */
  CheckDivisor = 31,
  HeaderSize = 2,
  /** Of a dictionary's id, and of the trailer. */
  AdlerSize = 4,
}

export const wrapZlib: Wrap = (settings) => {
  const { windowBits, dictionary, header } = settings;
  if (header) refuse('header', 'left out, since the zlib format has none. Use gzip to store one');
  const id = dictionary?.length ? bigEndian(idOf(dictionary)) : [];
  const method = ((windowBits - 8) << 4) | Zlib.MethodDeflate;
  const flags = (levelHint(settings) << 6) | (id.length ? Zlib.DictionaryFlag : 0);
  return {
    header: new Uint8Array([method, flags + Zlib.CheckDivisor - zlibCheck(method, flags), ...id]),
    updateChecksum: updateAdler32,
    initialChecksum: 1,
    makeTrailer: bigEndian,
  };
};

/** FLEVEL, from 0 for the fastest to 3 for the smallest, as zlib chooses it. */
function levelHint(settings: WrapSettings): number {
  if (countsAsFastest(settings)) return 0;
  if (settings.level < 6) return 1;
  return settings.level === 6 ? 2 : 3;
}

/** Whether a zlib stream can start with this byte: DEFLATE, with a window of at most 32 KiB. */
export function startsZlib(method: number): boolean {
  return (method & (Zlib.LargeWindow | Zlib.MethodMask)) === Zlib.MethodDeflate;
}

export function isZlibHeader(method: number, flags: number): boolean {
  return startsZlib(method) && zlibCheck(method, flags) === 0;
}

/** Zero for a sound header. */
function zlibCheck(method: number, flags: number): number {
  return ((method << 8) | flags) % Zlib.CheckDivisor;
}

export const zlibUnwrapper: Unwrapper = {
  format: 'zlib',
  updateChecksum: updateAdler32,
  initialChecksum: 1,
  readHeader,
  readTrailer,
};

function readHeader(stream: Unwrapping, input: Cursor): boolean {
  if (!gather(stream, input, Zlib.HeaderSize)) return false;
  const method = stream.frame.bytes[0];
  const flags = stream.frame.bytes[1];
  if (zlibCheck(method, flags)) return rejectHeader(stream, Fault.ZlibCheck);
  if ((method & Zlib.MethodMask) !== Zlib.MethodDeflate)
    return rejectHeader(stream, Fault.ZlibMethod);
  if (method & Zlib.LargeWindow) return rejectHeader(stream, Fault.ZlibWindow);
  return flags & Zlib.DictionaryFlag ? readDictionaryId(stream, input) : true;
}

function readDictionaryId(stream: Unwrapping, input: Cursor): boolean {
  if (!gather(stream, input, Zlib.HeaderSize + Zlib.AdlerSize)) return false;
  const id = readBigEndian(stream.frame.bytes, Zlib.HeaderSize);
  const { dictionary: given } = stream.settings;
  const dictionary = typeof given === 'function' ? stream.callBack(() => given(id)) : given;
  if (!dictionary) return rejectHeader(stream, Fault.MissingDictionary, id);
  // What a function gives may differ from one call to the next, so only the option's sum is kept.
  const sum = dictionary === given ? (stream.dictionaryId ??= idOf(dictionary)) : idOf(dictionary);
  if (sum !== id) return rejectHeader(stream, Fault.WrongDictionary, id);
  leave(stream.inflater, inflateWorkspace());
  stream.inflater.dictionary = dictionary;
  return true;
}

function readTrailer(stream: Unwrapping, input: Cursor): boolean {
  if (!gather(stream, input, Zlib.AdlerSize)) return false;
  const isWrong =
    stream.settings.verify && readBigEndian(stream.frame.bytes, 0) !== stream.checksum;
  return isWrong ? rejectTrailer(stream, Fault.Checksum) : true;
}

/** A dictionary is known by its Adler-32. */
function idOf({ buffer, byteOffset, length }: Uint8Array): number {
  return updateAdler32(1, new DataView(buffer, byteOffset, length), 0, length);
}

function bigEndian(value: number): number[] {
  return littleEndian(value).reverse();
}

function readBigEndian(bytes: Uint8Array, at: number): number {
  return ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) >>> 0;
}
