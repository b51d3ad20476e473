import { decodeLatin1 } from '../text.js';

/** How many of the first bytes are worth looking at. */
export const SAMPLE_SIZE = 32;

/** Tried in order on the first bytes, as Latin-1. Most need only two, since a stream may have no more. */
const LOOKALIKES: readonly (readonly [RegExp, string])[] = [
  [/^\x1f\x8b/, 'gzip: use gunzip'],
  [/^x[\x01^\x9c\xda \x7d\xbb\xf9](?![a-z])/, 'zlib: use inflate'],
  [/^PK/, 'a ZIP archive: use a ZIP reader'],
  [/^\(\xb5/, 'zstd: use a zstd decoder'],
  [/^BZ/, 'bzip2: use a bzip2 decoder'],
  [/^\xfd7/, 'xz: use an xz decoder'],
  [/^[\x1fx][\xc2\xc3\xef]|\xef\xbf\xbd/, 'a binary string mangled by UTF-8: keep it as bytes'],
  [/^(H4|e[AFJN]|[\w+/=-]{24})[\w+/=\r\n-]*$/, 'base64 text: decode that first'],
  [/^(\xef\xbb\xbf)?([\s -~]|[\xc2-\xf4][\x80-\xbf]*)+$/, 'plain text: it may not be compressed'],
];

/** A clause for an error message that says what `sample` seems to start, and what to do about it. */
export function describeLookalike(sample: Uint8Array): string {
  const text = decodeLatin1(sample);
  const found = LOOKALIKES.find(([pattern]) => pattern.test(text));
  return found ? `; it looks like ${found[1]}` : '';
}
