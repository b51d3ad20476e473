// The one error class for bad data.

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
 * - `STATE`: used after its end, from inside its own callback, or after an exception cut a call short.
 */
export type ErrorCode =
  'HEADER' | 'DATA' | 'CHECKSUM' | 'TRUNCATED' | 'DICTIONARY' | 'TRAILING' | 'LIMIT' | 'STATE';

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- the merged fields are optional */

/** Bad data, a passed limit, or a codec used when it cannot be. */
export class ZflateError extends Error {
  override name = 'ZflateError';
  /** The kind of fault. */
  readonly code: ErrorCode;
  /** Where in the compressed input the fault showed. */
  readonly offset: number;

  constructor(code: ErrorCode, message: string, offset = 0) {
    super(message);
    this.code = code;
    this.offset = offset;
  }
}

// Only some errors have these. As class fields, all would, and would print them as `undefined`.
export interface ZflateError {
  /** From a call that returns an array: what that call had produced before the fault. */
  partial?: Bytes;
  /** With `DICTIONARY`: the Adler-32 of the dictionary that the stream asks for. */
  dictionaryId?: number;
}
