// Writes the gzip wrapper (RFC 1952).

import { crc32, updateCrc32 } from '../checksum/crc32.js';
import { checkInteger, checkType, refuse, refuseValue } from '../support/arguments.js';
import { concat } from '../support/bytes.js';
import { inputBytes } from '../support/text.js';
import type { Input } from '../support/types.js';
import { countsAsFastest, littleEndian, type Wrap, type WrapSettings } from './framing.js';
import { Gzip, GzipFlag } from './gzip-fields.js';
import type { GzipHeaderOptions } from './gzip-header.js';

export type { GzipHeaderOptions };

export const wrapGzip: Wrap = (settings) => {
  if (settings.dictionary) {
    refuse(
      'dictionary',
      'left out for gzip, which has no place for one: use deflate or deflateRaw',
    );
  }
  return {
    header: writeGzipHeader(effortOf(settings), settings.header),
    updateChecksum: updateCrc32,
    makeTrailer: (crc, length) => [...littleEndian(crc), ...littleEndian(length)],
  };
};

/** The operating system's code for "unknown". */
const UNKNOWN_OS = 255;

/** What the XFL byte says of the compressor's setting. */
const enum Effort {
  Usual = 0,
  Smallest = 2,
  Fastest = 4,
}

function effortOf(settings: WrapSettings): Effort {
  if (settings.level >= 9) return Effort.Smallest;
  return countsAsFastest(settings) ? Effort.Fastest : Effort.Usual;
}

/** The bytes of a member's header and trailer together. */
export function gzipWrapperSize(fields?: GzipHeaderOptions): number {
  return writeGzipHeader(Effort.Usual, fields).length + Gzip.TrailerSize;
}

function writeGzipHeader(effort: Effort, fields: GzipHeaderOptions = {}): Uint8Array {
  checkType('header', fields, 'object');
  const { name, comment, mtime = 0, os = UNKNOWN_OS, extra, text, headerCrc } = fields;
  const flags =
    (text ? GzipFlag.Text : 0) |
    (headerCrc ? GzipFlag.HeaderCrc : 0) |
    (extra === undefined ? 0 : GzipFlag.Extra) |
    (name === undefined ? 0 : GzipFlag.Name) |
    (comment === undefined ? 0 : GzipFlag.Comment);
  const parts: ArrayLike<number>[] = [
    [
      Gzip.Magic1,
      Gzip.Magic2,
      Gzip.MethodDeflate,
      flags,
      ...littleEndian(unixSeconds(mtime)),
      effort,
      checkInteger('header.os', os, 0, 255),
    ],
  ];
  if (extra !== undefined) {
    const bytes = fieldBytes('header.extra', extra, Gzip.MaxExtra);
    parts.push([bytes.length, bytes.length >> 8], bytes);
  }
  if (name !== undefined) parts.push(textBytes('header.name', name), [0]);
  if (comment !== undefined) parts.push(textBytes('header.comment', comment), [0]);
  if (headerCrc) {
    const crc = crc32(concat(parts));
    parts.push([crc, crc >> 8]);
  }
  return concat(parts);
}

/** The same fields, in values that the caller cannot change afterwards. */
export function copyGzipHeader(fields: GzipHeaderOptions): GzipHeaderOptions {
  const { name, comment, mtime, os, extra, text, headerCrc } = checkType(
    'header',
    fields,
    'object',
  );
  const copy = (field: string, value: Input | undefined): Input | undefined =>
    value === undefined ? undefined : inputBytes(field, value).slice();
  return {
    name: copy('header.name', name),
    comment: copy('header.comment', comment),
    extra: copy('header.extra', extra),
    mtime: mtime === undefined ? undefined : unixSeconds(mtime),
    os,
    text,
    headerCrc,
  };
}

function unixSeconds(mtime: Date | number): number {
  const seconds = typeof mtime === 'object' ? +mtime / 1000 : mtime;
  const isNumber = typeof seconds === 'number';
  if (isNumber && seconds >= 0 && seconds < 2 ** 32) return Math.floor(seconds);
  const expected = 'a Date from 1970 to 2106, or such a time in Unix seconds (not milliseconds)';
  return refuseValue('header.mtime', mtime, expected, isNumber);
}

function fieldBytes(field: string, value: Input, maxLength: number): Uint8Array {
  const bytes = inputBytes(field, value);
  if (bytes.length <= maxLength) return bytes;
  return refuse(field, `at most ${maxLength} bytes in length, but has ${bytes.length}`, true);
}

function textBytes(field: string, value: Input): Uint8Array {
  const bytes = fieldBytes(field, value, Gzip.MaxText);
  if (!bytes.includes(0)) return bytes;
  return refuse(field, 'free of NULs (zero bytes), since gzip ends the field at the first', true);
}
