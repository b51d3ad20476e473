// A ZStream that is kept in a framework's reactive state.

import { describe, expect, test } from 'vitest';
import * as z from 'zflate/zlib';
import { assertSame, chunked, join, text } from '../helpers/data.js';
import { nativeCompress, nativeDecompress } from '../helpers/native.js';

/** Like Vue's `reactive`: it wraps each plain object, instance and array that is read through it. */
function deepProxy(target) {
  const kind = Object.prototype.toString.call(target);
  if (kind !== '[object Object]' && kind !== '[object Array]') return target;
  return new Proxy(target, { get: (...args) => deepProxy(Reflect.get(...args)) });
}

function call(step, strm, flush, input) {
  Object.assign(strm, { input, next_in: 0, avail_in: input.length });
  Object.assign(strm, { output: new Uint8Array(50_000), next_out: 0, avail_out: 50_000 });
  expect([z.Z_OK, z.Z_STREAM_END]).toContain(step(strm, flush));
  return strm.output.subarray(0, strm.next_out);
}

describe.each([
  ['a plain Proxy', (target) => new Proxy(target, {})],
  ['a deep Proxy', deepProxy],
])('behind %s', (_, wrap) => {
  const data = text(40_000);

  test('streams compress in turn, with a header, new parameters and a copy', () => {
    const [strm, copy, other] = [1, 2, 3].map(() => wrap(new z.ZStream()));
    z.deflateInit2(strm, 6, z.Z_DEFLATED, 31, 8, z.Z_DEFAULT_STRATEGY);
    z.deflateInit(other, 1);
    const head = wrap(Object.assign(new z.GzHeader(), { name: 'tide', extra: [1, 2] }));
    expect(z.deflateSetHeader(strm, head)).toBe(z.Z_OK);
    const start = call(z.deflate, strm, z.Z_SYNC_FLUSH, data.subarray(0, 9000));
    assertSame(nativeDecompress('zlib', call(z.deflate, other, z.Z_FINISH, data)), data);
    expect([z.deflateParams(strm, 9, 0), z.deflateCopy(copy, strm)]).toEqual([z.Z_OK, z.Z_OK]);
    for (const each of [strm, copy]) {
      const rest = call(z.deflate, each, z.Z_FINISH, data.subarray(9000));
      assertSame(nativeDecompress('gzip', join(start, rest)), data);
      expect(z.deflateEnd(each)).toBe(z.Z_OK);
    }
  });

  test('streams decompress in turn, with a header and a copy', () => {
    const streams = [1, 2].map(() => wrap(new z.ZStream()));
    const head = wrap(new z.GzHeader());
    const [first, ...rest] = chunked(nativeCompress('gzip', data), 1000);
    z.inflateInit2(streams[0], 47);
    z.inflateGetHeader(streams[0], head);
    const start = call(z.inflate, streams[0], z.Z_NO_FLUSH, first);
    expect([head.done, z.inflateCopy(streams[1], streams[0])]).toEqual([1, z.Z_OK]);
    const outputs = [[start], [start]];
    for (const chunk of rest) {
      streams.forEach((strm, at) => outputs[at].push(call(z.inflate, strm, z.Z_NO_FLUSH, chunk)));
    }
    for (const output of outputs) assertSame(join(output), data);
    const window = new Uint8Array(32768);
    expect(z.inflateGetDictionary(streams[0], window)).toEqual({ status: z.Z_OK, length: 32768 });
    assertSame(window, data.subarray(-32768));
  });
});
