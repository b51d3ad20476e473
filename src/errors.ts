import type { Bytes } from './types.js';

/**
 * Why a {@link ZflateError} was thrown.
 *
 * - `HEADER`: not this format, or a bad header.
 * - `DATA`: invalid DEFLATE data.
 * - `CHECKSUM`: a wrong CRC-32, Adler-32, header CRC or length field.
 * - `TRUNCATED`: the input ended early.
 * - `DICTIONARY`: a dictionary is needed, or is the wrong one.
 * - `TRAILING`: unexpected bytes after the stream.
 * - `LIMIT`: a stated limit was passed.
 * - `STATE`: used after `finish` or `close`.
 */
export type ErrorCode =
  'HEADER' | 'DATA' | 'CHECKSUM' | 'TRUNCATED' | 'DICTIONARY' | 'TRAILING' | 'LIMIT' | 'STATE';

/** Bad data, a passed limit, or a codec used after its end. */
export class ZflateError extends Error {
  override name = 'ZflateError';
  /** The kind of fault. */
  declare readonly code: ErrorCode;
  /** Where in the compressed input the fault showed. */
  declare readonly offset: number;
  /** From a call that returns an array: what that call had produced before the fault. */
  declare partial?: Bytes;
  /** With `DICTIONARY`: the Adler-32 of the dictionary that the stream asks for. */
  declare dictionaryId?: number;

  constructor(code: ErrorCode, message: string, offset = 0) {
    super(message);
    this.code = code;
    this.offset = offset;
  }
}
