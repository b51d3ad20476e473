// For Jest with jsdom, which has no setImmediate, TextEncoder or Worker, and a File of its own.

/* global afterEach, beforeEach, describe, expect, File, jest, require, test */
/* eslint-disable @typescript-eslint/no-require-imports -- Jest loads CommonJS. */

const { AsyncReader, Decompressor, gunzip, gzip, toText } = require('zflate');
const mini = require('zflate/mini');
const { createDecompressStream } = require('zflate/node');
const web = require('zflate/web');
const zlib = require('zflate/node-zlib');
const pako = require('zflate/pako');
const { buildIndex } = require('zflate/seek');
const { compressAsync, decompressAsync, decompressChunks } = require('zflate/workers');

/** Long enough that asynchronous calls pause for other tasks. */
const text = Array.from({ length: 400_000 }, (_, index) => (index * index) % 1_000_003).join();
const packed = gzip(text, { level: 1 });
const file = () => new File([packed], 'numbers.gz');

async function join(chunks) {
  let joined = '';
  for await (const chunk of chunks) joined += toText(chunk);
  return joined;
}

test('this is jsdom', () => expect(typeof setImmediate).toBe('undefined'));

const CALLS = {
  mini: () => toText(mini.gunzip(mini.gzip(text, { level: 1 }))),
  pako: () => pako.ungzip(packed, { to: 'string' }),
  "Node's streams": () => join(createDecompressStream('gzip').end(packed)),
  "node-zlib's streams": () => join(zlib.createGunzip().end(packed)),
  "node-zlib's callbacks": () =>
    new Promise((resolve) => zlib.gunzip(packed, (error, data) => resolve(String(error ?? data)))),
  AsyncReader: async () =>
    toText(await new AsyncReader(new Decompressor('gzip'), [packed]).readAll()),
  'web streams, once they are globals': () => {
    const { ReadableStream, WritableStream } = require('node:stream/web');
    Object.assign(globalThis, { ReadableStream, WritableStream });
    return join(ReadableStream.from([packed]).pipeThrough(new web.DecompressionStream('gzip')));
  },
  'compressAsync of a File': async () =>
    toText(gunzip(await compressAsync('gzip', new File([text], 'numbers'), { level: 1 }))),
  'decompressAsync of a File': async () => toText(await decompressAsync('gzip', file())),
  'decompressChunks of a File': () => join(decompressChunks('gzip', file())),
  'AsyncReader of a File': async () =>
    toText(await new AsyncReader(new Decompressor('gzip'), file()).readAll()),
};

test.each(Object.keys(CALLS))('%s', async (name) =>
  expect((await CALLS[name]()) === text).toBe(true),
);

test('buildIndex of a File', async () => expect((await buildIndex(file())).size).toBe(text.length));

describe('under fake timers', () => {
  beforeEach(() => jest.useFakeTimers({ doNotFake: ['nextTick', 'queueMicrotask'] }));
  afterEach(() => jest.useRealTimers());

  test.each(["Node's streams", "node-zlib's callbacks", 'AsyncReader'])('%s', async (name) =>
    expect((await CALLS[name]()) === text).toBe(true),
  );
});
