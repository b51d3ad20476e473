import { decodeLatin1 } from '../text.js';

/** How many of the first bytes are worth looking at. */
export const enum Sample {
  Size = 32,
}

/**
 * A clause for an error message that says what `sample` seems to start, and what to do about it.
 * Most formats are told by two bytes, since a stream may have given no more.
 */
export function describeLookalike(sample: Iterable<number>): string {
  for (const [pattern, advice] of [
    [/^\x1f\x8b/, 'gzip: use gunzip'],
    [/^x[\x01^\x9c\xda }\xbb\xf9](?![a-z])/, 'zlib: use inflate'],
    [/^PK/, 'ZIP: use a ZIP decoder'],
    [/^\(\xb5/, 'zstd: use a zstd decoder'],
    [/^BZ/, 'bzip2: use a bzip2 decoder'],
    [/^\xfd7/, 'xz: use an xz decoder'],
    [/^[\x1fx][\xc2\xc3]|\xef\xbf\xbd/, 'a binary string mangled by UTF-8: use bytes'],
    [/^(H4|e[AFJN]|[\w+/=-]{24})[\w+/=\r\n-]*$/, 'base64: decode that first'],
    [/^([\s -~]|[\xc2-\xf4][\x80-\xbf]*)+$/, 'plain text: use it as it is'],
  ] as const) {
    if (pattern.test(decodeLatin1(sample))) return `; it looks like ${advice}`;
  }
  return '';
}
