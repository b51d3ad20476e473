import { describe, expect, test } from 'vitest';
import * as z from 'zflate/zlib';
import { assertSame, bytesOf, join, noise, text } from '../helpers/data.js';
import { nativeCompress, nativeDecompress } from '../helpers/native.js';

test('uncompress2 tells where the stream ends', () => {
  const stream = nativeCompress('zlib', 'the tide');
  const dest = new Uint8Array(20);
  expect(z.uncompress2(dest, join(stream, stream))).toEqual({
    status: z.Z_OK,
    length: 8,
    sourceLen: stream.length,
  });
  assertSame(dest.subarray(0, 8), bytesOf('the tide'));
});

test('the …_z checksums, and combining by an operator', () => {
  const digits = bytesOf('123456789x');
  expect([z.crc32_z(0, digits, 9), z.adler32_z(1, digits, 9)]).toEqual([0xcbf43926, 0x091e01de]);
  const [a, b] = [z.crc32(0, bytesOf('12345')), z.crc32(0, bytesOf('6789'))];
  expect(z.crc32_combine_op(a, b, z.crc32_combine_gen(4))).toBe(0xcbf43926);
  expect(() => z.crc32_combine_gen(-1)).toThrow(/len2/);
  expect(() => z.crc32_combine_op(a, b)).toThrow(/^op must/);
});

test('the version and the flags', () => {
  const digits = [...z.ZLIB_VERNUM.toString(16)].map((digit) => parseInt(digit, 16));
  expect(digits.join('.')).toBe(`${z.ZLIB_VERSION}.0`);
  expect(z.zlibCompileFlags()).toBe(0xa9);
});

test('a missing dest is an error, not a result that went nowhere', () => {
  expect(() => z.compress(undefined, text(9))).toThrow(/^dest must/);
  expect(() => z.uncompress(undefined, nativeCompress('zlib', 'a'))).toThrow(/^dest must/);
});

describe.each([0, 1, 1000])('with the source %i bytes into dest', (offset) => {
  // More than either machine takes in at a time, so that writing starts before reading ends.
  const data = join(new Uint8Array(200_000), noise(300_000));
  const stream = nativeCompress('zlib', data, { level: 1 });

  function overlapping(bytes) {
    const dest = new Uint8Array(510_000);
    dest.set(bytes, offset);
    return [dest, dest.subarray(offset, offset + bytes.length)];
  }

  function inOneCall(step, init, dest, source) {
    const strm = new z.ZStream();
    init(strm, 1);
    Object.assign(strm, { input: source, avail_in: source.length });
    Object.assign(strm, { output: dest, avail_out: dest.length });
    expect(step(strm, z.Z_FINISH)).toBe(z.Z_STREAM_END);
    return { length: strm.total_out };
  }

  test.each([
    ['compress2', (dest, source) => z.compress2(dest, source, 1)],
    ['deflate', (dest, source) => inOneCall(z.deflate, z.deflateInit, dest, source)],
  ])('%s is right', (_, compress) => {
    const [dest, source] = overlapping(data);
    assertSame(nativeDecompress('zlib', dest.subarray(0, compress(dest, source).length)), data);
  });

  test.each([
    ['uncompress', z.uncompress],
    ['inflate', (dest, source) => inOneCall(z.inflate, z.inflateInit, dest, source)],
  ])('%s is right', (_, uncompress) => {
    const [dest, source] = overlapping(stream);
    assertSame(dest.subarray(0, uncompress(dest, source).length), data);
  });
});
