// The functions of zflate/zlib that need no stream, beside C zlib's. Needs cc and zlib's headers.

import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import * as z from 'zflate/zlib';
import { bytesOf, createRandom, join, noise, text } from '../helpers/data.js';
import { ROOT } from '../helpers/files.js';
import { nativeCompress } from '../helpers/native.js';

const driver = `${ROOT}.cache/zlib-utilities`;
const inC = (name, numbers, input = '') =>
  JSON.parse(execFileSync(driver, [name, ...numbers.map(String)], { input }));

beforeAll(() => {
  mkdirSync(`${ROOT}.cache`, { recursive: true });
  execFileSync('cc', ['-O1', '-o', driver, `${ROOT}test/interop/zlib-utilities.c`, '-lz']);
});

describe('uncompress2', () => {
  const data = text(5000);
  const stream = nativeCompress('zlib', data);

  function ours(room, source) {
    const dest = new Uint8Array(room);
    const { status, length, sourceLen } = z.uncompress2(dest, source);
    return [status, length, sourceLen, z.crc32(0, dest, length)];
  }

  test.each([
    ['a whole stream', 6000, stream],
    ['just enough room', 5000, stream],
    ['bytes after the stream', 6000, join(stream, stream)],
    ['an empty stream and no room', 0, nativeCompress('zlib', '')],
    ['no input', 6000, new Uint8Array(0)],
    ['a cut in the header', 6000, stream.subarray(0, 1)],
    ['a cut in the data', 6000, stream.subarray(0, 1000)],
    ['a cut in the trailer', 6000, stream.subarray(0, -1)],
    ['a wrong checksum', 6000, join(stream.subarray(0, -4), bytesOf('oops'))],
    ['gzip', 6000, nativeCompress('gzip', data)],
    ['a missing dictionary', 6000, nativeCompress('zlib', data, { dictionary: data })],
  ])('%s', (_, room, source) => {
    expect(ours(room, source)).toEqual(inC('uncompress2', [room], source));
  });

  test.each([1, 2500, 4999])('room for only %i bytes', (room) => {
    const [status, length, sourceLen, crc] = inC('uncompress2', [room], stream);
    const result = ours(room, stream);
    expect(result).toEqual([status, length, expect.any(Number), crc]);
    expect(Math.abs(result[2] - sourceLen)).toBeLessThan(8);
  });
});

test.each(['crc32_z', 'adler32_z'])('%s', (name) => {
  const data = noise(40_000);
  for (const length of [0, 1, 127, 4096, 39_999]) {
    expect([z[name](0x12345678, data, length)]).toEqual(inC(name, [0x12345678, length], data));
  }
  expect([z[name](9, null, 0)]).toEqual(inC(name, [9, 0]));
});

test.each([0, 1, 1000, 65521, 2 ** 32 - 1, 2 ** 32, 2 ** 53 - 1])('combining at %d', (length) => {
  const random = createRandom(length % 1000);
  const [a, b] = [1, 2].map(() => random(65521) * 65536 + random(65521));
  const op = z.crc32_combine_gen(length);
  expect([op]).toEqual(inC('crc32_combine_gen', [length]));
  expect([z.crc32_combine_op(a, b, op)]).toEqual(inC('crc32_combine_op', [a, b, op]));
  expect([z.crc32_combine(a, b, length)]).toEqual(inC('crc32_combine', [a, b, length]));
  expect([z.adler32_combine(a, b, length)]).toEqual(inC('adler32_combine', [a, b, length]));
});

test('zlibCompileFlags', () => {
  expect([z.zlibCompileFlags()]).toEqual(inC('zlibCompileFlags', []));
});
