// Adler-32 (RFC 1950, 8.2): `sum` adds up the bytes, and `sumOfSums` every value that `sum` takes.
// The checksum is the two of them, modulo a prime, with `sum` in the low half.

import { lacksJit } from '../support/engine.js';
import type { Input } from '../support/types.js';
import { type AddRun, addRunFromArray, addRunUnrolled, Adler } from './adler32-run.js';
import { type Checksum, checksumOf } from './checksum.js';

let chosen: AddRun | undefined;

export const updateAdler32: Checksum = (previous, view, start, end) => {
  const addRun = (chosen ??= lacksJit() && isLittleEndian() ? addRunFromArray : addRunUnrolled);
  let adler = previous | 0;
  for (let at = start; at < end; at += Adler.RunSize) {
    adler = addRun(adler, view, at, Math.min(end, at + Adler.RunSize));
  }
  return adler >>> 0;
};

/** The Adler-32 of `data`, unsigned. Pass an earlier result as `previous` to continue it. */
export function adler32(data: Input, previous = 1): number {
  return checksumOf(updateAdler32, data, previous);
}

function isLittleEndian(): boolean {
  const bytesOfOne = new Uint8Array(Uint16Array.of(1).buffer);
  return bytesOfOne[0] === 1;
}
