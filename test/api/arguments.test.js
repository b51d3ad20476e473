import { describe, expect, test } from 'vitest';
import { Compressor, Decompressor, gunzip, gzip, tryDecompress, ZflateError } from 'zflate';
import { assertSame, bytesOf, join, mixture, noise, text, thrownBy } from '../helpers/data.js';
import { COMPRESS, DECOMPRESS } from '../helpers/drive.js';
import { FORMATS, nativeCompress, nativeDecompress } from '../helpers/native.js';

test.each([
  [() => gzip(new Blob([])), /must be a string, typed array.* but got a Blob\. .*arrayBuffer/],
  [() => gunzip(Promise.resolve()), /but got a Promise\. Await/],
  [() => gunzip([31, 139]), /but got an Array\. .*Uint8Array\.from/],
  [() => gunzip(new ReadableStream()), /but got a ReadableStream\. .*AsyncReader/],
  [() => gzip({}), /but got an object\.$/],
  [() => gzip(undefined), /but got undefined\.$/],
  [() => gzip(1n), /but got a bigint\.$/],
  [
    () => gzip('', { level: '9' }),
    /^level must be an integer from -1 to 12, but got the string "9"/,
  ],
  [() => gzip('', { strategy: '\u001b[2J'.repeat(9) }), /the string "(\?\[2J){6}\.\.\."\.$/],
  [() => gzip('', { header: { mtime: 1.7e12 } }), /not milliseconds.* but got 1700000000000/],
])('a bad argument says what it takes and what it got (%#)', (call, message) => {
  expect(thrownBy(call).message).toMatch(message);
});

test('an error has only the fields that apply to it', () => {
  expect(Object.keys(new ZflateError('DATA', 'message'))).toEqual(['name', 'code', 'offset']);
});

describe.each(FORMATS)('an output over the input: %s', (format) => {
  const data = mixture(400_000);
  const stream = nativeCompress(format, data);

  test.each([0, 1000])('gives the right result of one call, from offset %i', (offset) => {
    const memory = new Uint8Array(data.length + 2000);
    const place = (bytes) => {
      memory.set(bytes, 500);
      return memory.subarray(500, 500 + bytes.length);
    };
    const output = memory.subarray(offset);
    assertSame(nativeDecompress(format, COMPRESS[format](place(data), { output })), data);
    assertSame(DECOMPRESS[format](place(stream), { output }), data);
  });

  test('is right in process, unless it overwrites what is still to be read', () => {
    const memory = data.slice();
    const { written } = new Compressor(format).process(memory, memory, 'finish');
    const input = memory.subarray(0, written);
    expect(new Decompressor(format).process(input, memory, 'finish').done).toBe(true);
    assertSame(memory, data);

    const decompressor = new Decompressor(format);
    const both = stream.slice();
    expect(() => decompressor.process(both, both)).toThrow(/overlaps/);
    expect(thrownBy(() => decompressor.finish()).code).toBe('STATE');
  });
});

test('a view past the end of a buffer that has shrunk is not taken for empty', () => {
  const buffer = new ArrayBuffer(100, { maxByteLength: 100 });
  const views = [
    new Uint8Array(buffer, 10, 80),
    new Int16Array(buffer, 10, 40),
    new DataView(buffer, 10, 80),
  ];
  buffer.resize(50);
  for (const view of views) expect(() => gzip(view)).toThrow('shrunk');
});

test('two SharedArrayBuffers may be one memory', () => {
  const input = new Uint8Array(new SharedArrayBuffer(2000));
  input.set(text(2000));
  const output = new Uint8Array(structuredClone(input.buffer));
  assertSame(nativeDecompress('gzip', gzip(input, { output })), text(2000));
});

test('process() takes views of two SharedArrayBuffers that are not', () => {
  const data = text(20_000);
  const [input, output] = [data.length, 100].map(
    (size) => new Uint8Array(new SharedArrayBuffer(size)),
  );
  const stream = nativeCompress('gzip', data);
  input.set(stream);
  const result = new Decompressor('gzip').process(input.subarray(0, stream.length), output);
  expect(result).toMatchObject({ written: 100, done: false });
  assertSame(output, data.subarray(0, 100));
  assertSame(input.subarray(0, stream.length), stream);
});

test("a compressor keeps its own copy of the header's fields", () => {
  const header = {
    name: bytesOf('name'),
    comment: bytesOf('comment'),
    extra: noise(6),
    mtime: new Date(5000),
  };
  const expected = gzip('data', { header });
  const compressor = new Compressor('gzip', { header });
  for (const field of ['name', 'comment', 'extra']) header[field].fill(0x21);
  header.mtime.setTime(0);
  header.os = 3;
  for (const changes of [undefined, { level: 6 }]) {
    compressor.reset(changes);
    expect(compressor.clone().finish('data')).toEqual(expected);
  }
  compressor.configure({ level: 9 });
  compressor.reset();
  expect(tryDecompress(join(compressor.finish())).header.extraFlags).toBe(2);
});
