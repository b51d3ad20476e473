import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { describe, expect, test } from 'vitest';
import { AsyncReader, Compressor, Decompressor, gzip, Reader, Writer, ZflateError } from 'zflate';
import { createCompressStream, createDecompressStream } from 'zflate/node';
import { buildIndex, checkpoint, readAt, resume } from 'zflate/seek';
import { CompressionStream, DecompressionStream } from 'zflate/web';
import { assertSame, chunked, gather, join, text, thrownBy } from '../support/data.js';
import { FORMATS, nativeCompress, nativeDecompress } from '../support/native.js';
import { deepProxy, plainProxy } from '../support/proxies.js';

const data = text(80_000);
const stream = nativeCompress('gzip', data);

describe.each([
  ['a plain Proxy', plainProxy],
  ['a deep Proxy', deepProxy],
])('behind %s', (_, wrap) => {
  test.each(FORMATS)('codecs take turns, clone and reset: %s', (format) => {
    const compressor = wrap(new Compressor(format, wrap({ level: 1 })));
    const decompressor = wrap(new Decompressor('auto'));
    const compressed = [];
    const restored = [];
    for (const chunk of chunked(data, 20_000)) {
      compressed.push(join(compressor.push(chunk), compressor.flush()));
      restored.push(decompressor.push(compressed.at(-1)));
      compressor.configure({ level: 6 });
      gzip('another stream in between');
    }
    compressed.push(wrap(compressor.clone()).finish());
    restored.push(wrap(resume(checkpoint(decompressor))).finish(compressed.at(-1)));
    assertSame(nativeDecompress(format, join(compressed)), data);
    assertSame(join(restored), data);
    decompressor.reset();
    assertSame(wrap(decompressor.clone()).finish(stream), data);
  });

  test.each([Reader, AsyncReader])('%o reads', async (AnyReader) => {
    const reader = wrap(new AnyReader(wrap(new Decompressor('gzip')), wrap(chunked(stream, 999))));
    assertSame(join(await gather(reader)), data);
    await reader.reset(stream);
    assertSame(await reader.readAll(), data);
    await reader.close();
  });

  test('a Writer writes', () => {
    const chunks = wrap([]);
    const writer = wrap(new Writer(wrap(new Compressor('gzip')), (chunk) => chunks.push(chunk)));
    writer.write(data);
    writer.flush();
    writer.close();
    assertSame(nativeDecompress('gzip', join(chunks)), data);
  });

  test('web streams pipe', async () => {
    const compressing = wrap(new CompressionStream('gzip'));
    await compressing.flush();
    const restored = ReadableStream.from([data])
      .pipeThrough(compressing)
      .pipeThrough(wrap(new DecompressionStream('gzip')));
    assertSame(join(await gather(restored)), data);
  });

  test('Node streams pipe', async () => {
    const compressing = wrap(createCompressStream('gzip'));
    const decompressing = wrap(createDecompressStream('gzip'));
    compressing.flush();
    const chunks = await pipeline(Readable.from([data]), compressing, decompressing, gather);
    assertSame(join(chunks), data);
    expect([compressing.bytesRead, decompressing.header.os]).toEqual([data.length, 255]);
  });

  test('an index and an error are what they were', async () => {
    const index = wrap(await buildIndex(stream, { span: 30_000 }));
    assertSame(await readAt(stream, index, 70_000, 9), data.subarray(70_000, 70_009));
    const error = wrap(thrownBy(() => new Decompressor('gzip').finish()));
    expect([error instanceof ZflateError, error.code]).toEqual([true, 'TRUNCATED']);
  });
});
