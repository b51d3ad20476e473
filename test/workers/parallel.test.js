// Decoding on many workers: BGZF, and streams with an index.

import { describe, expect, test, vi } from 'vitest';
import { tryDecompress } from 'zflate';
import { buildIndex } from 'zflate/seek';
import { decompressAsync, decompressChunks } from 'zflate/workers';
import { fuzzParallel } from '../fuzz/parallel.js';
import { bgzfBlock, bgzfBlocks, END_MARKER } from '../helpers/bgzf.js';
import { assertSame, chunked, gather, join, settle, text } from '../helpers/data.js';
import { FORMATS, nativeCompress } from '../helpers/native.js';
import { factory, mockWebWorker } from './support.js';

const data = Buffer.alloc(7_000_000, text(5003));
const blocks = bgzfBlocks(data);
const bgzf = join(blocks);

/** Options for two workers, and what they then did. */
function watched() {
  const createWorker = factory(mockWebWorker);
  const outcomes = () => createWorker.made.flatMap(({ replies }) => replies.slice(1));
  return {
    options: { createWorker, workers: 2 },
    used: () => createWorker.made.filter(({ jobs }) => jobs.length).length,
    decoded: () => outcomes().reduce((sum, { outcome }) => sum + outcome.length, 0),
  };
}

/** Both workers took part, they did nearly all the work, and none of it was in vain. */
function expectShared({ used, decoded }) {
  expect(used()).toBe(2);
  expect(decoded()).toBeGreaterThan(0.9 * data.length);
  expect(decoded()).toBeLessThanOrEqual(data.length);
}

describe('every worker decodes', () => {
  test('BGZF, with its members in order', async () => {
    const pool = watched();
    const starts = [];
    const onMember = (_, compressedOffset, offset) => starts.push([compressedOffset, offset]);
    const result = await decompressAsync('auto', bgzf, { ...pool.options, onMember });
    assertSame(result, data);
    expect(result.buffer.byteLength).toBe(data.length);
    expectShared(pool);
    let at = 0;
    expect(starts).toEqual(
      blocks.map(({ length }, count) => [
        (at += length) - length,
        Math.min(count * 0xff00, data.length),
      ]),
    );
  });

  test('a large input in memory, which may be used again at once', async () => {
    // Only the last of the ordinary members states its length, so the result outgrows its array.
    const file = join([
      ...bgzfBlocks(data, { level: 0 }),
      ...bgzfBlocks(data.subarray(0, 2e6), { level: 0 }),
      bgzf,
    ]);
    const ending = [nativeCompress('gzip', 'the'), nativeCompress('gzip', ' end')];
    const pool = watched();
    const input = join([file, ...ending]);
    const result = decompressAsync('gzip', input, pool.options);
    input.fill(0);
    assertSame(await result, join([data, data.subarray(0, 2e6), data, 'the end']));
    expect(pool.used()).toBe(2);
  });

  test('BGZF in chunks, with no SharedArrayBuffer', async () => {
    const pool = watched();
    vi.stubGlobal('SharedArrayBuffer', undefined);
    const chunks = await gather(
      decompressChunks('gzip', chunked(bgzf, 50_000), pool.options),
    ).finally(vi.unstubAllGlobals);
    assertSame(Buffer.concat(chunks), data);
    expect(pool.used()).toBe(2);
    expect(pool.options.createWorker.made[0].jobs[0].buffer).toBeInstanceOf(ArrayBuffer);
  });

  test.each([
    [FORMATS[0], 2_300_000],
    [FORMATS[1], 400_001],
    [FORMATS[2], undefined],
  ])('%s with an index', async (format, span) => {
    const pool = watched();
    const stream = nativeCompress(format, data, { level: 1 });
    const index = await buildIndex(stream, { span });
    assertSame(await decompressAsync(format, new Blob([stream]), { ...pool.options, index }), data);
    expectShared(pool);
  });
});

test('the calling thread can do the jobs of an index, several to a span', async () => {
  const varied = text(5_000_000);
  const stream = nativeCompress('raw', varied, { level: 1 });
  const index = await buildIndex(stream, { span: 2_200_000 });
  const options = { index, workers: 2, createWorker: () => JSON.parse('') };
  assertSame(await decompressAsync('raw', stream, options), varied);
});

describe('a block size or an index that is wrong costs only time', () => {
  test('an index of a file that differs only in its history', async () => {
    // Matches carry the first mark to the end, and raw data has no checksum to give it away.
    const [first, second] = ['#', '%'].map((mark) => Buffer.alloc(5e6, join(text(999), mark)));
    const [indexed, other] = [first, second].map((bytes) =>
      nativeCompress('raw', bytes, { strategy: 4 }),
    );
    assertSame(other.subarray(5000), indexed.subarray(5000));
    const index = await buildIndex(indexed);
    assertSame(await decompressAsync('raw', other, { ...watched().options, index }), second);
  });

  test('a block size that lies, and ordinary members after BGZF', async () => {
    const liar = Buffer.from(blocks[50]);
    liar.writeUInt16LE(liar.length + blocks[51].length - 1, 16);
    const file = join(blocks.with(50, liar), nativeCompress('gzip', 'the end'));
    assertSame(await decompressAsync('gzip', file, watched().options), join(data, 'the end'));
  });

  test('a wrong checksum is found, after the data before it', async () => {
    const damaged = Buffer.from(blocks[70]);
    damaged[damaged.length - 8] ^= 1;
    const file = join(blocks.with(70, damaged));
    const error = await decompressAsync('gzip', file, watched().options).catch((error) => error);
    expect([error.code, error.offset]).toEqual(['CHECKSUM', join(blocks.slice(0, 71)).length - 8]);
    assertSame(error.partial, data.subarray(0, 71 * 0xff00));
  });

  test('the error names the next block, even if that is in the next job', async () => {
    // One job takes 32 of these blocks.
    for (const at of [62, 63, 64]) {
      const file = join(blocks.with(at, blocks[at].with(-8, ~blocks[at].at(-8))));
      const message = `next member starts at byte ${join(blocks.slice(0, at + 1)).length}:`;
      await expect(decompressAsync('gzip', file, watched().options)).rejects.toThrow(message);
      await expect(gather(decompressChunks('gzip', file, watched().options))).rejects.toThrow(
        message,
      );
    }
  });

  test('an index must be one', async () => {
    await expect(decompressAsync('gzip', bgzf, { index: new Uint8Array(9) })).rejects.toThrow(
      /index must/,
    );
  });

  test('a member that a job has read past is still named as the next', async () => {
    const swallowing = Buffer.from(bgzfBlock(data.subarray(0, 30_000), { level: 0 }));
    const lengthsAt = 19;
    swallowing.writeUInt16LE(40_000, lengthsAt);
    swallowing.writeUInt16LE(0xffff - 40_000, lengthsAt + 2);
    const before = join(blocks.slice(0, 20), swallowing);
    const input = join(before, END_MARKER);
    await expect(decompressAsync('gzip', input, watched().options)).rejects.toThrow(
      `The next member starts at byte ${before.length}:`,
    );
  });

  test('generated cases give what one thread gives', async () => {
    const tally = {};
    const where = { createWorker: mockWebWorker };
    for (let seed = 1; seed <= 16; seed++) await fuzzParallel(seed, tally, where, 3);
    expect(Object.keys(tally).length).toBeGreaterThan(2);
  });
});

describe('decompressChunks', () => {
  test('reads only a little ahead of a slow consumer', async () => {
    let pulled = 0;
    function* endless() {
      for (const block = bgzfBlock(data.subarray(0, 60_000), { level: 0 }); ; yield block) {
        pulled += block.length;
      }
    }
    const chunks = decompressChunks('gzip', endless(), watched().options);
    for (let count = 0; count < 3; count++) await chunks.next();
    await settle();
    expect(pulled).toBeLessThan(14e6);
    await chunks.return();
  });

  test.each([
    ['pauses', () => new Promise(() => {}), undefined],
    ['fails', () => Promise.reject(new Error('reset')), 'reset'],
  ])('delivers all that it can when its source %s within a block', async (_, stop, message) => {
    const part = bgzf.subarray(0, join(blocks.slice(0, 80)).length - 50);
    const expected = tryDecompress(part).data;
    async function* source() {
      yield part;
      await stop();
    }
    const iterator = decompressChunks('gzip', source(), watched().options);
    const chunks = [];
    for (let length = 0; length < expected.length; length += chunks.at(-1).length) {
      chunks.push((await iterator.next()).value);
    }
    assertSame(Buffer.concat(chunks), expected);
    const pending = iterator.next().catch((error) => error);
    if (!message) await iterator.return();
    expect((await pending).message).toBe(message);
  });
});
