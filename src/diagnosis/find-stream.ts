// Finds a gzip or zlib stream that starts where none was expected: behind a length, a byte-order
// mark or a server's warning, or after damage.

import { Gzip, GzipFlag, GzipOffset } from '../formats/gzip-fields.js';
import { isControl } from '../formats/plain-text.js';
import { isZlibHeader } from '../formats/zlib.js';
import type { FoundStream } from './evidence.js';

/** A binary prefix, such as a length, has at most this many bytes. Text may go on for longer. */
const MAX_BINARY_PREFIX = 16;

/** RFC 1952 numbers the systems up to 13, and macOS writes 19. */
const LAST_SYSTEM = 19;
const UNKNOWN_SYSTEM = 255;
/** XFL is 0, 2 or 4. */
const MAX_EXTRA_FLAGS = 4;

/** The first byte of a zlib stream with the largest window. */
const USUAL_ZLIB_START = 0x78;
const ZLIB_SAMPLE_SIZE = 32;

/** Whether these bytes start a zlib stream. Its two bytes of header say little by themselves. */
type ZlibTest = (stream: Uint8Array) => boolean;

export type StreamFinder = (bytes: Uint8Array, origin: number) => FoundStream | undefined;

export const findGzipOrZlib: StreamFinder = (bytes, origin) => findStream(bytes, origin, seemsZlib);

/**
 * The stream at the start of `bytes`, which lie at `origin` in the input, or behind a prefix.
 * Without `isZlib`, only gzip is found.
 */
export function findStream(
  bytes: Uint8Array,
  origin: number,
  isZlib?: ZlibTest,
): FoundStream | undefined {
  let isText = true;
  for (let at = 0; at < bytes.length; at++) {
    const offset = origin + at;
    if (isGzipHeader(bytes, at)) return { format: 'gzip', offset };
    if (isZlib?.(bytes.subarray(at))) return { format: 'zlib', offset };
    isText &&= !isControl(bytes[at]);
    // What follows a stored block's lengths is its data.
    if (!isText && (at >= MAX_BINARY_PREFIX || endsStoredLengths(bytes, at))) break;
  }
  return undefined;
}

/** Where the first gzip header lies from `start` on, or -1. Random data has one in about 30 GB. */
export function findGzipHeader(bytes: Uint8Array, start: number): number {
  let at = bytes.indexOf(Gzip.Magic1, start);
  while (at >= 0 && !isGzipHeader(bytes, at)) at = bytes.indexOf(Gzip.Magic1, at + 1);
  return at;
}

/** The fields after the flags count only if `bytes` reach them. */
function isGzipHeader(bytes: Uint8Array, at: number): boolean {
  const system = bytes[at + GzipOffset.System] ?? UNKNOWN_SYSTEM;
  return (
    bytes[at] === Gzip.Magic1 &&
    bytes[at + 1] === Gzip.Magic2 &&
    bytes[at + GzipOffset.Method] === Gzip.MethodDeflate &&
    !(bytes[at + GzipOffset.Flags] & GzipFlag.Reserved) &&
    (bytes[at + GzipOffset.ExtraFlags] ?? 0) <= MAX_EXTRA_FLAGS &&
    (system <= LAST_SYSTEM || system === UNKNOWN_SYSTEM)
  );
}

/** Whether `at` is the last byte of a length and its complement (RFC 1951, 3.2.4). */
function endsStoredLengths(bytes: Uint8Array, at: number): boolean {
  const isComplement = (high: number): boolean => bytes[high] + bytes[high - 2] === 0xff;
  return isComplement(at) && isComplement(at - 1);
}

/** Enough for a message: the usual header, and more than ASCII text after it. */
function seemsZlib(stream: Uint8Array): boolean {
  const isBinary = (byte: number): boolean => isControl(byte) || byte > 0x7f;
  const hasHeader = stream[0] === USUAL_ZLIB_START && isZlibHeader(stream[0], stream[1]);
  return hasHeader && stream.subarray(0, ZLIB_SAMPLE_SIZE).some(isBinary);
}
