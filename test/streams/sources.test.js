// Every interface that reads a source on the calling thread, against the table of a source's manners.

import { pipeline, Readable } from 'node:stream';
import { promisify } from 'node:util';
import { describe } from 'vitest';
import { AsyncReader, Compressor, Decompressor, Reader } from 'zflate';
import { createCompressStream, createDecompressStream } from 'zflate/node';
import zlib from 'zflate/node-zlib';
import { buildIndex, readAt, readFrom } from 'zflate/seek';
import { CompressionStream, DecompressionStream } from 'zflate/web';
import { noise } from '../helpers/data.js';
import { nativeCompress } from '../helpers/native.js';
import { testBlobs, testSourceManners } from '../helpers/source-manners.js';

const data = noise(400_000, 1, 16);
const stream = nativeCompress('gzip', data, { level: 1 });
const index = await buildIndex(stream, { span: 100_000 });
const FAST = { level: 1 };

/** The result of a call, as its only output. */
async function* only(promise) {
  yield await promise;
}

/** Starts at once, and keeps its failure for whoever awaits it. */
function started(promise) {
  promise.catch(() => {});
  return only(promise);
}

function webStreamOf(source) {
  const chunks = source[Symbol.asyncIterator]();
  const pull = async (controller) => {
    const { done, value } = await chunks.next();
    if (done) controller.close();
    else controller.enqueue(value);
  };
  return new ReadableStream({ pull, cancel: chunks.return }, { highWaterMark: 0 });
}

describe.each([
  ['compressing', true],
  ['decompressing', false],
])('%s', (_, compresses) => {
  const codec = () => (compresses ? new Compressor('gzip', FAST) : new Decompressor('gzip'));
  const manners = (subject) => testSourceManners({ compresses, data, stream, ...subject });

  describe('a Reader', () => {
    const read = (source) => new Reader(codec(), source);
    manners({ read, readWhole: read, skip: ['stalls', 'aborted'] });
  });

  describe('an AsyncReader', () => {
    const read = (source, signal) => new AsyncReader(codec(), source, { signal });
    manners({ read, readWhole: read });
    testBlobs({ read, compresses });

    describe('on a web stream', () =>
      manners({ read: (source, signal) => read(webStreamOf(source), signal) }));

    // A Node stream reads ahead, so its chunks are its own.
    describe('on a Node stream', () =>
      manners({ read: (source, signal) => read(Readable.from(source), signal), skip: ['reuses'] }));
  });

  describe('a web stream', () => {
    const pair = () =>
      compresses ? new CompressionStream('gzip', FAST) : new DecompressionStream('gzip');
    manners({ read: (source, signal) => webStreamOf(source).pipeThrough(pair(), { signal }) });
  });

  describe.each([
    [
      'a Node stream',
      (options) => (compresses ? createCompressStream : createDecompressStream)('gzip', options),
      undefined,
    ],
    [
      'zflate/node-zlib',
      (options) => (compresses ? zlib.createGzip : zlib.createGunzip)(options),
      (bytes) => started(promisify(compresses ? zlib.gzip : zlib.gunzip)(bytes, FAST)),
    ],
  ])('%s', (_, create, readWhole) => {
    const read = (source, signal) =>
      pipeline(Readable.from(source), create({ ...(compresses && FAST), signal }), () => {});
    manners({ read, readWhole, skip: ['reuses'] });
  });
});

describe('a short call of zflate/node-zlib', () =>
  testSourceManners({
    compresses: true,
    data: data.subarray(0, 999),
    readWhole: (bytes) => started(promisify(zlib.gzip)(bytes)),
    skip: ['detached', 'reuses', 'stalls', 'throws', 'aborted', 'left'],
  }));

// What a read returns is copied at once, so only a source that is one array can be detached.
describe('seeking', () => {
  /** Serves reads that go forwards, from the chunk that the source gave last. */
  function rangesOf(source) {
    const chunks = source[Symbol.asyncIterator]();
    let [chunk, start, end] = [undefined, 0, 0];
    const read = async (offset, length) => {
      if (offset >= end) {
        chunk = (await chunks.next()).value;
        [start, end] = [end, end + chunk.length];
      }
      return chunk.subarray(offset - start, offset - start + length);
    };
    return { size: stream.length, read };
  }
  const manners = (subject) => testSourceManners({ data, stream, closes: false, ...subject });

  describe('buildIndex', () => {
    const read = (source, signal) =>
      started(buildIndex(source, { signal }).then((built) => readAt(stream, built, 0, Infinity)));
    manners({
      read: (source, signal) => read(rangesOf(source), signal),
      readWhole: read,
      givesOutputEarly: false,
      skip: ['detached'],
    });
    testBlobs({
      read: (blob) => only(buildIndex(blob).then((built) => readAt(blob, built, 0, Infinity))),
    });
  });

  // It takes no signal, and the damaged trailer lies past the last span.
  describe('readFrom', () =>
    manners({
      read: (source) => readFrom(rangesOf(source), index),
      readWhole(bytes) {
        // It looks at its source only when it is first asked for data.
        const chunks = readFrom(bytes, index);
        return (async function* (first) {
          yield (await first).value;
          yield* chunks;
        })(chunks.next());
      },
      skip: ['detached', 'aborted', 'fault'],
    }));
});
