// The four calls, against the table of what a source may do.

import { describe, expect, test } from 'vitest';
import { compressAsync, compressChunks, decompressAsync, decompressChunks } from 'zflate/workers';
import { bgzfBlocks } from '../helpers/bgzf.js';
import { join, noise } from '../helpers/data.js';
import { nativeCompress } from '../helpers/native.js';
import { testBlobs, testSourceManners } from '../helpers/source-manners.js';
import { mockWebWorker } from './support.js';

/** More than a call reads ahead, so that some is still unread after the first output. */
const data = new Uint8Array(Buffer.alloc(6_000_000, noise(9999)));
const bgzf = join(bgzfBlocks(data, { level: 0 }));

/** The promise's result as the only output. */
function only(promise) {
  return (async function* () {
    yield await promise;
  })();
}

/** A `Blob` that is read from `source`, which is how the calls that return one array meet one. */
const blobOf = (source) => ({ stream: () => source, arrayBuffer() {} });

describe.each([
  ['a worker', { createWorker: mockWebWorker, workers: 1, level: 0 }],
  ['the calling thread', { workers: 0, level: 0 }],
])('on %s', (_, { level, ...where }) => {
  const packing = { ...where, level };

  describe('compressChunks', () => {
    const read = (source, signal) => compressChunks('gzip', source, { ...packing, signal });
    testSourceManners({ read, readWhole: read, compresses: true, data, givesOutputEarly: true });
  });

  describe('compressAsync', () => {
    const readWhole = (input, signal) => only(compressAsync('gzip', input, { ...packing, signal }));
    const read = (source, signal) => readWhole(blobOf(source), signal);
    testSourceManners({ read, readWhole, compresses: true, skip: ['left'] });
  });

  describe('decompressChunks', () => {
    const read = (source, signal) => decompressChunks('gzip', source, { ...where, signal });
    testSourceManners({ read, readWhole: read, data, stream: bgzf });
  });

  describe('decompressAsync', () => {
    const readWhole = (input) => only(decompressAsync('gzip', input, where));
    // It reads a Blob in one piece.
    const skip = ['detached', 'reuses', 'stalls', 'throws', 'aborted', 'fault', 'left'];
    testSourceManners({ readWhole, skip });
  });
});

describe.each([
  [(blob) => only(compressAsync('gzip', blob, { workers: 0, level: 0 })), true],
  [(blob) => compressChunks('gzip', blob, { workers: 0, level: 0 }), true],
  [(blob) => only(decompressAsync('gzip', blob, { workers: 0 })), false],
  [(blob) => decompressChunks('gzip', blob, { workers: 0 }), false],
])('Blobs (%#)', (read, compresses) => testBlobs({ read, compresses }));

test('decompressAsync can be aborted while its Blob stalls, and passes on what that throws', async () => {
  const blob = (arrayBuffer) => ({ stream() {}, arrayBuffer });
  const controller = new AbortController();
  const stalled = blob(() => (controller.abort('stop'), new Promise(() => {})));
  await expect(decompressAsync('gzip', stalled, { signal: controller.signal })).rejects.toBe(
    'stop',
  );
  const broken = blob(() => Promise.reject('lost'));
  await expect(decompressAsync('gzip', broken)).rejects.toBe('lost');
});

test.each([
  [compressAsync, 'a'],
  [decompressAsync, nativeCompress('gzip', 'a')],
])('an output that is detached during the call is refused (%#)', async (convert, input) => {
  const output = new Uint8Array(99);
  const call = convert('gzip', input, { output });
  structuredClone(output.buffer, { transfer: [output.buffer] });
  await expect(call).rejects.toThrow('output is detached');
});
