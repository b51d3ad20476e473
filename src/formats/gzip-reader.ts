// Reads the gzip wrapper (RFC 1952).

import { updateCrc32 } from '../checksum/crc32.js';
import { asUtf8, decodeLatin1 } from '../text.js';
import { Flaw, type GzipHeader, readLittleEndian, type Unwrapper } from './framing.js';
import { Gzip, GzipFlag } from './gzip-fields.js';

export const gzipUnwrapper: Unwrapper = {
  format: 'gzip',
  updateChecksum: updateCrc32,

  readHeader(stream) {
    const { frame } = stream;
    if (frame.length < 2) return 2;
    if (frame[0] !== Gzip.Magic1 || frame[1] !== Gzip.Magic2) {
      return stream.reject(Flaw.Magic, 'not gzip data');
    }
    if (frame.length < 4) return 4;
    const flags = frame[3];
    if (frame[2] !== Gzip.MethodDeflate) {
      return stream.reject(Flaw.GzipMethod, 'unknown gzip method');
    }
    if (flags & GzipFlag.Reserved) return stream.reject(Flaw.Flags, 'unknown gzip flags');

    // Until the extra field's length is there, this is the least that the field can take.
    const extraEnd =
      Gzip.HeaderSize +
      (flags & GzipFlag.Extra && 2 + (readLittleEndian(frame, Gzip.HeaderSize) & 0xffff));
    let end = extraEnd;
    if (frame.length < end) return end;
    const texts: [field: 'name' | 'comment', start: number, end: number][] = [];
    for (const field of ['name', 'comment'] as const) {
      if (!(flags & (field === 'name' ? GzipFlag.Name : GzipFlag.Comment))) continue;
      const zero = frame.indexOf(0, end);
      if (zero < 0) {
        return frame.length > end + Gzip.MaxText
          ? stream.reject(Flaw.LongText, `gzip ${field} over 1 MiB`, 'LIMIT')
          : -(end + Gzip.MaxText + 1);
      }
      texts.push([field, end, zero]);
      end = zero + 1;
    }
    if (flags & GzipFlag.HeaderCrc) {
      if (frame.length < end + 2) return end + 2;
      const crc = updateCrc32(0, new DataView(new Uint8Array(frame).buffer), 0, end) & 0xffff;
      if (stream.verifies && crc !== readLittleEndian(frame, end)) {
        return stream.reject(Flaw.HeaderCrc, 'wrong header CRC: the data is damaged', 'CHECKSUM');
      }
    }

    stream.startBody(0);
    stream.reportHeader(() => {
      const header: GzipHeader = {
        mtime: readLittleEndian(frame, 4),
        os: frame[9],
        extraFlags: frame[8],
        text: !!(flags & GzipFlag.Text),
        headerCrc: !!(flags & GzipFlag.HeaderCrc),
      };
      if (flags & GzipFlag.Extra) {
        header.extra = new Uint8Array(frame.slice(Gzip.HeaderSize + 2, extraEnd));
      }
      for (const [field, start, end] of texts) {
        const latin1 = decodeLatin1(
          (header[`${field}Bytes`] = new Uint8Array(frame.slice(start, end))),
        );
        header[field] = asUtf8(latin1) ?? latin1;
      }
      return header;
    });
  },

  readTrailer(stream) {
    const { frame } = stream;
    if (frame.length < 4) return 4;
    if (stream.verifies && readLittleEndian(frame, 0) !== stream.memberChecksum) {
      return stream.reject(Flaw.Checksum, 'wrong CRC-32: the data is damaged', 'CHECKSUM');
    }
    if (frame.length < Gzip.TrailerSize) return Gzip.TrailerSize;
    if (
      stream.verifies &&
      readLittleEndian(frame, 4) !== (stream.totalOut - stream.memberStart) >>> 0
    ) {
      return stream.reject(Flaw.Length, 'wrong length: the data is damaged', 'CHECKSUM');
    }
  },
};
