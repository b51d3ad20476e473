// What zflate/pako does where pako is loose or silent.

import pako2 from 'pako2';
import { describe, expect, test } from 'vitest';
import { ZflateError } from 'zflate';
import pako from 'zflate/pako';
import * as deflateHalf from 'zflate/pako/lib/deflate';
import * as inflateHalf from 'zflate/pako/lib/inflate';
import { assertSame, bytesOf, chunked, join, noise, text, thrownBy } from '../helpers/data.js';
import { nativeCompress, nativeDecompress } from '../helpers/native.js';
import { deepProxy } from '../helpers/proxies.js';

const data = text(5000);
const [zlib, gzip] = ['zlib', 'gzip'].map((format) => nativeCompress(format, data));

test.each([
  [deflateHalf, ['Deflate', 'constants', 'deflate', 'deflateRaw', 'gzip']],
  [inflateHalf, ['Inflate', 'constants', 'inflate', 'inflateRaw', 'ungzip']],
])('an inner path has its half of the exports (%#)', ({ default: all, ...named }, names) => {
  const half = Object.fromEntries(names.map((name) => [name, pako[name]]));
  expect([all, named]).toEqual([half, half]);
});

test('one call ignores white space after gzip, and reads a member after zeros', () => {
  assertSame(pako.ungzip(join(gzip, '\r\n\0')), data);
  assertSame(pako.ungzip(join(gzip, '\0\0', gzip, ' ')), join(data, data));
  expect(() => pako.ungzip(join(gzip, '\nrubbish'))).toThrow('incorrect header check');
});

describe('options that pako takes without checking', () => {
  test.each([
    [{ level: '9' }, { level: 9 }],
    [{ level: '0' }, { level: 0 }],
    [{ level: null, dictionary: '' }, {}],
    [
      { memLevel: '1', strategy: '2' },
      { memLevel: 1, strategy: 2 },
    ],
    [{ memLevel: 1.5, strategy: 'default' }, { memLevel: 1 }],
    [{ windowBits: '-9', chunkSize: '100' }, { windowBits: -9 }],
    [{ gzip: 1, dictionary: new Uint8Array(0) }, { gzip: true }],
  ])('%o means %o', (loose, strict) => {
    const deflator = new pako.Deflate(loose);
    deflator.push(data, true);
    for (const output of [deflator.result, pako.deflate(data, loose)]) {
      assertSame(output, pako.deflate(data, strict));
    }
  });

  test("a header's numbers are cut to their fields", () => {
    for (const header of [{ time: 1e12, os: 259 }, { time: 5.5, os: '3' }, { time: '7' }]) {
      assertSame(pako.gzip('', { header }), pako2.gzip('', { header }));
    }
  });

  test('inflate reads windowBits and chunkSize from strings', () => {
    const inflator = new pako.Inflate({ windowBits: '31', chunkSize: '100' });
    inflator.push(gzip);
    assertSame(inflator.result, data);
    assertSame(pako.inflateRaw(nativeCompress('raw', data), { windowBits: '15' }), data);
  });

  test('a level that is no number is refused', () => {
    expect(() => pako.deflate(data, { level: 'best' })).toThrow('stream error');
  });
});

describe('maxOutputLength', () => {
  const twice = join(gzip, new Uint8Array(3), gzip);

  test.each([
    [zlib, 5000, {}],
    [zlib, 5000, { windowBits: 15, to: 'string' }],
    [nativeCompress('raw', data), 5000, { raw: true }],
    [join(gzip, gzip), 10_000, {}],
    [twice, 10_000, {}],
    [join(gzip, zlib), 10_000, { chunkSize: 5000 }],
  ])('allows just so much (%#)', (input, length, options) => {
    expect(pako.inflate(input, { ...options, maxOutputLength: `${length}` })).toHaveLength(length);
    const error = thrownBy(() => pako.inflate(input, { ...options, maxOutputLength: length - 1 }));
    expect([error instanceof ZflateError, error.code]).toEqual([true, 'LIMIT']);

    for (const maxOutputLength of [length, length - 1, 0]) {
      const inflator = new pako.Inflate({ ...options, maxOutputLength });
      let delivered = 0;
      inflator.onData = (chunk) => (delivered += chunk.length);
      const fits = maxOutputLength === length;
      expect([inflator.push(input, true), delivered]).toEqual([fits, maxOutputLength]);
      expect(inflator.err).toBe(fits ? pako.Z_OK : pako.Z_BUF_ERROR);
      expect(inflator.msg.includes('maxOutputLength')).toBe(!fits);
    }
  });

  test.each([-1, 'lots', NaN])('%o is refused', (maxOutputLength) => {
    expect(() => pako.inflate(zlib, { maxOutputLength })).toThrow(RangeError);
    expect(() => new pako.Inflate({ maxOutputLength })).toThrow(RangeError);
  });
});

describe('callbacks', () => {
  /** Runs `action` in the first `onData`, before the chunk is kept. */
  function onFirstData(stream, action) {
    stream.onData = (chunk) => {
      delete stream.onData;
      action();
      stream.onData(chunk);
    };
    return stream;
  }

  test("a push from Deflate's onData comes after the one that is running", () => {
    const [long, reused] = [noise(400_000), bytesOf('more')];
    const deflator = onFirstData(new pako.Deflate(), () => {
      deflator.push(reused);
      reused.fill(0);
      deflator.push('last', true);
    });
    expect([deflator.push(long), deflator.ended]).toEqual([true, true]);
    assertSame(nativeDecompress('zlib', deflator.result), join(long, 'morelast'));
  });

  test("so does one from Inflate's, even past the end of a member", () => {
    const [first, ...rest] = [...chunked(gzip, 1000), gzip];
    const inflator = onFirstData(new pako.Inflate({ chunkSize: 100 }), () =>
      rest.forEach((chunk) => inflator.push(chunk)),
    );
    expect(inflator.push(first)).toBe(true);
    assertSame(inflator.result, join(data, data));
  });

  test('a push during the last one throws', () => {
    let error;
    const deflator = onFirstData(new pako.Deflate(), () => {
      error = thrownBy(() => deflator.push('late'));
    });
    deflator.push(data, true);
    expect(error.code).toBe('STATE');
    assertSame(nativeDecompress('zlib', deflator.result), data);
  });

  test('onEnd sees the status, and may push the next member', () => {
    const members = [gzip, gzip.subarray(0, 50)];
    const statuses = [];
    const inflator = new pako.Inflate();
    inflator.onEnd = (status) => {
      statuses.push([status, inflator.err]);
      if (members.length) inflator.push(members.shift(), true);
    };
    expect(inflator.push(gzip)).toBe(false);
    expect(statuses).toEqual([
      [0, 0],
      [0, 0],
      [-5, -5],
    ]);
  });

  test('onData may use other streams', () => {
    const inflator = new pako.Inflate({ chunkSize: 100 });
    const deflator = new pako.Deflate({ chunkSize: 100 });
    inflator.onData = (chunk) => deflator.push(pako.inflate(pako.deflate(chunk)), 2);
    inflator.onEnd = () => deflator.push([], true);
    inflator.push(gzip, true);
    assertSame(nativeDecompress('zlib', deflator.result), data);
  });

  test.each(['Deflate', 'Inflate'])('an exception from onData ends a %s for good', (name) => {
    const stream = onFirstData(new pako[name]({ chunkSize: 100 }), () => {
      throw new Error('mine');
    });
    expect(() => stream.push(zlib, pako.Z_SYNC_FLUSH)).toThrow('mine');
    expect([stream.push([], true), stream.err, stream.result]).toEqual([false, -2, undefined]);
  });
});

test('the classes work behind a deep Proxy', () => {
  const deflator = deepProxy(new pako.Deflate({ gzip: true }));
  const inflator = deepProxy(new pako.Inflate({ to: 'string', chunkSize: 100 }));
  for (const chunk of chunked(data, 999)) deflator.push(chunk);
  deflator.push('', true);
  for (const chunk of chunked(deflator.result, 99)) inflator.push(chunk);
  assertSame(bytesOf(inflator.result), data);
});
