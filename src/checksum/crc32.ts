// CRC-32 as gzip uses it (RFC 1952, 8), sixteen bytes a step.

import type { Input } from '../types.js';
import { type Checksum, checksumOf } from './checksum.js';

export const enum Crc {
  /** The generator polynomial, with x^0 in the top bit. */
  Polynomial = 0xedb88320,
}

let update: Checksum | undefined;

export const updateCrc32: Checksum = (previous, view, start, end) =>
  (update ??= createUpdate())(previous, view, start, end);

/** The CRC-32 of `data`, unsigned. Pass an earlier result as `previous` to continue it. */
export function crc32(data: Input, previous = 0): number {
  return checksumOf(updateCrc32, data, previous);
}

/** The table is a constant of a closure made once, which V8 compiles in as an address. */
function createUpdate(): Checksum {
  // Entry 256 × n + b is the effect of the byte b followed by n zero bytes.
  const table = new Int32Array(16 * 256);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (-(crc & 1) & Crc.Polynomial);
    table[byte] = crc;
  }
  for (let at = 256; at < 16 * 256; at++) {
    table[at] = (table[at - 256] >>> 8) ^ table[table[at - 256] & 0xff];
  }

  /** The effect of four bytes followed by `zeros` zero bytes. */
  const effect = (word: number, zeros: number): number =>
    table[256 * (zeros + 3) + (word & 0xff)] ^
    table[256 * (zeros + 2) + ((word >>> 8) & 0xff)] ^
    table[256 * (zeros + 1) + ((word >>> 16) & 0xff)] ^
    table[256 * zeros + (word >>> 24)];

  return (previous, view, start, end) => {
    let crc = ~previous;
    let at = start | 0;
    for (const last = end - 16; at <= last; at = (at + 16) | 0) {
      crc =
        effect(view.getInt32((at + 12) | 0, true), 0) ^
        effect(view.getInt32((at + 8) | 0, true), 4) ^
        effect(view.getInt32((at + 4) | 0, true), 8) ^
        effect(view.getInt32(at, true) ^ crc, 12);
    }
    for (; at < end; at++) crc = (crc >>> 8) ^ table[(crc ^ view.getUint8(at)) & 0xff];
    return ~crc >>> 0;
  };
}
