// zlib's `z_stream` and `gz_header`, and the way to their buffers.

import { apartFrom, type Cursor, cursorOver, EMPTY, viewBytes } from '../../support/bytes.js';
import { Z_BUF_ERROR, Z_OK, Z_UNKNOWN } from './constants.js';

/** zlib's `z_stream`. Where that has pointers, this has an array and an offset into it. */
export class ZStream {
  /** The input is `avail_in` bytes of this, from `next_in` on. */
  input: Uint8Array | null = null;
  next_in = 0;
  avail_in = 0;
  /** The input bytes read so far. */
  total_in = 0;
  /** The room for output is `avail_out` bytes of this, from `next_out` on. */
  output: Uint8Array | null = null;
  next_out = 0;
  avail_out = 0;
  /** The output bytes written so far. */
  total_out = 0;
  /** The last error's message, or the empty string. */
  msg = '';
  /** The library's own; null before `…Init` and after `…End`. */
  state: unknown = null;
  /** From `deflate`, a guess at the kind of data. From `inflate`, where decoding stands. */
  data_type: number = Z_UNKNOWN;
  /** The Adler-32 or CRC-32 of the uncompressed data so far. */
  adler = 0;
}

/** zlib's `gz_header`. Arrays and strings know their lengths, so there are no `…_max` fields. */
export class GzHeader {
  /** True if the data is probably text. */
  text: number | boolean = 0;
  /** The modification time, in Unix seconds. */
  time = 0;
  /** The compressor's hint. Not used when writing. */
  xflags = 0;
  /** The operating system's code. */
  os = 0;
  extra: ArrayLike<number> | null = null;
  /** The length of `extra`. Not used when writing. */
  extra_len = 0;
  /** Written as UTF-8, and read as that where it is valid and as Latin-1 otherwise. */
  name: string | null = null;
  comment: string | null = null;
  /** True if the header has a CRC. */
  hcrc: number | boolean = 0;
  /** When reading: 1 once the fields are filled, or -1 if the stream is not gzip. */
  done: number | boolean = 0;
}

/** What `deflateGetDictionary` and `inflateGetDictionary`, `compress` and `uncompress` return. */
export interface LengthResult {
  /** The return code. */
  status: number;
  /** How many bytes the array was given. */
  length: number;
}

/** The stream's state, if it is of this kind. */
export function stateOf<T>(strm: ZStream | null, kind: new (...args: never[]) => T): T | undefined {
  return strm?.state instanceof kind ? strm.state : undefined;
}

export function inRange(value: number, min: number, max: number): boolean {
  return Number.isInteger(value) && value >= min && value <= max;
}

/**
 * The stream's available input, or nothing if its fields do not describe any. It is a copy if the
 * call could write over it.
 */
export function inputOf(strm: ZStream): Cursor | undefined {
  const bytes = strm.avail_in === 0 ? EMPTY : slice(strm.input, strm.next_in, strm.avail_in);
  return bytes && cursorOver(apartFrom(bytes, outputOf(strm)));
}

/** The stream's room for output, or nothing if its fields do not describe any. */
export function outputOf(strm: ZStream): Uint8Array | undefined {
  return slice(strm.output, strm.next_out, strm.avail_out);
}

export function advance(strm: ZStream, read: number, written: number): void {
  strm.next_in += read;
  strm.avail_in -= read;
  strm.total_in += read;
  strm.next_out += written;
  strm.avail_out -= written;
  strm.total_out += written;
}

function slice(array: Uint8Array | null, start: number, length: number): Uint8Array | undefined {
  if (!ArrayBuffer.isView(array)) return undefined;
  const bytes = viewBytes('buffer', array);
  const fits = inRange(start, 0, bytes.length) && inRange(length, 0, bytes.length - start);
  return fits ? bytes.subarray(start, start + length) : undefined;
}

/** Copies `bytes` to `target`, or with no target only tells their length. */
export function copyOut(bytes: Uint8Array = EMPTY, target: Uint8Array | null = null): LengthResult {
  const { length } = bytes;
  if (target && target.length < length) return { status: Z_BUF_ERROR, length };
  target?.set(bytes);
  return { status: Z_OK, length };
}
