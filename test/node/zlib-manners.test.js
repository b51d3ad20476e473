// What programs that were written for node:zlib's streams expect of ours.

import { once } from 'node:events';
import { createWriteStream, readFileSync, writeFileSync } from 'node:fs';
import { join as joinPath } from 'node:path';
import { PassThrough, Readable, Transform } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import zlib, { constants } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { gzip, toText } from 'zflate';
import { createCompressStream, createDecompressStream, fileSource } from 'zflate/node';
import { assertSame, gather, join, text } from '../helpers/data.js';
import { scratchDirectory } from '../helpers/files.js';
import { nativeCompress, nativeDecodeSoFar, nativeDecompress } from '../helpers/native.js';
import { analyse } from '../helpers/reference-decoder.js';

const data = text(10_000);
const whole = nativeCompress('gzip', data);
const cut = whole.subarray(0, -2);

describe.each([
  ['TRUNCATED', cut],
  ['TRAILING', join(whole, 'junk')],
])('the data before %s', (code, input) => {
  test('reaches a loop that starts after the write', async () => {
    const stream = createDecompressStream('gzip').end(input);
    const chunks = [];
    const loop = async () => {
      for await (const chunk of stream) chunks.push(chunk);
    };
    await expect(loop()).rejects.toMatchObject({ code });
    assertSame(join(chunks), data);
  });

  test.each([0, 40])('reaches a file, through a stage that takes %i ms', async (delay) => {
    const path = joinPath(scratchDirectory(), 'out');
    const transform = (chunk, _, done) => setTimeout(done, delay, null, chunk);
    const stages = delay ? [new Transform({ transform })] : [];
    await expect(
      pipeline([input], createDecompressStream('gzip'), ...stages, createWriteStream(path)),
    ).rejects.toMatchObject({ code });
    assertSame(readFileSync(path), data);
  });
});

test('an error waits for ever neither on a stream that nobody reads nor on fake timers', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const stream = createDecompressStream('gzip');
  stream.pipe(new PassThrough({ highWaterMark: 1 }));
  expect((await once(stream.end(cut), 'error'))[0].code).toBe('TRUNCATED');
  expect(vi.getTimerCount()).toBe(0);
});

test('a callback that throws fails the stream, whatever it throws', async () => {
  for (const thrown of [new Error('mine'), undefined]) {
    const fail = () => {
      throw thrown;
    };
    const stream = createDecompressStream('gzip', { onMember: fail }).end(whole);
    await expect(gather(stream)).rejects.toThrow(thrown?.message ?? 'threw undefined');
  }
});

test("truncation: 'ignore' ends quietly", async () => {
  const read = (input) =>
    gather(createDecompressStream('auto', { truncation: 'ignore' }).end(input));
  assertSame(join(await read(cut)), data);
  expect(await read(undefined)).toEqual([]);
});

test.each(['sync', constants.Z_SYNC_FLUSH, constants.Z_PARTIAL_FLUSH])(
  'with the option flush: %o, each write can be decoded at once',
  (flush) => {
    const stream = createCompressStream('gzip', { flush });
    const chunks = [];
    for (const [event, expected] of [
      ['one', 'one'],
      [Buffer.from('two'), 'onetwo'],
    ]) {
      stream.write(event);
      chunks.push(stream.read());
      expect(toText(nativeDecodeSoFar('gzip', join(chunks)))).toBe(expected);
    }
  },
);

test('a bad flush or strategy is refused at once', () => {
  expect(() => createCompressStream('gzip', { flush: 'always' })).toThrow(/flush/);
  expect(() => createCompressStream('gzip').params(1, 9)).toThrow(/strategy/);
  expect(() => createCompressStream('gzip').params(99, 0)).toThrow(/level/);
});

test('params applies from its place among the writes', async () => {
  const stream = createCompressStream('raw');
  const changed = vi.fn();
  stream.cork();
  stream.write(data);
  stream.params(0, constants.Z_DEFAULT_STRATEGY, changed);
  const { blocks } = analyse(join(await gather(stream.end(text(500)))));
  const stored = blocks.filter(({ type, length }) => type === 'stored' && length);
  expect([stored.map(({ length }) => length), blocks.at(-1).type]).toEqual([[500], 'stored']);
  expect(changed).toHaveBeenCalledOnce();
});

test('reset starts a new stream, and bytesWritten counts the input as node:zlib does', async () => {
  const message = nativeCompress('zlib', data);
  const counts = [];
  for (const stream of [createDecompressStream('zlib'), zlib.createInflate()]) {
    const output = gather(stream);
    await new Promise((resolve) => stream.write(message, resolve));
    await new Promise((resolve) => stream.params(1, 0, resolve));
    stream.reset();
    stream.end(message);
    assertSame(join(await output), join(data, data));
    counts.push(stream.bytesWritten);
  }
  expect(counts).toEqual([2 * message.length, 2 * message.length]);

  const compressing = createCompressStream('gzip');
  compressing.write(data);
  compressing.flush('finish');
  compressing.reset();
  assertSame(nativeDecompress('gzip', join(await gather(compressing.end(data)))), join(data, data));
});

test('header is there by the first data', async () => {
  const stream = createDecompressStream('gzip');
  expect([stream.header, createCompressStream('gzip').header]).toEqual([undefined, undefined]);
  await once(stream.end(gzip('x', { header: { name: 'x.txt' } })), 'data');
  expect(stream.header.name).toBe('x.txt');
});

test('close destroys the stream, and calls back however often it is called', async () => {
  const stream = createCompressStream('gzip');
  await new Promise((resolve) => stream.close(resolve));
  await new Promise((resolve) => stream.close(resolve));
  // As the listener of a socket's 'close'.
  stream.close(true);
  expect(stream.destroyed).toBe(true);
});

test('a signal that is already aborted fails the stream', async () => {
  const stream = createCompressStream('gzip', { signal: AbortSignal.abort() });
  await expect(pipeline(Readable.from(['x']), stream, gather)).rejects.toThrow(/aborted/);
});

test('a fileSource with a relative path survives chdir', async () => {
  const home = process.cwd();
  const folder = scratchDirectory();
  writeFileSync(joinPath(folder, 'file'), 'tide');
  process.chdir(folder);
  const sources = [fileSource('file'), fileSource(Buffer.from('file'))];
  process.chdir(home);
  for (const source of sources) expect(toText(await source.read(1, 3))).toBe('ide');
});
