// BGZF (SAM specification, section 4.1): gzip whose members, called blocks, hold at most 64 KiB each
// and state their own size. A reader can find every block without decoding any.

import { readUint16 } from './framing.js';
import { Gzip, GzipFlag } from './gzip-fields.js';

export const enum Bgzf {
  /** The fixed fields, the extra field's length, and the one subfield that gives the block's size. */
  HeaderSize = Gzip.HeaderSize + 2 + 6,
  /** The most that a block may take, and the most that it may hold. */
  MaxSize = 0x10000,
  /** What a writer puts in a block. It leaves room for data that does not compress. */
  BlockData = 0xff00,
}

/** The subfield's two letters, "BC", as a little-endian number. */
const SIZE_SUBFIELD = 0x4342;
const SUBFIELD_HEADER_SIZE = 4;
const UNKNOWN_OS = 0xff;

/** The header of a block that takes `size` bytes in all. */
export function bgzfHeader(size: number): number[] {
  const fixed = [Gzip.Magic1, Gzip.Magic2, Gzip.MethodDeflate, GzipFlag.Extra];
  const timeAndLevelHint = [0, 0, 0, 0, 0];
  const subfield = [SIZE_SUBFIELD, 2, size - 1].flatMap(twoBytes);
  return [...fixed, ...timeAndLevelHint, UNKNOWN_OS, ...twoBytes(subfield.length), ...subfield];
}

/** The empty block that ends a file, by which readers know that it was not cut. */
export function bgzfEndMarker(): number[] {
  const emptyFixedBlock = [3, 0];
  const rest = [...emptyFixedBlock, ...new Array<number>(Gzip.TrailerSize).fill(0)];
  return [...bgzfHeader(Bgzf.HeaderSize + rest.length), ...rest];
}

/**
 * The size that the block at the start of `bytes` claims to have. It is 0 if this is no BGZF block,
 * and undefined if more bytes are needed to tell.
 */
export function bgzfBlockSize(bytes: Uint8Array): number | undefined {
  const extraStart = Gzip.HeaderSize + 2;
  if (bytes.length < extraStart) return undefined;
  if (bytes[0] !== Gzip.Magic1 || bytes[1] !== Gzip.Magic2 || !(bytes[3] & GzipFlag.Extra))
    return 0;

  const extraEnd = extraStart + readUint16(bytes, Gzip.HeaderSize);
  if (bytes.length < extraEnd) return undefined;
  for (let at = extraStart; at + SUBFIELD_HEADER_SIZE + 2 <= extraEnd;) {
    const length = readUint16(bytes, at + 2);
    if (readUint16(bytes, at) === SIZE_SUBFIELD && length === 2) {
      const size = readUint16(bytes, at + SUBFIELD_HEADER_SIZE) + 1;
      return size > extraEnd + Gzip.TrailerSize ? size : 0;
    }
    at += SUBFIELD_HEADER_SIZE + length;
  }
  return 0;
}

function twoBytes(value: number): number[] {
  return [value & 0xff, value >> 8];
}
