// Writes the gzip wrapper (RFC 1952).

import { checkInteger, checkType, refuse } from '../arguments.js';
import { concat } from '../bytes.js';
import { updateCrc32 } from '../checksum/crc32.js';
import { inputBytes } from '../text.js';
import type { Input } from '../types.js';
import { littleEndian, type Wrap } from './framing.js';
import { Gzip, GzipFlag } from './gzip-fields.js';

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

export const wrapGzip: Wrap = ({ level, dictionary, header }) => {
  if (dictionary) refuse('dictionary', 'for raw or zlib');
  return {
    header: writeGzipHeader(level, header),
    updateChecksum: updateCrc32,
    makeTrailer: (crc, length) => [...littleEndian(crc), ...littleEndian(length)],
  };
};

export function writeGzipHeader(level: number, fields: GzipHeaderOptions = {}): Uint8Array {
  const {
    name,
    comment,
    mtime = 0,
    os = 255,
    extra,
    text,
    headerCrc,
  } = checkType('header', fields, 'object');
  const seconds = typeof mtime === 'object' ? +mtime / 1000 : mtime;
  const fixed = [
    Gzip.Magic1,
    Gzip.Magic2,
    Gzip.MethodDeflate,
    (text ? GzipFlag.Text : 0) | (headerCrc ? GzipFlag.HeaderCrc : 0),
    ...littleEndian(
      checkInteger(
        'header.mtime',
        typeof seconds === 'number' ? Math.floor(seconds) : seconds,
        0,
        0xffffffff,
      ),
    ),
    level >= 9 ? 2 : level <= 1 ? 4 : 0,
    checkInteger('header.os', os, 0, 255),
  ];
  const parts: ArrayLike<number>[] = [fixed];

  const addField = (field: string, value: Input | undefined, flag: GzipFlag): void => {
    if (value === undefined) return;
    const bytes = inputBytes(field, value);
    const isExtra = flag === GzipFlag.Extra;
    const length = checkInteger(
      `${field} length`,
      bytes.length,
      0,
      isExtra ? Gzip.MaxExtra : Gzip.MaxText,
    );
    fixed[3] |= flag;
    if (isExtra) parts.push([length, length >> 8], bytes);
    else if (bytes.includes(0)) refuse(field, 'free of NULs', true);
    else parts.push(bytes, [0]);
  };
  addField('header.extra', extra, GzipFlag.Extra);
  addField('header.name', name, GzipFlag.Name);
  addField('header.comment', comment, GzipFlag.Comment);
  if (headerCrc) {
    const header = concat(parts);
    const crc = updateCrc32(0, new DataView(header.buffer), 0, header.length);
    parts.push([crc, crc >> 8]);
  }
  return concat(parts);
}
