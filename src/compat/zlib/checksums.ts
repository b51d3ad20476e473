// The checksum functions of zlib.h.

import { adler32 as adler32Of } from '../../checksum/adler32.js';
import { checkChecksum } from '../../checksum/checksum.js';
import {
  adler32Combine,
  checkLength,
  crc32Combine,
  crc32CombineBy,
  crc32Shift,
} from '../../checksum/combine.js';
import { crc32 as crc32Of } from '../../checksum/crc32.js';

/** Continues an Adler-32 over `buf`, or its first `len` bytes. With no `buf`, gives the start value. */
export function adler32(adler: number, buf: Uint8Array | null, len?: number): number {
  return buf ? adler32Of(buf.subarray(0, len), adler) : 1;
}

/** The same as {@link adler32}: in C, only the type of `len` differs. */
export function adler32_z(adler: number, buf: Uint8Array | null, len?: number): number {
  return adler32(adler, buf, len);
}

/** The Adler-32 of two pieces joined, from that of each and the length of the second. */
export function adler32_combine(adler1: number, adler2: number, len2: number): number {
  return adler32Combine(adler1, adler2, len2);
}

/** Continues a CRC-32 over `buf`, or its first `len` bytes. With no `buf`, gives the start value. */
export function crc32(crc: number, buf: Uint8Array | null, len?: number): number {
  return buf ? crc32Of(buf.subarray(0, len), crc) : 0;
}

/** The same as {@link crc32}: in C, only the type of `len` differs. */
export function crc32_z(crc: number, buf: Uint8Array | null, len?: number): number {
  return crc32(crc, buf, len);
}

/** The CRC-32 of two pieces joined, from that of each and the length of the second. */
export function crc32_combine(crc1: number, crc2: number, len2: number): number {
  return crc32Combine(crc1, crc2, len2);
}

/** The operator that {@link crc32_combine_op} needs for a second piece of `len2` bytes. */
export function crc32_combine_gen(len2: number): number {
  return crc32Shift(checkLength('len2', len2));
}

/** As {@link crc32_combine}, and faster when one operator serves many pieces. */
export function crc32_combine_op(crc1: number, crc2: number, op: number): number {
  return crc32CombineBy(
    checkChecksum('crc1', crc1),
    checkChecksum('crc2', crc2),
    checkChecksum('op', op),
  );
}
