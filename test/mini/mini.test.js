import { runInNewContext } from 'node:vm';
import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import * as core from 'zflate';
import * as mini from 'zflate/mini';
import { compareWithCore, fuzzMini } from '../fuzz/mini.js';
import { bundle, gzippedSize } from '../helpers/bundles.js';
import {
  assertSame,
  bytesOf,
  fromHex,
  join,
  mixture,
  noise,
  text,
  thrownBy,
} from '../helpers/data.js';
import { fixture } from '../helpers/files.js';
import { generate, KINDS } from '../helpers/kinds.js';
import { nativeCompress, nativeDecompress } from '../helpers/native.js';
import { lengthsOf, StreamBuilder } from '../helpers/stream-builder.js';

const FUNCTIONS = [
  ['raw', mini.deflateRaw, mini.inflateRaw],
  ['zlib', mini.deflate, mini.inflate],
  ['gzip', mini.gzip, mini.gunzip],
];
const DATA = mixture(140_000);

test("it has six functions, and the core's error class", () => {
  const names = 'ZflateError deflate deflateRaw gunzip gzip inflate inflateRaw';
  expect(Object.keys(mini).sort()).toEqual(names.split(' '));
  expect(mini.ZflateError).toBe(core.ZflateError);
});

test.each([
  ['gunzip', 2700, zlib.gzipSync, bytesOf],
  ['gzip', 3300, bytesOf, zlib.gunzipSync],
])('a minified bundle of %s is under %i bytes, and works', async (name, ceiling, before, after) => {
  const code = bundle(`export { ${name} } from 'zflate/mini'`);
  expect(gzippedSize(code)).toBeLessThanOrEqual(ceiling);
  const bundled = await import(`data:text/javascript;base64,${btoa(code)}`);
  assertSame(after(bundled[name](before(DATA))), DATA);
});

describe.each(FUNCTIONS)('%s', (format, compress, decompress) => {
  test('node:zlib reads it, and it reads node:zlib, at each level', () => {
    for (let level = 0; level <= 9; level++) {
      for (const data of [DATA.subarray(0, 0), DATA.subarray(1, 2), DATA.subarray(7, 900), DATA]) {
        assertSame(nativeDecompress(format, compress(data, { level })), data);
        assertSame(decompress(nativeCompress(format, data, { level })), data);
      }
    }
  });

  test('results are arrays of their own, and do not depend on earlier calls', () => {
    const packed = compress(DATA);
    compress(noise(70_000, 1, 3));
    assertSame(compress(DATA), packed);
    for (const result of [packed, decompress(packed)])
      expect(result.buffer.byteLength).toBe(result.length);
  });

  test('it takes a Buffer, shared memory, an array of another realm, and text to compress', () => {
    const packed = compress('é😀 \ud800');
    const shared = new Uint8Array(new SharedArrayBuffer(packed.length));
    shared.set(packed);
    const foreign = runInNewContext('Uint8Array').from(packed);
    for (const input of [Buffer.from(packed), shared, foreign]) {
      assertSame(decompress(input), bytesOf('é😀 \ufffd'));
      assertSame(compress(input), compress(packed));
    }
  });

  test('it refuses other inputs, other options and callbacks', () => {
    const packed = compress('tide');
    const detached = packed.slice();
    structuredClone(detached.buffer, { transfer: [detached.buffer] });
    expect(() => decompress('tide')).toThrow(TypeError);
    for (const call of [compress, decompress]) {
      for (const input of [undefined, null, 7, [1], packed.buffer, new Int8Array(1), detached]) {
        expect(() => call(input)).toThrow(TypeError);
      }
      for (const rest of [[null], [6], ['9'], [() => {}], [{}, () => {}]]) {
        expect(() => call(packed, ...rest)).toThrow(TypeError);
      }
      const error = thrownBy(() => call(packed, { dictionary: packed }));
      expect(String(error)).toBe('TypeError: zflate/mini has no option dictionary: use zflate.');
    }
    for (const value of [-1, 1.5, NaN, '1', null]) {
      const Failure = typeof value === 'number' ? RangeError : TypeError;
      expect(() => compress(packed, { level: value })).toThrow(Failure);
      expect(() => decompress(packed, { maxOutputLength: value })).toThrow(Failure);
    }
    expect(() => compress(packed, { level: 10 })).toThrow('level must be an integer from 0 to 9');
  });

  test('maxOutputLength is exact', () => {
    for (const level of [0, 6]) {
      const packed = nativeCompress(format, DATA, { level });
      for (const maxOutputLength of [DATA.length, Infinity])
        assertSame(decompress(packed, { maxOutputLength }), DATA);
      for (const maxOutputLength of [0, DATA.length - 1]) {
        expect(thrownBy(() => decompress(packed, { maxOutputLength })).code).toBe('LIMIT');
      }
    }
  });

  test('data that is cut anywhere is TRUNCATED', () => {
    const packed = compress(text(600));
    for (let length = 0; length < packed.length; length++) {
      const error = thrownBy(() => decompress(packed.subarray(0, length)));
      expect([error.code, error.offset]).toEqual(['TRUNCATED', length]);
    }
  });
});

describe('beside the core', () => {
  test('the stored cases', () => {
    const cases = JSON.parse(core.toText(fixture('cases.json'))).filter(
      ({ format, options }) => !options && ['raw', 'zlib', 'gzip'].includes(format),
    );
    expect(cases.length).toBeGreaterThan(20);
    for (const { format, base64, expect: expected } of cases) {
      expect(compareWithCore(format, Buffer.from(base64, 'base64'))).toBe(
        expected.error ?? 'valid',
      );
    }
  });

  test('random streams and their mutants', () => {
    const tally = {};
    for (let seed = 0; seed < 60; seed++) fuzzMini(seed, tally);
    expect(Object.keys(tally)).toEqual(
      expect.arrayContaining(['valid', 'HEADER', 'DATA', 'CHECKSUM', 'TRUNCATED', 'LIMIT']),
    );
  });

  test.each([
    [2 ** 20, 'valid'],
    [2 ** 20 + 1, 'LIMIT'],
  ])('a gzip name of %i bytes is %s', (length, verdict) => {
    const name = new Uint8Array(length).fill(0x61);
    const input = join(
      fromHex('1f8b0808 00000000 0003'),
      name,
      fromHex('00 0300 00000000 00000000'),
    );
    expect(compareWithCore('gzip', input)).toBe(verdict);
  });

  test('a dictionary is asked for, and a member cannot copy from the one before', () => {
    expect(compareWithCore('zlib', core.deflate('tide', { dictionary: 'tide' }))).toBe(
      'DICTIONARY',
    );
    const { bytes } = new StreamBuilder().fixed(true).match(3, 1).end();
    const first = mini.gzip('tide');
    expect(compareWithCore('gzip', join(first, first.subarray(0, 10), bytes))).toBe('DATA');
  });

  test('the longest distance codewords, with all their extra bits, at each place in a byte', () => {
    const distances = lengthsOf(30, {
      ...Array.from({ length: 14 }, (_, at) => at + 1),
      28: 15,
      29: 15,
    });
    const litlens = lengthsOf(258, { 0: 1, 256: 2, 257: 2 });
    const builder = new StreamBuilder()
      .stored(noise(32768))
      .dynamic({ litlens, distances, final: true });
    for (let count = 0; count < 8; count++) builder.match(3, 32768 - count).symbol(0);
    assertSame(mini.inflateRaw(builder.end().bytes), Uint8Array.from(builder.data));
  });
});

test("a trailer's length is not believed beyond the limit", () => {
  const packed = mini.gzip(noise(100_000));
  packed.fill(0xff, -4);
  const lengths = [];
  const Original = Uint8Array;
  globalThis.Uint8Array = new Proxy(Original, {
    construct: (_, [length]) => (lengths.push(length), new Original(length)),
  });
  try {
    expect(thrownBy(() => mini.gunzip(packed, { maxOutputLength: 150_000 })).code).toBe('CHECKSUM');
  } finally {
    globalThis.Uint8Array = Original;
  }
  expect(Math.max(...lengths)).toBeGreaterThan(100_000);
  expect(Math.max(...lengths)).toBeLessThan(151_000);
});

test('codes stay within 15 bits where a few bytes are far more common than the rest', () => {
  // Counts that grow as Fibonacci's numbers make the deepest tree. Noise between them stops matches.
  const counts = [1, 2];
  while (counts.length < 17) counts.push(counts.at(-1) + counts.at(-2));
  const rare = counts.flatMap((count, byte) => Array(count).fill(byte));
  const pairs = rare.flatMap((byte, at) => [byte, 128 + (at % 127), 64 + (at % 61)]);
  const data = Uint8Array.from(pairs);
  assertSame(nativeDecompress('raw', mini.deflateRaw(data)), data);
});

test("its output is about as small as zlib's, and grows noise by under 0.1%", () => {
  const samples = [text(65_536), ...KINDS.map((kind) => generate(kind, 65_536))];
  const ratios = samples.map((data) => {
    const packed = mini.deflateRaw(data);
    assertSame(nativeDecompress('raw', packed), data);
    return packed.length / nativeCompress('raw', data).length;
  });
  expect(ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length)).toBeLessThan(
    1.015,
  );
  expect(Math.max(...ratios)).toBeLessThan(1.1);
  expect(mini.deflateRaw(noise(200_000)).length).toBeLessThan(200_200);
});
