// What the wrappers around DEFLATE have in common.

import type { Checksum } from '../checksum/checksum.js';
import type { Format } from '../types.js';

/** How to write one stream's wrapper. */
export interface Wrapper {
  readonly header: Uint8Array;
  readonly checksum: Checksum | undefined;
  readonly initialChecksum: number;
  trailer(checksum: number, length: number): readonly number[];
}

/** The ways in which a wrapper can be wrong. */
export const enum Flaw {
  Magic = 1,
  Method,
  WindowSize,
  Flags,
  LongText,
  HeaderCrc,
  Dictionary,
  Checksum,
  Length,
}

/** Answers of an `Unwrapper`, besides a number of bytes. */
export const enum Need {
  Nothing = 0,
  /** Bytes up to and including the next zero. */
  Zero = -1,
}

/** The decoder, as an `Unwrapper` sees it. */
export interface Unwrapping {
  /** The first `gathered` of these are the header or trailer so far. */
  readonly frame: Uint8Array;
  readonly gathered: number;
  readonly verify: boolean;
  /** The checksum and length of the current member's data. */
  readonly checksum: number;
  readonly memberLength: number;
  /** Hands the stream, with the bytes gathered, to another unwrapper, or to none if it is raw. */
  switchTo(unwrapper: Unwrapper | undefined): void;
  /** Loads the dictionary with this Adler-32, or fails. */
  useDictionary(id: number, checksum: Checksum): void;
  /** Reports a gzip header, which is only worth parsing if someone wants it. */
  startMember(parse: (frame: Uint8Array) => GzipHeader): void;
  /** Fails the stream. */
  reject(flaw: Flaw, message: string): Need.Nothing;
}

/**
 * How to read a wrapper. Its functions keep no state: each looks at the bytes gathered so far, and
 * answers how many it needs in all, or with a `Need`.
 */
export interface Unwrapper {
  readonly format: Format | undefined;
  readonly checksum: Checksum | undefined;
  readonly initialChecksum: number;
  readHeader(stream: Unwrapping): number;
  readTrailer(stream: Unwrapping): number;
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

/** The four bytes of `value` modulo 2^32, least significant first. */
export function littleEndian(value: number): number[] {
  return [value & 0xff, (value >> 8) & 0xff, (value >> 16) & 0xff, value >>> 24];
}

/** The unsigned number in `count` bytes at `at`, least significant first. */
export function readLittleEndian(bytes: Uint8Array, at: number, count: number): number {
  let value = 0;
  while (count--) value = (value << 8) | bytes[at + count];
  return value >>> 0;
}
