// Arguments from pako, fflate and node:zlib: refused with zflate's spelling, or harmless.

import zlib from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import {
  Compressor,
  decompress,
  Decompressor,
  deflate,
  deflateRaw,
  gunzip,
  gzip,
  inflate,
  inflateRaw,
  tryDecompress,
  Writer,
} from 'zflate';
import { createCompressStream, createDecompressStream } from 'zflate/node';
import { CompressionStream, DecompressionStream } from 'zflate/web';
import { assertSame, chunked, join, noise, text, thrownBy } from '../helpers/data.js';
import { COMPRESS } from '../helpers/drive.js';
import { nativeCompress, nativeDecompress } from '../helpers/native.js';

const data = text(500);
const stream = nativeCompress('gzip', data);
const WEB_FORMATS = { raw: 'deflate-raw', zlib: 'deflate', gzip: 'gzip' };

function expectRefusal(call, spelling) {
  expect(thrownBy(call)).toMatchObject({
    name: 'TypeError',
    message: expect.stringContaining(spelling),
  });
}

describe('options', () => {
  test.each([
    ['zlib', { raw: true }, 'deflateRaw'],
    ['gzip', { raw: true }, 'deflateRaw'],
    ['zlib', { gzip: true }, 'use gzip'],
    ['raw', { gzip: true }, 'use gzip'],
    ['zlib', { to: 'string' }, 'toBase64'],
    ['raw', { finishFlush: 2 }, 'flush()'],
    ['gzip', { filename: 'a.txt' }, 'header: { name }'],
    ['gzip', { header: { filename: 'a.txt' } }, 'header: { name }'],
    ['gzip', { mtime: 1e12 }, 'header: { mtime }'],
    ['gzip', { mtime: new Date(5000) }, 'header: { mtime }'],
    ['gzip', { mtime: '2020-01-01' }, 'header: { mtime }'],
    ['gzip', { header: { time: 5 } }, 'header: { mtime }'],
    ['gzip', { header: { hcrc: true } }, 'headerCrc'],
  ])('compressing to %s refuses %o', (format, options, spelling) => {
    expectRefusal(() => COMPRESS[format](data, options), spelling);
    expectRefusal(() => new Compressor(format, options), spelling);
    expectRefusal(() => new Compressor(format).reset(options), spelling);
    expectRefusal(() => new CompressionStream(WEB_FORMATS[format], options), spelling);
    expectRefusal(() => createCompressStream(format, options), spelling);
  });

  test.each([
    ['raw', { raw: true }],
    ['raw', { raw: true, gzip: true }],
    ['gzip', { gzip: true, raw: false, finishFlush: 4, info: false }],
    ['gzip', { mtime: 0, filename: '' }],
    ['gzip', { mtime: new Date(0), header: { time: 0, hcrc: false } }],
    ['gzip', { filename: 'a', mtime: 5000, header: { name: 'a', mtime: 5 } }],
    ['zlib', { filename: 'a', mtime: 5, chunkSize: 99, mem: 4, to: '', unknown: true }],
  ])('compressing to %s takes %o', (format, options) => {
    assertSame(nativeDecompress(format, COMPRESS[format](data, options)), data);
    assertSame(nativeDecompress(format, new Compressor(format, options).finish(data)), data);
  });

  test.each([{ to: 'string' }, { toText: true }])('decompressing refuses %o', (options) => {
    for (const call of [inflateRaw, inflate, gunzip, decompress, tryDecompress]) {
      expectRefusal(() => call(stream, options), 'toText');
    }
    expectRefusal(() => new Decompressor('gzip', options), 'toText');
    expectRefusal(() => new DecompressionStream('gzip', options), 'toText');
    expectRefusal(() => createDecompressStream('gzip', options), 'toText');
  });

  test('only a one-shot call has a result that info or out would change', () => {
    for (const call of [gzip, gunzip]) {
      expectRefusal(() => call(stream, { info: true }), 'tryDecompress');
      expectRefusal(() => call(stream, { out: new Uint8Array(999) }), 'use output');
    }
    assertSame(new Decompressor('gzip', { info: true, toText: false }).finish(stream), data);
  });

  test("a Node stream refuses node:zlib's encoding, and no other", () => {
    expectRefusal(() => createDecompressStream('gzip', { encoding: 'utf8' }), 'setEncoding');
    createDecompressStream('gzip', { encoding: 'gzip' }).destroy();
  });

  test.each([
    [-15, 'deflateRaw', 'inflateRaw'],
    [31, 'gzip', 'gunzip'],
    [47, 'gzip', 'decompress'],
  ])('windowBits %i names the function to use', (windowBits, compressor, decompressor) => {
    expect(() => deflate(data, { windowBits })).toThrow(compressor);
    expect(() => inflate(stream, { windowBits })).toThrow(decompressor);
  });
});

test('a callback is refused, since it would never be called', () => {
  const callback = vi.fn();
  const writer = new Writer(new Compressor('gzip'), () => {});
  const calls = [
    ...[deflateRaw, deflate, gzip, inflateRaw, inflate, gunzip, decompress, tryDecompress].flatMap(
      (call) => [() => call(stream, callback), () => call(stream, {}, callback)],
    ),
    ...[Compressor, Decompressor].flatMap((Codec) => [
      () => new Codec(callback),
      () => new Codec('gzip', {}, callback),
      () => new Codec('gzip').push(stream, callback),
      () => new Codec('gzip').finish(stream, callback),
    ]),
    () => new Compressor('gzip').flush('sync', callback),
    () => writer.write('text', 'utf8', callback),
    () => writer.flush(callback),
    () => writer.close(callback),
  ];
  for (const call of calls) expectRefusal(call, 'takes no callback');
});

describe('an argument after the chunk', () => {
  test.each(['block', 'partial', 'sync', 'full', 'none'])(
    '%o flushes, and returns all the output',
    (flush) => {
      const message = noise(400_000, 1, 40);
      const [one, two] = [new Compressor('raw'), new Compressor('raw')];
      for (const chunk of [message, 'short', '']) {
        assertSame(one.push(chunk, flush), join(two.push(chunk), two.flush(flush)));
      }
    },
  );

  test("'sync' gives a whole message, and 'finish' a whole stream", () => {
    const message = noise(400_000, 1, 40);
    const sent = new Compressor('raw').push(message, 'sync');
    assertSame(zlib.inflateRawSync(sent, { finishFlush: zlib.constants.Z_SYNC_FLUSH }), message);
    const compressor = new Compressor('gzip');
    assertSame(zlib.gunzipSync(compressor.push(data, 'finish')), data);
    const decompressor = new Decompressor('gzip');
    assertSame(decompressor.push(stream, 'finish'), data);
    expect([compressor.done, decompressor.done]).toEqual([true, true]);
    assertSame(decompressor.finish(stream), data);
  });

  test("a Map's key is no flush", () => {
    const compressor = new Compressor('gzip');
    new Map([['finish', data]]).forEach(compressor.push, compressor);
    expect(compressor.done).toBe(false);
  });

  test.each([true, 4, 2])('%o is refused by a compressor', (flush) => {
    const compressor = new Compressor('gzip');
    expectRefusal(() => compressor.push(data, flush), 'finish(chunk)');
    expect(compressor.finish(data)).toEqual(gzip(data));
  });

  test.each([true, 4, 'finish'])('%o lets a decompressor hide no cut', (last) => {
    const cut = stream.subarray(0, -1);
    assertSame(new Decompressor('gzip').push(stream, last), data);
    assertSame(new Decompressor('gzip', { truncation: 'ignore' }).push(cut, last), data);
    expect(thrownBy(() => new Decompressor('gzip').push(cut, last))).toMatchObject({
      code: 'TRUNCATED',
      message: expect.stringContaining('finish(chunk)'),
      partial: data,
    });
  });

  test('is harmless if it asks for nothing, or for what a decompressor does anyway', () => {
    const chunks = chunked(data, 50);
    for (const pushAll of [
      (push) => chunks.map(push),
      (push) => Array.from(chunks, push),
      (push) => chunks.map((chunk) => push(chunk, false)),
      (push) => chunks.map((chunk) => push(chunk, 0)),
      (push) => chunks.map((chunk) => push(chunk, chunk.length)),
    ]) {
      const compressor = new Compressor('gzip');
      const start = pushAll(compressor.push.bind(compressor));
      expect(join(start, compressor.finish())).toEqual(gzip(data));
    }
    assertSame(new Decompressor('gzip').push(stream.subarray(0, -8), 2), data);
  });
});
