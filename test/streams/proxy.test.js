import { PassThrough, Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { describe, expect, test } from 'vitest';
import { AsyncReader, Compressor, Decompressor, gzip, Reader, Writer, ZflateError } from 'zflate';
import { createCompressStream, createDecompressStream, openGzipFile } from 'zflate/node';
import * as nodeZlib from 'zflate/node-zlib';
import * as pako from 'zflate/pako';
import { buildIndex, checkpoint, readAt, resume } from 'zflate/seek';
import { CompressionStream, DecompressionStream } from 'zflate/web';
import * as zlibH from 'zflate/zlib';
import { assertSame, chunked, gather, join, text, thrownBy } from '../helpers/data.js';
import { scratchDirectory } from '../helpers/files.js';
import { FORMATS, nativeCompress, nativeDecompress } from '../helpers/native.js';
import { deepProxy, plainProxy } from '../helpers/proxies.js';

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

  test('a GzipFile writes and reads', () => {
    const path = `${scratchDirectory()}/file.gz`;
    const writing = wrap(openGzipFile(path, 'w'));
    writing.write(data);
    writing.close();
    const reading = wrap(openGzipFile(path));
    assertSame(join([...reading.lines()]), data);
    reading.close();
  });

  test("pako's classes push", () => {
    const deflator = wrap(new pako.Deflate({ gzip: true }));
    deflator.push(data, true);
    assertSame(nativeDecompress('gzip', deflator.result), data);
    const inflator = wrap(new pako.Inflate());
    for (const chunk of chunked(stream, 9999)) {
      inflator.push(chunk);
      pako.inflate(stream);
    }
    assertSame(inflator.result, data);
  });

  test.each([
    ['deflate', data, (output) => nativeDecompress('zlib', output)],
    ['inflate', nativeCompress('zlib', data), (output) => output],
  ])('a ZStream takes turns with others in %s', (name, input, plain) => {
    const strm = wrap(new zlibH.ZStream());
    zlibH[`${name}Init`](strm, ...(name === 'deflate' ? [6] : []));
    const output = new Uint8Array(2 * data.length);
    Object.assign(strm, { output, next_out: 0, avail_out: output.length });
    for (const chunk of chunked(input, 9999)) {
      Object.assign(strm, { input: chunk, next_in: 0, avail_in: chunk.length });
      zlibH[name](strm, zlibH.Z_NO_FLUSH);
      pako.inflate(gzip('another stream in between'));
    }
    expect(zlibH[name](strm, zlibH.Z_FINISH)).toBe(zlibH.Z_STREAM_END);
    assertSame(plain(output.subarray(0, strm.total_out)), data);
  });

  test("node-zlib's streams pipe", async () => {
    const stages = [wrap(nodeZlib.createGzip()), wrap(nodeZlib.createGunzip())];
    const chunks = await pipeline(Readable.from([data]), ...stages, new PassThrough(), gather);
    assertSame(join(chunks), data);
  });

  test('an index and an error are what they were', async () => {
    const index = wrap(await buildIndex(stream, { span: 30_000 }));
    assertSame(await readAt(stream, index, 70_000, 9), data.subarray(70_000, 70_009));
    const error = wrap(thrownBy(() => new Decompressor('gzip').finish()));
    expect([error instanceof ZflateError, error.code]).toEqual([true, 'TRUNCATED']);
  });
});
