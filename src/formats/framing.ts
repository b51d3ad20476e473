// What the wrappers around DEFLATE have in common.

import type { Checksum } from '../checksum/checksum.js';
import type { ErrorCode, ZflateError } from '../errors.js';
import type { Inflater } from '../inflate/inflater.js';
import type { Format, Input } from '../types.js';
import type { GzipHeaderOptions } from './gzip-writer.js';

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
  readonly windowBits: number;
  readonly dictionary: Uint8Array | undefined;
  readonly header: GzipHeaderOptions | undefined;
}

/** Makes a format's wrapper, and refuses the settings that it has no place for. */
export type Wrap = (settings: WrapSettings) => Wrapper;

/** The ways in which a wrapper can be wrong. */
export const enum Flaw {
  Magic = 1,
  ZlibMethod,
  WindowSize,
  /** From here on, the format is not in doubt. */
  GzipMethod,
  Flags,
  LongText,
  HeaderCrc,
  Dictionary,
  Checksum,
  Length,
}

/** The decoder, as an `Unwrapper` sees it. */
export interface Unwrapping {
  unwrapper: Unwrapper;
  /** The header or trailer so far. */
  readonly frame: readonly number[];
  readonly verifies: boolean;
  readonly dictionary: Input | ((id: number) => unknown) | undefined;
  readonly inflater: Inflater;
  /** The current member's checksum, and where in the output it starts and ends. */
  memberChecksum: number;
  readonly memberStart: number;
  readonly totalOut: number;
  readonly failedWith: ZflateError | undefined;
  /** Starts a DEFLATE stream. */
  startBody(initialChecksum: number, dictionary?: Uint8Array): void;
  /** Reports a gzip header, which is only worth parsing if someone wants it. */
  reportHeader(parse: () => GzipHeader): void;
  /** Fails the stream. */
  reject(flaw: Flaw, message: string, code?: ErrorCode): void;
}

/**
 * How many bytes a header or trailer needs in all, or nothing if it is complete or rejected. A
 * negative number asks for that many too, but only up to the next zero byte.
 */
export type Need = number | void;

/** How to read a wrapper. Its functions keep no state: each looks at all the bytes so far. */
export interface Unwrapper {
  /** Unknown while it is still to be detected. */
  readonly format?: Format;
  readonly updateChecksum?: Checksum;
  readHeader(stream: Unwrapping): Need;
  readTrailer?(stream: Unwrapping): Need;
}

/** A gzip member's header, as read. Names and comments are the sender's text: do not trust them. */
export interface GzipHeader {
  /** The original file's name: UTF-8 if it is valid as that, otherwise Latin-1. */
  name?: string;
  /** The name's exact bytes. */
  nameBytes?: Uint8Array;
  /** The comment, decoded as the name is. */
  comment?: string;
  /** The comment's exact bytes. */
  commentBytes?: Uint8Array;
  /** The extra field, with its subfields as they are. */
  extra?: Uint8Array;
  /** The modification time in Unix seconds, or 0 if there is none. */
  mtime: number;
  /** The operating system's code: 3 is Unix, 255 unknown. */
  os: number;
  /** The compressor's hint (XFL): 2 for its smallest setting, 4 for its fastest. */
  extraFlags: number;
  /** Whether the data is marked as probably text. */
  text: boolean;
  /** Whether the header has a CRC of its own. */
  headerCrc: boolean;
}

/** The four bytes of `value` modulo 2^32, least significant first, once they are stored as bytes. */
export function littleEndian(value: number): number[] {
  return [value, value >> 8, value >> 16, value >> 24];
}

/** The unsigned number in the four bytes at `at`, least significant first. Missing ones are 0. */
export function readLittleEndian(bytes: ArrayLike<number>, at: number): number {
  return (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24)) >>> 0;
}
