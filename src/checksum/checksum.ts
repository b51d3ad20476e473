// What CRC-32 and Adler-32 share: the form of an update, and the checks of a caller's arguments.

import { checkInteger } from '../support/arguments.js';
import { inputBytes } from '../support/text.js';

/** Extends the unsigned checksum `previous` over `view` from `start` up to `end`, both below 2^31. */
export type Checksum = (previous: number, view: DataView, start: number, end: number) => number;

const enum Slice {
  Size = 1 << 20,
}

/** Runs a checksum over a caller's data, of any length. */
export function checksumOf(update: Checksum, data: unknown, previous: number): number {
  const { buffer, byteOffset, length } = inputBytes('data', data);
  let value = checkChecksum('previous', previous);
  for (let at = 0; at < length; at += Slice.Size) {
    const size = Math.min(Slice.Size, length - at);
    value = update(value, new DataView(buffer, byteOffset + at, size), 0, size);
  }
  return value;
}

/** A checksum argument, unsigned. Signed ones are accepted, since other libraries return them. */
export function checkChecksum(name: string, value: unknown): number {
  return checkInteger(name, value, -0x80000000, 0xffffffff) >>> 0;
}
