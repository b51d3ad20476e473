import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { Compressor, toText } from 'zflate';
import * as z from 'zflate/zlib';
import {
  assertSame,
  bytesOf,
  chunked,
  fromHex,
  hex,
  join,
  mixture,
  noise,
  text,
} from '../helpers/data.js';
import { nativeCompress, nativeDecompress } from '../helpers/native.js';
import { analyse } from '../helpers/reference-decoder.js';

const data = text(2000);
const NOTHING = new Uint8Array(0);

function deflater(windowBits = 15, level = 6) {
  const strm = new z.ZStream();
  expect(z.deflateInit2(strm, level, z.Z_DEFLATED, windowBits, 8, z.Z_DEFAULT_STRATEGY)).toBe(
    z.Z_OK,
  );
  return strm;
}

function inflater(windowBits = 15) {
  const strm = new z.ZStream();
  expect(z.inflateInit2(strm, windowBits)).toBe(z.Z_OK);
  return strm;
}

/** One call, with new input if that is given. */
function call(step, strm, flush, input, room = 100_000) {
  if (input) Object.assign(strm, { input: join('__', input), next_in: 2, avail_in: input.length });
  Object.assign(strm, { output: new Uint8Array(room + 3), next_out: 3, avail_out: room });
  const status = step(strm, flush);
  return { status, bytes: strm.output.slice(3, strm.next_out) };
}

function classicLoop(step, strm, input, size, lastFlush) {
  const parts = [];
  chunked(input, size).forEach((chunk, index, chunks) => {
    do {
      const { status, bytes } = call(
        step,
        strm,
        index === chunks.length - 1 ? lastFlush : z.Z_NO_FLUSH,
        chunk,
        size,
      );
      expect([z.Z_OK, z.Z_BUF_ERROR, z.Z_STREAM_END]).toContain(status);
      parts.push(bytes);
      chunk = undefined;
    } while (strm.avail_out === 0);
  });
  return join(parts);
}

test.each([
  ['raw', -15, -15],
  ['zlib', 15, 0],
  ['gzip', 31, 47],
])('the classic loop works on %s with one-byte buffers', (format, writeBits, readBits) => {
  const [writing, reading] = [deflater(writeBits), inflater(readBits)];
  const stream = classicLoop(z.deflate, writing, data, 1, z.Z_FINISH);
  assertSame(nativeDecompress(format, stream), data);
  assertSame(classicLoop(z.inflate, reading, stream, 1, z.Z_NO_FLUSH), data);
  expect([writing.total_in, writing.total_out, reading.total_in, writing.data_type]).toEqual([
    2000,
    stream.length,
    stream.length,
    z.Z_TEXT,
  ]);
  expect(stream.length).toBeLessThanOrEqual(z.deflateBound(writing, 2000));
  expect([z.deflateEnd(writing), z.inflateEnd(reading)]).toEqual([z.Z_OK, z.Z_OK]);
});

test('every function refuses a stream that is not set up for it', () => {
  const takesStream = Object.keys(z).filter((name) =>
    /^(de|in)flate(?!Init|Bound|Mark|BackInit)/.test(name),
  );
  expect(takesStream.length).toBeGreaterThan(20);
  for (const name of takesStream) {
    for (const strm of [null, new z.ZStream(), name.startsWith('de') ? inflater() : deflater()]) {
      const result = z[name](strm, strm);
      expect([name, result.status ?? result]).toEqual([name, z.Z_STREAM_ERROR]);
    }
  }
  expect([
    z.deflateInit(null, 6),
    z.deflateInit(new z.ZStream(), 13),
    z.inflateInit(null),
    z.inflateInit2(new z.ZStream(), 7),
  ]).toEqual(Array(4).fill(z.Z_STREAM_ERROR));
  expect(z.inflateMark(null)).toBe(-65536);
});

test('offsets outside their arrays are refused', () => {
  for (const [step, create] of [
    [z.deflate, deflater],
    [z.inflate, inflater],
  ]) {
    for (const fields of [{ avail_in: 5 }, { next_out: -1 }, { output: null }, { input: null }]) {
      const strm = Object.assign(
        create(),
        { input: noise(4), avail_in: 4, output: noise(4), avail_out: 4 },
        fields,
      );
      expect(step(strm, z.Z_NO_FLUSH)).toBe(z.Z_STREAM_ERROR);
    }
  }
});

describe('deflate', () => {
  test('reports calls that can do nothing, and goes on', () => {
    const strm = deflater();
    const results = [
      [z.Z_SYNC_FLUSH, noise(9), 0],
      [z.Z_SYNC_FLUSH],
      [z.Z_SYNC_FLUSH],
      [z.Z_FINISH],
      [z.Z_FINISH, data],
      [z.Z_NO_FLUSH],
    ].map((args) => call(z.deflate, strm, ...args).status);
    expect(results).toEqual([
      z.Z_BUF_ERROR,
      z.Z_OK,
      z.Z_BUF_ERROR,
      z.Z_STREAM_END,
      z.Z_BUF_ERROR,
      z.Z_STREAM_ERROR,
    ]);
  });

  test('a copy goes its own way, and an early end is reported', () => {
    const [strm, copy] = [deflater(), new z.ZStream()];
    const start = call(z.deflate, strm, z.Z_NO_FLUSH, data).bytes;
    z.deflateCopy(copy, strm);
    call(z.deflate, strm, z.Z_SYNC_FLUSH, noise(99));
    expect(z.deflateEnd(strm)).toBe(z.Z_DATA_ERROR);
    assertSame(
      nativeDecompress('zlib', join(start, call(z.deflate, copy, z.Z_FINISH, data).bytes)),
      join(data, data),
    );
  });

  test('deflateParams switches after the input so far, given room', () => {
    const strm = deflater(-15, 9);
    expect([z.deflateParams(strm, 0, 0), z.deflateParams(strm, 0, 9)]).toEqual([
      z.Z_OK,
      z.Z_STREAM_ERROR,
    ]);
    call(z.deflate, strm, z.Z_NO_FLUSH, data);
    expect(z.deflateParams(strm, 0, 0)).toBe(z.Z_OK);
    expect(call(() => z.deflateParams(strm, 6, 0), strm, 0, undefined, 0).status).toBe(
      z.Z_BUF_ERROR,
    );
    const start = call(() => z.deflateParams(strm, 6, 0), strm).bytes;
    const { blocks } = analyse(join(start, call(z.deflate, strm, z.Z_FINISH, text(2000, 2)).bytes));
    expect(blocks.map((block) => block.type)).toEqual(['stored', 'dynamic']);
  });

  test('deflateTune changes how hard it looks', () => {
    const sizeWith = (...tuning) => {
      const strm = deflater();
      expect(z.deflateTune(strm, ...tuning)).toBe(z.Z_OK);
      return call(z.deflate, strm, z.Z_FINISH, text(50_000)).bytes.length;
    };
    expect(sizeWith(4, 0, 4, 1)).toBeGreaterThan(1.03 * sizeWith(32, 258, 258, 4096));
  });

  test('primed bits come first, and deflatePending counts what is held', () => {
    const strm = deflater(-15);
    expect(z.deflatePending(strm)).toEqual({ status: z.Z_OK, pending: 0, bits: 0 });
    expect([
      z.deflatePrime(strm, 10, 2),
      z.deflatePrime(strm, 17, 0),
      z.deflatePrime(deflater(), 1, 0),
    ]).toEqual([z.Z_OK, z.Z_BUF_ERROR, z.Z_STREAM_ERROR]);
    expect(z.deflatePending(strm)).toEqual({ status: z.Z_OK, pending: 1, bits: 2 });
    expect(
      analyse(call(z.deflate, strm, z.Z_FINISH, data).bytes).blocks.map((block) => block.length),
    ).toEqual([0, 2000]);
  });
});

test('a gzip header goes both ways', () => {
  const fields = {
    text: 1,
    time: 99,
    os: 7,
    extra: fromHex('41420000'),
    name: 'é',
    comment: 'c',
    hcrc: 1,
  };
  const writing = deflater(31);
  expect([
    z.deflateSetHeader(writing, { name: '\0' }),
    z.deflateSetHeader(deflater(), fields),
    z.deflateSetHeader(writing, fields),
  ]).toEqual([z.Z_STREAM_ERROR, z.Z_STREAM_ERROR, z.Z_OK]);
  const headerOf = (stream) => {
    const [reading, head] = [inflater(47), new z.GzHeader()];
    z.inflateGetHeader(reading, head);
    call(z.inflate, reading, z.Z_BLOCK, stream);
    return { ...head };
  };
  expect(headerOf(call(z.deflate, writing, z.Z_FINISH, data).bytes)).toEqual({
    ...fields,
    xflags: 0,
    extra_len: 4,
    done: 1,
  });
  expect(headerOf(nativeCompress('gzip', data))).toMatchObject({
    name: null,
    extra: null,
    done: 1,
  });
  expect(headerOf(nativeCompress('zlib', data)).done).toBe(-1);
  expect(z.inflateGetHeader(inflater(), new z.GzHeader())).toBe(z.Z_STREAM_ERROR);
});

test('a dictionary is asked for, checked and given back', () => {
  const dictionary = text(500);
  const buffer = new Uint8Array(32768);
  const [writing, reading] = [deflater(), inflater()];
  expect([
    z.deflateSetDictionary(writing, dictionary),
    z.deflateGetDictionary(writing, null).length,
  ]).toEqual([z.Z_OK, 500]);
  const start = call(z.deflate, writing, z.Z_SYNC_FLUSH, data).bytes;
  expect([
    z.deflateSetDictionary(writing, dictionary),
    z.deflateGetDictionary(writing, buffer).length,
  ]).toEqual([z.Z_STREAM_ERROR, 2500]);
  expect(z.inflateSetDictionary(reading, dictionary)).toBe(z.Z_STREAM_ERROR);
  expect([call(z.inflate, reading, z.Z_NO_FLUSH, start).status, reading.adler]).toEqual([
    z.Z_NEED_DICT,
    z.adler32(1, dictionary),
  ]);
  expect([
    z.inflateSetDictionary(reading, data),
    z.inflateSetDictionary(reading, dictionary),
  ]).toEqual([z.Z_DATA_ERROR, z.Z_OK]);
  expect(z.inflateGetDictionary(reading, null).length).toBe(500);
  assertSame(call(z.inflate, reading, z.Z_NO_FLUSH).bytes, data);
  assertSame(
    buffer.fill(0).subarray(0, z.inflateGetDictionary(reading, buffer).length),
    join(dictionary, data),
  );
  expect(z.inflateGetDictionary(reading, new Uint8Array(9))).toEqual({
    status: z.Z_BUF_ERROR,
    length: 2500,
  });
});

test('a raw stream takes a dictionary after a flush, also once its window has slid', () => {
  const [writing, reading] = [deflater(-9), inflater(-9)];
  for (let seed = 1; seed <= 12; seed++) {
    const dictionary = noise(600, seed);
    const message = dictionary.subarray(-400);
    expect(z.deflateSetDictionary(writing, dictionary)).toBe(z.Z_OK);
    const { bytes } = call(z.deflate, writing, z.Z_SYNC_FLUSH, message);
    expect(bytes.length).toBeLessThan(20);
    assertSame(zlib.inflateRawSync(bytes, { dictionary, finishFlush: z.Z_SYNC_FLUSH }), message);
    z.inflateSetDictionary(reading, dictionary);
    assertSame(call(z.inflate, reading, z.Z_NO_FLUSH, bytes).bytes, message);
  }
});

describe('inflate', () => {
  test('stops at each block, from where another stream can go on with primed bits', () => {
    const whole = mixture(40_000);
    const stream = nativeCompress('raw', whole, { memLevel: 4 });
    const strm = Object.assign(inflater(-15), { input: stream, avail_in: stream.length });
    for (const block of analyse(stream).blocks.slice(0, -1)) {
      call(z.inflate, strm, z.Z_TREES);
      expect([strm.data_type & 256, z.inflateMark(strm)]).toEqual([256, -65536]);
      call(z.inflate, strm, z.Z_BLOCK);
      const bits = strm.data_type & 7;
      expect([strm.data_type & 128, 8 * strm.total_in - bits]).toEqual([128, block.endBit]);
      const other = inflater(-15);
      z.inflatePrime(other, bits, stream[strm.total_in - 1] >> (8 - bits));
      z.inflateSetDictionary(other, whole.subarray(0, strm.total_out));
      assertSame(
        call(z.inflate, other, z.Z_FINISH, stream.subarray(strm.total_in)).bytes,
        whole.subarray(strm.total_out),
      );
    }
  });

  test('inflateMark tells how far into a match or a stored block it is, and a copy goes on from there', () => {
    const marks = [
      [fromHex('4b1c0500'), 11],
      [nativeCompress('raw', data, { level: 0 }), 1500],
    ].map(([stream, room]) => {
      const [strm, copy] = [inflater(-15), new z.ZStream()];
      call(z.inflate, strm, z.Z_NO_FLUSH, stream, room);
      z.inflateCopy(copy, strm);
      return [z.inflateMark(strm), call(z.inflate, copy, z.Z_NO_FLUSH).bytes.length];
    });
    expect(marks).toEqual([
      [13 * 65536 + 10, 248],
      [-65536 + 500, 500],
    ]);
  });

  test('primed bits can be dropped, and are refused in a header', () => {
    const strm = inflater(-15);
    expect([
      z.inflatePrime(strm, 3, 7),
      z.inflatePrime(strm, -1, 0),
      z.inflatePrime(inflater(), 3, 7),
    ]).toEqual([z.Z_OK, z.Z_OK, z.Z_STREAM_ERROR]);
    expect(call(z.inflate, strm, z.Z_FINISH, fromHex('0300')).status).toBe(z.Z_STREAM_END);
  });

  test.each([
    [15, '1f8b', 'incorrect header check'],
    [31, '789c', 'incorrect header check'],
    [9, '789c', 'invalid window size'],
    [-15, '07', 'invalid block type'],
  ])('with windowBits %i, %s is "%s"', (windowBits, input, msg) => {
    const strm = inflater();
    z.inflateReset2(strm, windowBits);
    expect([call(z.inflate, strm, z.Z_NO_FLUSH, fromHex(input)).status, strm.msg]).toEqual([
      z.Z_DATA_ERROR,
      msg,
    ]);
  });

  test.each([0, 1])('inflateSync recovers what follows damage in part %i', (damaged) => {
    const compressor = new Compressor('gzip');
    const parts = ['one ', 'two ', 'three'].map((part) =>
      join(compressor.push(part), compressor.flush('full')),
    );
    parts[damaged].set(fromHex('ff0000ff00'));
    const strm = inflater(31);
    expect(z.inflateSync(strm)).toBe(z.Z_BUF_ERROR);
    const before = call(z.inflate, strm, z.Z_NO_FLUSH, join([...parts, compressor.finish()]));
    expect(before.status).toBe(z.Z_DATA_ERROR);
    for (strm.avail_in = 1; z.inflateSync(strm) !== z.Z_OK; strm.avail_in = 1)
      expect(z.inflate(strm, 0)).toBe(z.Z_STREAM_ERROR);
    strm.avail_in = strm.input.length - strm.next_in;
    const after = call(z.inflate, strm, z.Z_NO_FLUSH);
    expect([after.status, toText(join(before.bytes, after.bytes))]).toEqual([
      z.Z_STREAM_END,
      ['two three', 'one three'][damaged],
    ]);
  });

  test('inflateSyncPoint is true just before the marker', () => {
    const strm = inflater(-15);
    const points = chunked(fromHex('4a04000000ffff'), 1).map(
      (byte) => call(z.inflate, strm, z.Z_NO_FLUSH, byte) && z.inflateSyncPoint(strm),
    );
    expect(points).toEqual([0, 0, 1, 0, 0, 0, 0]);
  });
});

test('inflateBack runs a whole stream through its callbacks, again and again', () => {
  const strm = new z.ZStream();
  expect([
    z.inflateBackInit(strm, 9, new Uint8Array(511)),
    z.inflateBackInit(strm, 9, new Uint8Array(512)),
  ]).toEqual([z.Z_STREAM_ERROR, z.Z_OK]);
  const run = (stream, refuse = 0) => {
    const [chunks, parts] = [chunked(stream, 700), []];
    strm.input = null;
    const status = z.inflateBack(
      strm,
      () => chunks.shift(),
      (bytes) => parts.push(bytes.slice()) && refuse,
    );
    return [status, join(parts), strm.input && strm.avail_in];
  };
  const stream = nativeCompress('raw', data, { windowBits: 9 });
  expect(run(join(stream, 'xy'))).toEqual([z.Z_STREAM_END, data, 2]);
  expect(run(stream.subarray(0, 1))).toEqual([z.Z_BUF_ERROR, NOTHING, null]);
  expect(run(stream, 1).slice(0, 2)).toEqual([z.Z_BUF_ERROR, data.slice(0, 512)]);
  expect([run(fromHex('07'))[0], z.inflateBackEnd(strm)]).toEqual([z.Z_DATA_ERROR, z.Z_OK]);
});

test('the utility functions', () => {
  const [packed, restored] = [new Uint8Array(z.compressBound(2000)), new Uint8Array(2000)];
  const stream = packed.subarray(0, z.compress(packed, data).length);
  expect([z.uncompress(restored, stream), restored]).toEqual([
    { status: z.Z_OK, length: 2000 },
    data,
  ]);
  expect(
    [
      z.compress2(new Uint8Array(9), data, 9),
      z.compress2(packed, data, 99),
      z.uncompress(new Uint8Array(9), stream),
      z.uncompress(restored, stream.subarray(0, 99)),
    ].map(({ status }) => status),
  ).toEqual([z.Z_BUF_ERROR, z.Z_STREAM_ERROR, z.Z_BUF_ERROR, z.Z_DATA_ERROR]);
  expect(() => z.compress(packed, 5)).toThrow(TypeError);
  const [a, b] = [bytesOf('12345'), bytesOf('6789')];
  expect([z.crc32(9, null), z.adler32(9, null), z.crc32(0, bytesOf('123456789x'), 9)]).toEqual([
    0, 1, 0xcbf43926,
  ]);
  expect([
    z.crc32_combine(z.crc32(0, a), z.crc32(0, b), 4),
    z.adler32_combine(z.adler32(1, a), z.adler32(1, b), 4),
  ]).toEqual([0xcbf43926, 0x091e01de]);
  expect([
    z.zError(z.Z_BUF_ERROR),
    z.zError(9),
    z.zlibVersion()[0],
    hex(stream.subarray(0, 2)),
  ]).toEqual(['buffer error', '', '1', '789c']);
});
