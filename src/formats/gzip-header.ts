// A gzip header's fields (RFC 1952, 2.3), as users give and get them.

import type { Input } from '../support/types.js';

/** The fields of a gzip header to write. */
export interface GzipHeaderOptions {
  /** The original file's name. A string is written as UTF-8. At most 1 MiB, with no NUL. */
  name?: Input | undefined;
  /** A comment, under the same rules as the name. */
  comment?: Input | undefined;
  /** The modification time, as a `Date` or Unix seconds. Default: none. */
  mtime?: Date | number | undefined;
  /** The operating system's code. Default: 255, unknown. */
  os?: number | undefined;
  /** The extra field: at most 65,535 bytes, subfield headers included. */
  extra?: Input | undefined;
  /** Marks the data as probably text. */
  text?: boolean | undefined;
  /** Adds a CRC of the header. */
  headerCrc?: boolean | undefined;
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
