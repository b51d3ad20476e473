// Reads the gzip wrapper (RFC 1952).

import { updateCrc32 } from '../checksum/crc32.js';
import { decodeUtf8OrLatin1 } from '../text.js';
import { Flaw, type GzipHeader, Need, readLittleEndian, type Unwrapper } from './framing.js';
import { Gzip, GzipFlag } from './gzip-fields.js';

const TEXT_FIELDS = [
  ['name', GzipFlag.Name],
  ['comment', GzipFlag.Comment],
] as const;

export const gzipUnwrapper: Unwrapper = {
  format: 'gzip',
  checksum: updateCrc32,
  initialChecksum: 0,

  readHeader(stream) {
    const { frame, gathered } = stream;
    if (gathered < 2) return 2;
    if (frame[0] !== Gzip.Magic1 || frame[1] !== Gzip.Magic2) {
      return stream.reject(Flaw.Magic, 'not gzip data');
    }
    if (gathered < 4) return 4;
    const flags = frame[3];
    if (frame[2] !== Gzip.MethodDeflate) return stream.reject(Flaw.Method, 'unknown gzip method');
    if (flags & GzipFlag.Reserved) return stream.reject(Flaw.Flags, 'unknown gzip flags');

    let end: number = Gzip.HeaderSize;
    if (flags & GzipFlag.Extra) {
      end += 2;
      if (gathered >= end) end += readLittleEndian(frame, Gzip.HeaderSize, 2);
    }
    if (gathered < end) return end;
    for (const [field, flag] of TEXT_FIELDS) {
      if (!(flags & flag)) continue;
      const start = end;
      while (end < gathered && frame[end]) end++;
      if (end - start > Gzip.MaxText)
        return stream.reject(Flaw.LongText, `gzip ${field} over 1 MiB`);
      if (end++ === gathered) return Need.Zero;
    }
    if (flags & GzipFlag.HeaderCrc) {
      if (gathered < end + 2) return end + 2;
      const crc = updateCrc32(0, new DataView(frame.buffer), 0, end) & 0xffff;
      if (stream.verify && crc !== readLittleEndian(frame, end, 2)) {
        return stream.reject(Flaw.HeaderCrc, 'wrong CRC: the gzip header is damaged');
      }
    }
    stream.startMember(parseGzipHeader);
    return Need.Nothing;
  },

  readTrailer(stream) {
    const { frame, gathered, verify } = stream;
    if (gathered < 4) return 4;
    if (verify && readLittleEndian(frame, 0, 4) !== stream.checksum) {
      return stream.reject(Flaw.Checksum, 'wrong CRC-32: the data is damaged');
    }
    if (gathered < Gzip.TrailerSize) return Gzip.TrailerSize;
    return verify && readLittleEndian(frame, 4, 4) !== stream.memberLength >>> 0
      ? stream.reject(Flaw.Length, 'wrong length field: the data is damaged')
      : Need.Nothing;
  },
};

/** The fields of a header that is known to be whole. */
export function parseGzipHeader(frame: Uint8Array): GzipHeader {
  const flags = frame[3];
  const header: GzipHeader = {
    mtime: readLittleEndian(frame, 4, 4),
    os: frame[9],
    extraFlags: frame[8],
    text: !!(flags & GzipFlag.Text),
    headerCrc: !!(flags & GzipFlag.HeaderCrc),
  };
  let at: number = Gzip.HeaderSize;
  if (flags & GzipFlag.Extra) {
    header.extra = frame.slice(at + 2, (at += 2 + readLittleEndian(frame, Gzip.HeaderSize, 2)));
  }
  for (const [field, flag] of TEXT_FIELDS) {
    if (!(flags & flag)) continue;
    const bytes = frame.slice(at, frame.indexOf(0, at));
    header[field] = decodeUtf8OrLatin1((header[`${field}Bytes`] = bytes));
    at += bytes.length + 1;
  }
  return header;
}
