import { once } from 'node:events';
import { createServer } from 'node:http';
import { Readable, Transform, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { constants } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { gunzip, gzip, toText } from 'zflate';
import { createCompressStream, createDecompressStream } from 'zflate/node';
import { assertSame, chunked, gather, hex, join, mixture, settle } from '../helpers/data.js';
import { FORMATS, nativeCompress, nativeDecompress } from '../helpers/native.js';

const data = mixture(500_000);
const through = async (chunks, stream) =>
  join(await pipeline(Readable.from(chunks), stream, gather));

test.each(FORMATS)('%s goes both ways with node:zlib', async (format) => {
  const stream = createCompressStream(format, { highWaterMark: 10 });
  expect(stream).toBeInstanceOf(Transform);
  assertSame(nativeDecompress(format, await through(chunked(data, 9999), stream)), data);
  expect(stream.bytesRead).toBe(data.length);
  for (const size of [50, 1e6])
    assertSame(
      await through(chunked(nativeCompress(format, data), size), createDecompressStream('auto')),
      data,
    );
});

test('strings are taken in their encoding, and a pair may span writes', async () => {
  const stream = createCompressStream('gzip');
  stream.write('\ud83d');
  stream.write('\ude00');
  stream.end('2121', 'hex');
  expect(toText(gunzip(join(await gather(stream))))).toBe('😀!!');
  await expect(through(['text'], createDecompressStream('gzip'))).rejects.toThrow(/string/);
});

test('a bomb waits for its reader, and destroying ends the write', async () => {
  const stream = createDecompressStream('gzip');
  const written = vi.fn();
  stream.write(gzip(new Uint8Array(20_000_000), { level: 1 }), written);
  for (let reads = 0; reads < 3; reads++) {
    await settle();
    expect(stream.readableLength).toBeLessThanOrEqual(2 * 65536);
    stream.read(60_000);
  }
  expect(written).not.toHaveBeenCalled();
  await once(stream.destroy(), 'close');
  expect(written).toHaveBeenCalledOnce();
});

test('flush keeps its place among the writes, and takes numbers too', async () => {
  const stream = createCompressStream('raw');
  stream.write('a');
  await new Promise((resolve) => stream.flush(resolve));
  expect(hex(stream.read())).toBe('4a04000000ffff');
  stream.flush(constants.Z_FULL_FLUSH);
  stream.flush();
  stream.flush('finish');
  expect(() => stream.flush(9)).toThrow(/mode/);
  const late = new Promise((resolve) => stream.end().flush(resolve));
  expect(hex(join(await gather(stream)))).toBe('000000ffff000000ffff0300');
  await late;
  await new Promise((resolve) => stream.flush(resolve));
});

describe('bad data', () => {
  const cut = gzip(data).subarray(0, -1);

  test('is an error after all that came before it, however slow the reader', async () => {
    const chunks = [];
    const slow = new Writable({
      highWaterMark: 1,
      write: (chunk, _, done) => chunks.push(chunk) && setTimeout(done, 1),
    });
    await expect(
      pipeline(Readable.from([cut]), createDecompressStream('gzip'), slow),
    ).rejects.toMatchObject({ code: 'TRUNCATED' });
    assertSame(join(chunks), data);
  });

  test('is an error with no reader, or with one that waits for more than there is', async () => {
    for (const listen of [() => {}, (stream) => stream.on('readable', () => stream.read(99))]) {
      const stream = createDecompressStream('gzip');
      listen(stream);
      stream.end(join(gzip('abc'), 'junk'));
      expect((await once(stream, 'error'))[0].code).toBe('TRAILING');
    }
  });
});

describe('over HTTP', () => {
  async function serve(handler) {
    const server = createServer(handler).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close().closeAllConnections());
    await once(server, 'listening');
    return `http://127.0.0.1:${server.address().port}/`;
  }

  test.each([
    ['gzip', 'gzip'],
    ['deflate', 'zlib'],
  ])('fetch reads Content-Encoding: %s, and we read its upload', async (encoding, format) => {
    const url = await serve((request, response) => {
      response.setHeader('Content-Encoding', encoding);
      pipeline(request, createDecompressStream(format), createCompressStream(format), response);
    });
    const response = await fetch(url, { method: 'POST', body: nativeCompress(format, data) });
    assertSame(new Uint8Array(await response.arrayBuffer()), data);
  });

  test('a flushed event arrives while the response is open', async () => {
    const url = await serve((_, response) => {
      const stream = createCompressStream('gzip');
      stream.pipe(response.setHeader('Content-Encoding', 'gzip'));
      stream.write('data: 1\n\n');
      stream.flush();
    });
    const reader = (await fetch(url)).body.getReader();
    expect(toText((await reader.read()).value)).toBe('data: 1\n\n');
    await reader.cancel();
  });
});
