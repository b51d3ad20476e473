// Both checksums change method with the length, and Adler-32 with the alignment too.

import { expect, test } from 'vitest';
import { adler32, crc32, Decompressor } from 'zflate';
import { assertSame, chunked, noise } from '../helpers/data.js';
import { pushAll } from '../helpers/drive.js';
import { nativeCompress } from '../helpers/native.js';
import '../helpers/warm.js';

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);
const around = (length, reach) => range(length - reach, length + reach);

/** The checksum of every prefix of `data`, by length, as RFC 1950 and RFC 1952 define them. */
function adlerOfPrefixes(data, previous) {
  let [sum, sumOfSums] = [previous % 65536, Math.floor(previous / 65536)];
  const prefixes = [previous];
  for (const byte of data) {
    sum = (sum + byte) % 65521;
    sumOfSums = (sumOfSums + sum) % 65521;
    prefixes.push(sumOfSums * 65536 + sum);
  }
  return prefixes;
}

function crcOfPrefixes(data, previous) {
  let register = ~previous;
  const prefixes = [previous];
  for (const byte of data) {
    register ^= byte;
    for (let bit = 0; bit < 8; bit++) register = (register >>> 1) ^ (register & 1 && 0xedb88320);
    prefixes.push(~register >>> 0);
  }
  return prefixes;
}

/** Returns the cases in which `checksum` is wrong. */
function mismatches(checksum, ofPrefixes, source, lengths, previous) {
  return range(0, 3).flatMap((offset) => {
    const data = source.subarray(offset);
    const expected = ofPrefixes(data, previous);
    return lengths
      .filter((length) => checksum(data.subarray(0, length), previous) !== expected[length])
      .map((length) => ({ offset, length }));
  });
}

const nativeCrc = (data) =>
  Buffer.from(nativeCompress('gzip', data, { level: 0 }).slice(-8)).readUInt32LE();
const nativeAdler = (data) =>
  Buffer.from(nativeCompress('zlib', data, { level: 0 }).slice(-4)).readUInt32BE();

const source = noise(36_000);

test('the definitions in this file agree with zlib', () => {
  expect(crcOfPrefixes(source, 0).at(-1)).toBe(nativeCrc(source));
  expect(adlerOfPrefixes(source, 1).at(-1)).toBe(nativeAdler(source));
});

test.each([0, 0xdeadbeef])('CRC-32 from %d, where folding starts and chunks end', (previous) => {
  const [remainder, chunk] = [1200, 16384];
  const lengths = [
    ...range(0, 70),
    ...around(4096, 40),
    // The last chunk goes from full to nearly empty, and then past the length of the history.
    ...around(remainder + chunk, 36),
    ...around(remainder + chunk + remainder, 20),
    ...around(remainder + 2 * chunk, 20),
  ];
  expect(mismatches(crc32, crcOfPrefixes, source, lengths, previous)).toEqual([]);
});

test.each([
  ['noise', source.subarray(0, 8000), 1],
  ['the largest sums', new Uint8Array(8000).fill(255), 0xfff0fff0],
])('Adler-32 of %s, where groups and runs end', (_, data, previous) => {
  const lengths = [...range(0, 330), ...around(3840, 140), ...around(2 * 3840, 140)];
  expect(mismatches(adler32, adlerOfPrefixes, data, lengths, previous)).toEqual([]);
});

test('both agree with zlib where long data is sliced, in shared memory too', () => {
  const long = new Uint8Array(new SharedArrayBuffer(2 ** 20 + 4000));
  for (let at = 0; at < long.length; at += 30_011) {
    long.set(source.subarray(0, Math.min(30_011, long.length - at)), at);
  }
  for (const [offset, extra] of [-1, 0, 1, 4096].entries()) {
    const data = long.subarray(offset, offset + 2 ** 20 + extra);
    expect([crc32(data), adler32(data)]).toEqual([nativeCrc(data), nativeAdler(data)]);
  }
});

test.each(['gzip', 'zlib'])('a %s decoder verifies pieces that start anywhere', (format) => {
  const stream = nativeCompress(format, source, { level: 0 });
  for (const size of [127, 131, 4095, 4097, 17_587]) {
    const { data, error } = pushAll(new Decompressor(format), chunked(stream, size));
    expect(error).toBeUndefined();
    assertSame(data, source);
  }
});
