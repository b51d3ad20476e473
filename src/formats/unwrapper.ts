// How the wrappers around DEFLATE are read, and what each one's reader may do to its decoder.

import type { Checksum } from '../checksum/checksum.js';
import type { Inflater } from '../inflate/inflater.js';
import type { Variant } from '../inflate/variant.js';
import type { Cursor } from '../support/bytes.js';
import type { Failure, Fault } from '../support/fault.js';
import type { DecoderFormat } from '../support/types.js';
import { appendToFrame, type Frame } from './frame.js';

/** The size of each field of a trailer. */
const FIELD_SIZE = 4;

/**
 * How to read a wrapper. Its functions return true once the header or trailer is complete and
 * sound. They keep no state: when more input comes they start again, with the frame so far.
 */
export interface Unwrapper {
  /** Unknown while it is still to be detected. */
  readonly format?: DecoderFormat;
  /** What the data inside is, if not DEFLATE itself. */
  readonly variant?: Variant;
  readonly updateChecksum?: Checksum;
  readonly initialChecksum?: number;
  readHeader(stream: Unwrapping, input: Cursor): boolean;
  readTrailer?(stream: Unwrapping, input: Cursor): boolean;
}

/** The decoder, as an `Unwrapper` sees it. */
export interface Unwrapping {
  /** One that tells formats apart puts the right one here. */
  unwrapper: Unwrapper;
  readonly settings: {
    readonly verify: boolean;
    readonly dictionary: Uint8Array | ((id: number) => Uint8Array | undefined) | undefined;
  };
  readonly inflater: Inflater;
  totalIn: number;
  readonly totalOut: number;
  /** The header or trailer so far. */
  readonly frame: Frame;
  /** Where in the output the current member starts, and the checksum of its data so far. */
  readonly memberStart: number;
  readonly checksum: number;
  /** The Adler-32 of the dictionary option's bytes, once that has been worked out. */
  dictionaryId: number | undefined;
  failure: Failure | undefined;
  /** Runs the caller's code, which may use any codec. No output may be waiting in the workspace. */
  callBack<Result>(call: () => Result): Result;
}

/** Whether the format has no wrapper. */
export function isBare({ unwrapper }: Unwrapping): boolean {
  return unwrapper.format !== undefined && !unwrapper.readTrailer;
}

/** The dictionary option's bytes, if it is no function. */
export function givenDictionary({ settings }: Unwrapping): Uint8Array | undefined {
  return typeof settings.dictionary === 'function' ? undefined : settings.dictionary;
}

/** Takes input until the frame has `size` bytes, and says whether it has. */
export function gather(stream: Unwrapping, input: Cursor, size: number): boolean {
  const { frame } = stream;
  const count = Math.min(size - frame.length, input.content.length - input.consumed);
  if (count > 0) {
    appendToFrame(frame, input.content, input.consumed, input.consumed + count);
    input.consumed += count;
    stream.totalIn += count;
  }
  return frame.length >= size;
}

/** Fails the stream, at the start of its header. */
export function rejectHeader(stream: Unwrapping, fault: Fault, dictionaryId?: number): false {
  stream.failure = { fault, offset: stream.totalIn - stream.frame.length, dictionaryId };
  return false;
}

/** Fails the stream, at the trailer's field that has just been read. */
export function rejectTrailer(stream: Unwrapping, fault: Fault): false {
  stream.failure = { fault, offset: stream.totalIn - FIELD_SIZE };
  return false;
}
