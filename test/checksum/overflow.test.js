// This file has a process to itself, so its first calls are those that make the checksums' state.

import { expect, test } from 'vitest';
import { adler32, crc32 } from 'zflate';
import { noise } from '../helpers/data.js';
import { nativeCompress } from '../helpers/native.js';

/** Calls `action` on a full stack, and with a little more room each time, until it returns. */
function onFullStack(action) {
  let overflows = 0;
  function descend() {
    try {
      return descend();
    } catch {
      overflows++;
      return action();
    }
  }
  return { result: descend(), overflows };
}

const data = noise(20_000);
const trailer = (format, length) => Buffer.from(nativeCompress(format, data).slice(-length));

test.each([
  ['crc32', crc32, trailer('gzip', 8).readUInt32LE()],
  ['adler32', adler32, trailer('zlib', 4).readUInt32BE()],
])('%s is right after a stack overflow at each depth within it', (_, checksum, expected) => {
  for (let use = 0; use < 2; use++) {
    const { result, overflows } = onFullStack(() => checksum(data));
    expect(overflows).toBeGreaterThan(1);
    expect([result, checksum(data)]).toEqual([expected, expected]);
  }
});
