// What the wrappers around DEFLATE have in common.

import type { Checksum } from '../checksum/checksum.js';
import type { Variant } from '../inflate/variant.js';
import type { Cursor } from '../support/bytes.js';
import type { DecoderFormat, Strategy } from '../support/types.js';
import type { Frame } from './frame.js';
import type { GzipHeaderOptions } from './gzip-header.js';

/** How to write one stream's wrapper. */
export interface Wrapper {
  readonly header: Uint8Array;
  /** Raw DEFLATE has none of these. */
  readonly updateChecksum?: Checksum;
  readonly initialChecksum?: number;
  makeTrailer?(checksum: number, length: number): number[];
}

/** The settings that a wrapper records. */
export interface WrapSettings {
  readonly level: number;
  readonly strategy?: Strategy;
  readonly windowBits: number;
  readonly dictionary: Uint8Array | undefined;
  readonly header: GzipHeaderOptions | undefined;
}

/** Makes a format's wrapper, and refuses the settings that it has no place for. */
export type Wrap = (settings: WrapSettings) => Wrapper;

/** The ways in which a wrapper can be wrong. Each is named for what is wrong. */
export type WrapperFault =
  | 'zlibCheck'
  | 'zlibMethod'
  | 'zlibWindow'
  | 'missingDictionary'
  | 'wrongDictionary'
  | 'gzipMagic'
  | 'gzipMethod'
  | 'gzipFlags'
  | 'longName'
  | 'longComment'
  | 'headerCrc'
  | 'checksum'
  | 'length';

/** The decoder, as an `Unwrapper` sees it. */
export interface Unwrapping {
  /** One that tells formats apart puts the right one here. */
  unwrapper: Unwrapper;
  /** The header or trailer so far. */
  readonly frame: Frame;
  readonly verifies: boolean;
  /** The checksum and the length of the current member's data. */
  readonly checksum: number;
  readonly memberLength: number;
  /** The Adler-32 of the dictionary option's bytes, once that has been worked out. */
  dictionaryId: number | undefined;
  /** The dictionary option's bytes, if it is no function. */
  readonly givenDictionary: Uint8Array | undefined;
  /** Takes input until the frame has `size` bytes, and says whether it has. */
  gather(input: Cursor, size: number): boolean;
  /** What the dictionary option gives for `id`, if it is a function. */
  lookUpDictionary(id: number): Uint8Array | undefined;
  /** Makes `dictionary` the history of the DEFLATE data that follows. */
  useDictionary(dictionary: Uint8Array): void;
  /** Fails the stream. */
  reject(fault: WrapperFault, dictionaryId?: number): false;
}

/**
 * How to read a wrapper. Its functions return true once the header or trailer is complete and
 * sound. They keep no state: when more input comes they start again, with the frame so far.
 */
export interface Unwrapper {
  /** Unknown while it is still to be detected. */
  readonly format?: DecoderFormat;
  /** What the data inside is, if not DEFLATE itself. */
  readonly variant?: Variant;
  readonly updateChecksum?: Checksum;
  readonly initialChecksum?: number;
  readHeader(stream: Unwrapping, input: Cursor): boolean;
  readTrailer?(stream: Unwrapping, input: Cursor): boolean;
}

/** Whether a header says that the fastest setting was used, as zlib's would. */
export function countsAsFastest({ level, strategy }: WrapSettings): boolean {
  return level < 2 || strategy === 'huffman' || strategy === 'rle' || strategy === 'fixed';
}

/** The four bytes of `value` modulo 2^32, least significant first, once they are stored as bytes. */
export function littleEndian(value: number): number[] {
  return [value, value >> 8, value >> 16, value >> 24];
}

/** The unsigned number in the four bytes at `at`, least significant first. Missing ones are 0. */
export function readLittleEndian(bytes: ArrayLike<number>, at: number): number {
  return (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24)) >>> 0;
}
