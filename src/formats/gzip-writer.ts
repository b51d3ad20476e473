// Writes the gzip wrapper (RFC 1952).

import { checkInteger, checkType } from '../arguments.js';
import { concat } from '../bytes.js';
import { crc32, updateCrc32 } from '../checksum/crc32.js';
import { inputBytes } from '../text.js';
import type { Input } from '../types.js';
import { littleEndian, type Wrapper } from './framing.js';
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

export function gzipWrapper(level: number, fields?: GzipHeaderOptions): Wrapper {
  return {
    header: writeGzipHeader(level, fields),
    checksum: updateCrc32,
    initialChecksum: 0,
    trailer: (crc, length) => [...littleEndian(crc), ...littleEndian(length)],
  };
}

export function writeGzipHeader(level: number, fields: GzipHeaderOptions = {}): Uint8Array {
  checkType('header', fields, 'object');
  const { name, comment, mtime = 0, os = 255, extra, text, headerCrc } = fields;
  const seconds = typeof mtime === 'object' ? +mtime / 1000 : mtime;
  const fixed = new Uint8Array([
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
  ]);
  const parts: Uint8Array[] = [fixed];

  if (extra !== undefined) {
    const bytes = inputBytes('header.extra', extra);
    fixed[3] |= GzipFlag.Extra;
    parts.push(
      twoBytes(checkInteger('header.extra length', bytes.length, 0, Gzip.MaxExtra)),
      bytes,
    );
  }
  const addText = (field: string, value: Input | undefined, flag: GzipFlag): void => {
    if (value === undefined) return;
    const bytes = inputBytes(field, value);
    checkInteger(`${field} length`, bytes.length, 0, Gzip.MaxText);
    if (bytes.includes(0)) throw new RangeError(`${field} must not contain a NUL`);
    fixed[3] |= flag;
    parts.push(bytes, new Uint8Array(1));
  };
  addText('header.name', name, GzipFlag.Name);
  addText('header.comment', comment, GzipFlag.Comment);
  if (headerCrc) parts.push(twoBytes(crc32(concat(parts))));
  return concat(parts);
}

function twoBytes(value: number): Uint8Array {
  return Uint8Array.of(value, value >> 8);
}
