// Reads compressed input as bits (RFC 1951, 3.1.1): each byte from its lowest bit up, and each
// number with its lowest bit first.

import { type ErrorCode, ZflateError } from '../support/errors.js';
import { checkBytes } from './arguments.js';
import { type ByteBuffer, copyWithMargin } from './buffer.js';

/** A copy of the input. The zeros of its margin let a read run past the end, and be judged after. */
export interface Reader extends ByteBuffer {
  /** In bits. It passes 2^31 at 256 MiB, so it must never be shifted. */
  position: number;
}

export function createReader(input: unknown): Reader {
  const { bytes, view, length } = copyWithMargin(checkBytes(input));
  return { bytes, view, length, position: 0 };
}

/** The index of the byte that holds the next bit. */
export function offsetOf(reader: Reader): number {
  return Math.floor(reader.position / 8);
}

/** At least the next 25 bits, which stay unread. */
export function peekBits(reader: Reader): number {
  return reader.view.getInt32(offsetOf(reader), true) >> (reader.position & 7);
}

/** A number of up to 25 bits. */
export function readBits(reader: Reader, count: number): number {
  const value = peekBits(reader) & ((1 << count) - 1);
  skipBits(reader, count);
  return value;
}

export function skipBits(reader: Reader, count: number): void {
  reader.position += count;
  if (reader.position > 8 * reader.length) {
    reader.position = 8 * reader.length;
    fail(reader, 'TRUNCATED', 'The data ends too early.');
  }
}

export function skipToByte(reader: Reader): void {
  skipBits(reader, -reader.position & 7);
}

/** Compares a checksum or a length that was read with that of the data. */
export function expectCheck(reader: Reader, stated: number, actual: number): void {
  if (stated !== actual) fail(reader, 'CHECKSUM', 'The data does not match its checksum.');
}

export function fail(reader: Reader, code: ErrorCode, message: string): never {
  throw new ZflateError(code, message, offsetOf(reader));
}
