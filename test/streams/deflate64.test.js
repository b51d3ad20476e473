// Deflate64 through every kind of stream, and what is said where it cannot serve.

import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { AsyncReader, Decompressor, Reader } from 'zflate';
import { createCompressStream, createDecompressStream } from 'zflate/node';
import { buildIndex } from 'zflate/seek';
import { CompressionStream, DecompressionStream } from 'zflate/web';
import { assertSame, chunked, gather, join, noise } from '../helpers/data.js';
import { DEFLATE64 } from '../helpers/rfc1951.js';
import { StreamBuilder } from '../helpers/stream-builder.js';

/** The longest matches from the furthest distance, each of which gives more than one chunk. */
const builder = new StreamBuilder(DEFLATE64).stored(noise(65_535)).fixed(true);
builder.symbol(7);
for (let count = 0; count < 8; count++) builder.match(65_538, 65_536);
builder.end();
const [stream, data] = [builder.bytes, Uint8Array.from(builder.data)];

const READERS = {
  'a Reader': (chunks, options) => new Reader(new Decompressor('deflate64', options), chunks),
  'an AsyncReader': (chunks, options) =>
    new AsyncReader(new Decompressor('deflate64', options), chunks),
  'a web stream': (chunks, options) =>
    ReadableStream.from(chunks).pipeThrough(new DecompressionStream('deflate64-raw', options)),
  'a Node stream'(chunks, options) {
    const node = createDecompressStream('deflate64', options);
    for (const chunk of chunks) node.write(chunk);
    return node.end();
  },
};

describe.each(Object.entries(READERS))('%s', (name, read) => {
  test('reads it, however it is cut into chunks', async () => {
    const chunks = [stream.subarray(0, -60), ...chunked(stream.subarray(-60), 1)];
    assertSame(join(await gather(read(chunks))), data);
  });

  test('reports a cut, and keeps to a limit', async () => {
    await expect(gather(read([stream.subarray(0, -2)]))).rejects.toMatchObject({
      code: 'TRUNCATED',
    });
    await expect(gather(read([stream], { maxOutputLength: 1e5 }))).rejects.toMatchObject({
      code: 'LIMIT',
    });
  });

  test.skipIf(name === 'a Reader')('lets other tasks run between its matches', async () => {
    let now = 0;
    vi.spyOn(Date, 'now').mockImplementation(() => (now += 100));
    let turns = 0;
    let immediate = setImmediate(function count() {
      turns++;
      immediate = setImmediate(count);
    });
    onTestFinished(() => clearImmediate(immediate));
    assertSame(join(await gather(read([stream]))), data);
    expect(turns).toBeGreaterThanOrEqual(8);
  });
});

test('where it cannot serve, the error says so', async () => {
  const compress = () => new CompressionStream('deflate64-raw');
  expect(compress).toThrow(TypeError);
  expect(compress).toThrow(/only be decompressed.*'deflate-raw'/);
  expect(() => createCompressStream('deflate64')).toThrow(/only be decompressed/);
  expect(() => new DecompressionStream('deflate64')).toThrow(/'deflate64-raw'/);
  for (const source of [stream, new Uint8Array(0)]) {
    await expect(buildIndex(source, { format: 'deflate64' })).rejects.toThrow(/Deflate64.*indexes/);
  }
});
