import { describe, expect, test } from 'vitest';
import { Decompressor, gunzip, inflate, inflateRaw, tryDecompress } from 'zflate';
import { checkpoint, resume } from 'zflate/seek';
import { assertSame, chunked, join, noise, text, thrownBy } from '../helpers/data.js';
import { DECOMPRESS, processAll, pushAll } from '../helpers/drive.js';
import { FORMATS, nativeCompress, nativeDecodeSoFar } from '../helpers/native.js';

const data = text(400);
const ignore = { truncation: 'ignore' };
const damaged = (bytes, at) => bytes.map((byte, index) => (index === at ? byte ^ 1 : byte));

describe.each(FORMATS)("%s with truncation: 'ignore'", (format) => {
  const stream = nativeCompress(format, data);

  test('gives what node:zlib finds in every cut, even an empty one', () => {
    for (let length = 0; length <= stream.length; length++) {
      const cut = stream.subarray(0, length);
      const expected = nativeDecodeSoFar(format, cut);
      assertSame(DECOMPRESS[format](cut, ignore), expected);
      assertSame(DECOMPRESS.auto(cut, ignore), expected);
      const codec = new Decompressor(format, ignore);
      const { data, error } = processAll(codec, chunked(cut, 50), () => 100);
      assertSame(data, expected);
      expect([error, codec.done, codec.bytesRead]).toEqual([undefined, true, length]);
    }
  });

  test('is not done until the input is over, and still has a limit', () => {
    const codec = new Decompressor(format, ignore);
    codec.push(stream.subarray(0, 99));
    expect(codec.done).toBe(false);
    const limited = { ...ignore, format, output: new Uint8Array(9) };
    expect(tryDecompress(stream.subarray(0, -1), limited).error.code).toBe('LIMIT');
  });

  test('is kept by a checkpoint, which can go on even after the quiet end', () => {
    const first = new Decompressor(format, ignore);
    const start = first.finish(stream.subarray(0, 150));
    const saved = checkpoint(first);
    assertSame(join(start, resume(saved).finish(stream.subarray(150))), data);
    expect(pushAll(resume(saved), []).error).toBeUndefined();
    expect(pushAll(resume(saved, { truncation: 'error' }), []).error.code).toBe('TRUNCATED');
  });
});

test('a checksum that is there is still verified', () => {
  const [zlib, gzip] = ['zlib', 'gzip'].map((format) => nativeCompress(format, data));
  expect(thrownBy(() => inflate(damaged(zlib, zlib.length - 1), ignore)).code).toBe('CHECKSUM');
  const withoutLength = damaged(gzip, gzip.length - 5).subarray(0, -4);
  expect(thrownBy(() => gunzip(withoutLength, ignore)).code).toBe('CHECKSUM');
});

test('a later member may be cut anywhere', () => {
  const member = nativeCompress('gzip', noise(20));
  for (let length = 1; length < member.length; length++) {
    const cut = member.subarray(0, length);
    assertSame(gunzip(join(member, cut), ignore), join(noise(20), nativeDecodeSoFar('gzip', cut)));
  }
});

test('the error names the option, and says when only the trailer is missing', () => {
  for (const [format, trailerSize] of Object.entries({ raw: 0, zlib: 4, gzip: 8 })) {
    const stream = nativeCompress(format, data);
    for (let missing = 1; missing <= stream.length; missing += missing < 12 ? 1 : 13) {
      const { code, message } = thrownBy(() => DECOMPRESS[format](stream.subarray(0, -missing)));
      expect([code, message]).toEqual(['TRUNCATED', expect.stringContaining('truncation')]);
      expect(message.includes('data is whole')).toBe(missing <= trailerSize);
    }
  }
  expect(() => gunzip(new Uint8Array(0))).toThrow('input is empty');
  expect(() => inflateRaw(data, { truncation: true })).toThrow(TypeError);
});
