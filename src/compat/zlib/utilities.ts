// The utility functions of zlib.h.

import { compressBound as boundOf, deflate } from '../../api/one-shot-compress.js';
import { tryDecompress } from '../../api/one-shot-decompress.js';
import { compressedBytes, viewBytes } from '../../support/bytes.js';
import { ZflateError } from '../../support/errors.js';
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
  const output = viewBytes('dest', dest);
  try {
    return { status: Z_OK, length: deflate(source, { level, output }).length };
  } catch (error) {
    if (error instanceof ZflateError) return { status: Z_BUF_ERROR, length: output.length };
    throw error;
  }
}

/** A size that {@link compress} never exceeds. */
export function compressBound(sourceLen: number): number {
  return boundOf(sourceLen);
}

/** Decompresses the zlib stream `source` into `dest`. `Z_BUF_ERROR` means that it did not fit. */
export function uncompress(dest: Uint8Array, source: Uint8Array): LengthResult {
  const { status, length } = uncompress2(dest, source);
  return { status, length };
}

/** As {@link uncompress}, and tells in `sourceLen` how many bytes of `source` were read. */
export function uncompress2(
  dest: Uint8Array,
  source: Uint8Array,
): LengthResult & { sourceLen: number } {
  const output = viewBytes('dest', dest);
  const input = compressedBytes('source', source);
  const { data, bytesRead, error } = tryDecompress(input, { format: 'zlib', output });
  let status = Z_OK;
  if (error) status = error.code === 'LIMIT' ? Z_BUF_ERROR : Z_DATA_ERROR;
  return { status, length: data.length, sourceLen: bytesRead };
}

/** The release of zlib whose interface this follows. */
export function zlibVersion(): string {
  return ZLIB_VERSION;
}

/** How zlib's flags give the size of a type, in two bits. */
const enum TypeSize {
  Bits32 = 1,
  Bits64 = 2,
}

/** The flags of an ordinary 64-bit build of zlib: nothing is left out, and nothing is varied. */
export function zlibCompileFlags(): number {
  const uInt = TypeSize.Bits32;
  const uLong = TypeSize.Bits64 << 2;
  const pointer = TypeSize.Bits64 << 4;
  const fileOffset = TypeSize.Bits64 << 6;
  return uInt | uLong | pointer | fileOffset;
}
