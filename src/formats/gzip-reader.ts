// Reads the gzip wrapper (RFC 1952, 2.3).

import { updateCrc32 } from '../checksum/crc32.js';
import type { Cursor } from '../support/bytes.js';
import { Fault } from '../support/fault.js';
import { asUtf8, decodeLatin1 } from '../support/text.js';
import { readLittleEndian, readUint16 } from './framing.js';
import { Gzip, GzipFlag, GzipOffset } from './gzip-fields.js';
import type { GzipHeader } from './gzip-header.js';
import { isWhiteSpace } from './plain-text.js';
import {
  gather,
  rejectHeader,
  rejectTrailer,
  type Unwrapper,
  type Unwrapping,
} from './unwrapper.js';

export const gzipUnwrapper: Unwrapper = {
  format: 'gzip',
  updateChecksum: updateCrc32,
  readHeader,
  readTrailer,
};

/** Each field is judged as soon as zlib would judge it, so a fault shows at the same byte. */
function readHeader(stream: Unwrapping, input: Cursor): boolean {
  const { frame } = stream;
  if (!gather(stream, input, GzipOffset.Method)) return false;
  if (frame.bytes[0] !== Gzip.Magic1 || frame.bytes[1] !== Gzip.Magic2) {
    return rejectHeader(stream, Fault.GzipMagic);
  }
  if (!gather(stream, input, GzipOffset.Time)) return false;
  const flags = frame.bytes[GzipOffset.Flags];
  if (frame.bytes[GzipOffset.Method] !== Gzip.MethodDeflate)
    return rejectHeader(stream, Fault.GzipMethod);
  if (flags & GzipFlag.Reserved) return rejectHeader(stream, Fault.GzipFlags);

  let end: number = Gzip.HeaderSize;
  if (flags & GzipFlag.Extra) {
    if (!gather(stream, input, GzipOffset.Extra)) return false;
    end = GzipOffset.Extra + readUint16(frame.bytes, GzipOffset.ExtraLength);
  }
  if (!gather(stream, input, end)) return false;
  if (flags & GzipFlag.Name) {
    frame.nameReach = findZero(stream, input, end, frame.nameReach);
    if (frame.nameReach - end > Gzip.MaxText) return rejectHeader(stream, Fault.LongName);
    if (frame.nameReach === frame.length) return false;
    end = frame.nameReach + 1;
  }
  if (flags & GzipFlag.Comment) {
    frame.commentReach = findZero(stream, input, end, frame.commentReach);
    if (frame.commentReach - end > Gzip.MaxText) return rejectHeader(stream, Fault.LongComment);
    if (frame.commentReach === frame.length) return false;
    end = frame.commentReach + 1;
  }
  if (flags & GzipFlag.HeaderCrc) {
    if (!gather(stream, input, end + 2)) return false;
    const crc = updateCrc32(0, new DataView(frame.bytes.buffer), 0, end) & 0xffff;
    if (stream.settings.verify && crc !== readUint16(frame.bytes, end))
      return rejectHeader(stream, Fault.HeaderCrc);
  }
  return true;
}

/**
 * Gathers the text that begins at `start` and has no zero before `reach`. Returns where its zero
 * is, or else where the input ended or the text grew too long.
 */
function findZero(stream: Unwrapping, input: Cursor, start: number, reach: number): number {
  let at = Math.max(start, reach);
  while (at - start <= Gzip.MaxText && gather(stream, input, at + 1) && stream.frame.bytes[at])
    at++;
  return at;
}

function readTrailer(stream: Unwrapping, input: Cursor): boolean {
  const { frame } = stream;
  const { verify } = stream.settings;
  if (!gather(stream, input, 4)) return false;
  if (verify && readLittleEndian(frame.bytes, 0) !== stream.checksum) {
    return rejectTrailer(stream, Fault.Checksum);
  }
  if (!gather(stream, input, Gzip.TrailerSize)) return false;
  // The length is kept modulo 2^32.
  if (verify && readLittleEndian(frame.bytes, 4) !== (stream.totalOut - stream.memberStart) >>> 0) {
    return rejectTrailer(stream, Fault.Length);
  }
  return true;
}

/** Tapes and archives pad with zeros, and a script that prints a body may add a line break. */
export function isPadding(byte: number): boolean {
  return byte === 0 || isWhiteSpace(byte);
}

/** Whether the magic number is at `at`, as far as `bytes` reach. */
export function mayStartMember(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === Gzip.Magic1 && (at + 1 === bytes.length || bytes[at + 1] === Gzip.Magic2);
}

/** The fields of a header that the unwrapper has accepted. */
export function parseGzipHeader(bytes: Uint8Array): GzipHeader {
  const flags = bytes[GzipOffset.Flags];
  const header: GzipHeader = {
    mtime: readLittleEndian(bytes, GzipOffset.Time),
    os: bytes[GzipOffset.System],
    extraFlags: bytes[GzipOffset.ExtraFlags],
    text: (flags & GzipFlag.Text) !== 0,
    headerCrc: (flags & GzipFlag.HeaderCrc) !== 0,
  };
  let at: number = Gzip.HeaderSize;
  if (flags & GzipFlag.Extra) {
    at = GzipOffset.Extra + readUint16(bytes, GzipOffset.ExtraLength);
    header.extra = bytes.slice(GzipOffset.Extra, at);
  }
  if (flags & GzipFlag.Name) {
    header.nameBytes = bytes.slice(at, bytes.indexOf(0, at));
    header.name = decodeText(header.nameBytes);
    at += header.nameBytes.length + 1;
  }
  if (flags & GzipFlag.Comment) {
    header.commentBytes = bytes.slice(at, bytes.indexOf(0, at));
    header.comment = decodeText(header.commentBytes);
  }
  return header;
}

/** The RFC says Latin-1, but most programs write what their system uses, which is UTF-8. */
function decodeText(bytes: Uint8Array): string {
  const latin1 = decodeLatin1(bytes);
  return asUtf8(latin1) ?? latin1;
}
