import zlib from 'node:zlib';
import { test } from 'vitest';
import { gunzip, gzip } from 'zflate/mini';
import { assertSame, noise } from '../helpers/data.js';

test('zflate/mini writes and reads over 512 MiB of compressed data, which is 2^32 bits', () => {
  // It repeats too far apart for matches, and codes of 7 bits keep the blocks from being stored.
  const data = Buffer.alloc(640 * 2 ** 20, noise(1_000_003, 1, 128));
  const packed = gzip(data, { level: 1 });
  if (packed.length <= 2 ** 29) throw new Error('the compressed data is too short for this test');
  assertSame(zlib.gunzipSync(packed), data);
  assertSame(gunzip(packed), data);
});
