// The utility and checksum functions of zlib.h.

import { adler32 as adler32Of } from '../../checksum/adler32.js';
import { adler32Combine, crc32Combine } from '../../checksum/combine.js';
import { crc32 as crc32Of } from '../../checksum/crc32.js';
import { compressBound as boundOf, deflate } from '../../codec/compress.js';
import { tryDecompress } from '../../codec/decompress.js';
import { ZflateError } from '../../errors.js';
import {
  Z_BUF_ERROR,
  Z_DATA_ERROR,
  Z_DEFAULT_COMPRESSION,
  Z_DEFAULT_STRATEGY,
  Z_OK,
  Z_STREAM_ERROR,
  ZLIB_VERSION,
} from './constants.js';
import { tuningOptions } from './deflate-options.js';
import type { LengthResult } from './stream.js';

/** Compresses `source` into `dest`, in the zlib format. `Z_BUF_ERROR` means that it did not fit. */
export function compress(dest: Uint8Array, source: Uint8Array): LengthResult {
  return compress2(dest, source, Z_DEFAULT_COMPRESSION);
}

/** As {@link compress}, at a given level. */
export function compress2(dest: Uint8Array, source: Uint8Array, level: number): LengthResult {
  if (!tuningOptions(level, Z_DEFAULT_STRATEGY)) return { status: Z_STREAM_ERROR, length: 0 };
  try {
    return { status: Z_OK, length: deflate(source, { level, output: dest }).length };
  } catch (error) {
    if (error instanceof ZflateError) return { status: Z_BUF_ERROR, length: dest.length };
    throw error;
  }
}

/** A size that {@link compress} never exceeds. */
export function compressBound(sourceLen: number): number {
  return boundOf(sourceLen);
}

/** Decompresses the zlib stream `source` into `dest`. `Z_BUF_ERROR` means that it did not fit. */
export function uncompress(dest: Uint8Array, source: Uint8Array): LengthResult {
  const { data, error } = tryDecompress(source, { format: 'zlib', output: dest });
  return {
    status: !error ? Z_OK : error.code === 'LIMIT' ? Z_BUF_ERROR : Z_DATA_ERROR,
    length: data.length,
  };
}

/** Continues an Adler-32 over `buf`, or its first `len` bytes. With no `buf`, gives the start value. */
export function adler32(adler: number, buf: Uint8Array | null, len?: number): number {
  return buf ? adler32Of(buf.subarray(0, len), adler) : 1;
}

/** Continues a CRC-32 over `buf`, or its first `len` bytes. With no `buf`, gives the start value. */
export function crc32(crc: number, buf: Uint8Array | null, len?: number): number {
  return buf ? crc32Of(buf.subarray(0, len), crc) : 0;
}

/** The Adler-32 of two pieces joined, from that of each and the length of the second. */
export function adler32_combine(adler1: number, adler2: number, len2: number): number {
  return adler32Combine(adler1, adler2, len2);
}

/** The CRC-32 of two pieces joined, from that of each and the length of the second. */
export function crc32_combine(crc1: number, crc2: number, len2: number): number {
  return crc32Combine(crc1, crc2, len2);
}

/** The release of zlib whose interface this follows. */
export function zlibVersion(): string {
  return ZLIB_VERSION;
}
