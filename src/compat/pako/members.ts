// What follows a gzip member.

import { mayStartMember } from '../../formats/gzip-reader.js';

/** Where the zeros from `at` on end. */
export function skipZeros(bytes: Uint8Array, at: number): number {
  while (bytes[at] === 0) at++;
  return at;
}

/**
 * Where to go on after a member that ends at `end`, if anywhere. Other bytes there have to be a
 * stream, but after zeros only a member counts, and anything else is ignored.
 */
export function nextStreamStart(bytes: Uint8Array, end: number): number | undefined {
  const start = skipZeros(bytes, end);
  const goesOn = start === end ? start < bytes.length : mayStartMember(bytes, start);
  return goesOn ? start : undefined;
}
