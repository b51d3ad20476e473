import fc from 'fast-check';
import { expect, test } from 'vitest';
import { adler32, adler32Combine, crc32, crc32Combine } from 'zflate';
import { noise } from '../helpers/data.js';
import { nativeCompress } from '../helpers/native.js';

const nativeCrc = (data) => Buffer.from(nativeCompress('gzip', data).slice(-8)).readUInt32LE();
const nativeAdler = (data) => Buffer.from(nativeCompress('zlib', data).slice(-4)).readUInt32BE();

test('known answers', () => {
  expect([crc32(''), crc32('123456789'), adler32(''), adler32('Wikipedia')]).toEqual([
    0, 0xcbf43926, 1, 0x11e60398,
  ]);
});

test('both agree with zlib at every short length and alignment, and on the largest sums', () => {
  const source = noise(300);
  const inputs = Array.from({ length: 200 }, (_, length) =>
    source.subarray(length % 7, length + (length % 7)),
  );
  for (const data of [...inputs, new Uint8Array(2_500_000).fill(255)]) {
    expect([crc32(data), adler32(data)]).toEqual([nativeCrc(data), nativeAdler(data)]);
  }
});

test('continuing and combining give the checksum of the whole', () => {
  const source = noise(140_000);
  const property = fc.property(fc.nat(70_000), fc.nat(70_000), (first, second) => {
    const [a, b, whole] = [
      source.subarray(0, first),
      source.subarray(first, first + second),
      source.subarray(0, first + second),
    ];
    expect([crc32(b, crc32(a) | 0), crc32Combine(crc32(a), crc32(b), second)]).toEqual(
      Array(2).fill(crc32(whole)),
    );
    expect([adler32(b, adler32(a)), adler32Combine(adler32(a), adler32(b), second)]).toEqual(
      Array(2).fill(adler32(whole)),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('combining works past 4 GiB', () => {
  let crc = crc32(new Uint8Array(1));
  for (let length = 1; length < 2 ** 32; length *= 2) crc = crc32Combine(crc, crc, length);
  // x has the order 2^32 - 1, so 2^32 zero bytes have the CRC of one.
  expect(crc).toBe(0xd202ef8d);
  expect(crc32Combine(crc32('a'), crc, 2 ** 32)).toBe(crc32('a\0'));
  expect(adler32Combine(adler32('a'), 1, 65521 * 2 ** 20)).toBe(adler32('a'));
});

test('bad arguments are named', () => {
  expect(() => crc32('a', 2 ** 32)).toThrow(/previous/);
  expect(() => adler32Combine(1, 1, -1)).toThrow(/lengthOfB/);
  expect(() => crc32(5)).toThrow(TypeError);
});
