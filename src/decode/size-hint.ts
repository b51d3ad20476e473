// How long a gzip file says that its data is, and when to believe it. A call that returns one array
// can then allocate it once, which saves a copy and half the memory.

import { bgzfBlockSize } from '../formats/bgzf.js';
import { readLittleEndian } from '../formats/framing.js';
import { Gzip } from '../formats/gzip-fields.js';
import { Deflate } from '../support/constants.js';
import type { Gatherer } from '../support/gatherer.js';

/** ISIZE, the last field of a member (RFC 1952, 2.3.1). */
const LENGTH_FIELD_SIZE = 4;

/** At best, two bits spell the longest match. */
const MAX_EXPANSION = 4 * Deflate.MaxMatch;

/** A stated size is believed if it is at most this many times what the data so far suggests. */
const MAX_SURPRISE = 8;

/** How far decoding has come. */
interface Totals {
  readonly totalIn: number;
  readonly totalOut: number;
}

/** To be called before each piece is gathered. It reserves the stated size once that is believable. */
export type SizeHint = (gatherer: Gatherer, totals: Totals, limit: number) => void;

/** The hint for a whole input in any format. Only gzip states a size. */
export function sizeHint(input: Uint8Array, sizeOf: (file: Uint8Array) => number): SizeHint {
  let stated: number | undefined;
  return (gatherer, totals, limit) => {
    stated ??= input[0] === Gzip.Magic1 ? sizeOf(input) : 0;
    if (!stated || !isBelievable(stated, totals, input.length, limit)) return;
    gatherer.expect(stated);
    stated = 0;
  };
}

/** The length that the last member of a gzip file states. */
export function lastStatedSize(file: Uint8Array): number {
  return readLittleEndian(file, file.length - LENGTH_FIELD_SIZE);
}

/** The lengths that the BGZF blocks of a whole gzip file state, and that of any member after them. */
export function statedSize(file: Uint8Array): number {
  let total = 0;
  for (let at = 0; at < file.length;) {
    at += bgzfBlockSize(file.subarray(at)) || file.length - at;
    if (at <= file.length) total += readLittleEndian(file, at - LENGTH_FIELD_SIZE);
  }
  return total;
}

/**
 * Whether to allocate `stated` bytes for an input of `inputLength`. That is only the sender's word,
 * or in a cut file just some data, so it must fit the limit, the input that is left, and the ratio
 * of what has been decoded. The answer may change as decoding goes on.
 */
export function isBelievable(
  stated: number,
  { totalIn, totalOut }: Totals,
  inputLength: number,
  limit: number,
): boolean {
  const possible = totalOut + MAX_EXPANSION * (inputLength - totalIn);
  const plausible = (MAX_SURPRISE * totalOut * inputLength) / totalIn;
  return stated >= totalOut && stated <= Math.min(limit, possible, plausible);
}
