// What follows a gzip member.

import { Gzip } from '../../formats/gzip-fields.js';
import { isWhiteSpace } from '../../formats/text-watch.js';

/** Where the zeros from `at` on end. */
export function skipZeros(bytes: Uint8Array, at: number): number {
  while (bytes[at] === 0) at++;
  return at;
}

/** Whether there is nothing but zeros and white space. */
export function isPadding(bytes: Uint8Array): boolean {
  return bytes.every((byte) => byte === 0 || isWhiteSpace(byte));
}

/** Whether gzip's magic number is at `at`, as far as `bytes` reach. */
export function startsMember(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === Gzip.Magic1 && (bytes[at + 1] ?? Gzip.Magic2) === Gzip.Magic2;
}

/**
 * Where to go on after a member that ends at `end`, if anywhere. Other bytes there have to be a
 * stream, but after zeros only a member counts, and anything else is ignored.
 */
export function nextStreamStart(bytes: Uint8Array, end: number): number | undefined {
  const start = skipZeros(bytes, end);
  const goesOn = start === end ? start < bytes.length : startsMember(bytes, start);
  return goesOn ? start : undefined;
}
