// The options that change where the input is cut: bgzf and rsyncable.

import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { compressBound } from 'zflate';
import { compressAsync, compressChunks } from 'zflate/workers';
import { END_MARKER, splitBgzf } from '../helpers/bgzf.js';
import { assertSame, chunked, gather, hex, join, noise, text } from '../helpers/data.js';
import { mockWebWorker } from './support.js';

const data = text(1_300_000);
const random = noise(1_200_000);
const here = { workers: 0, level: 1 };
const onWorkers = { workers: 3, level: 1, createWorker: mockWebWorker };

test.each([{ bgzf: true }, { rsyncable: true }, { bgzf: true, rsyncable: true }])(
  'under %o, the bytes depend on neither chunking nor workers',
  async (layout) => {
    const expected = await compressAsync('gzip', data, { ...here, ...layout });
    assertSame(zlib.gunzipSync(expected), data);
    const chunks = compressChunks('gzip', chunked(data, 77_777), { ...onWorkers, ...layout });
    assertSame(join(await gather(chunks)), expected);
  },
);

describe('bgzf', () => {
  test.each([
    ['text', data.subarray(0, 3 * 0xff00), {}, [0xff00, 0xff00, 0xff00]],
    ['noise', random.subarray(0, 0xff01), { memLevel: 1 }, [0xff00, 1]],
    ['nothing', new Uint8Array(0), {}, []],
  ])(
    'of %s is blocks that state their size, and the end marker',
    async (_, input, more, lengths) => {
      const file = await compressAsync('gzip', input, { ...here, ...more, bgzf: true });
      const blocks = splitBgzf(file);
      expect(hex(blocks.pop())).toBe(hex(END_MARKER));
      for (const block of blocks)
        expect(hex(block.subarray(0, 16))).toBe(hex(END_MARKER.subarray(0, 16)));
      const contents = blocks.map((block) => zlib.gunzipSync(block));
      expect(contents.map(({ length }) => length)).toEqual(lengths);
      assertSame(join(contents), input);
      expect(file.length).toBeLessThanOrEqual(compressBound(input.length) + 36);
    },
  );

  test('refuses what it has no place for', async () => {
    await expect(compressAsync('zlib', 'a', { bgzf: true })).rejects.toThrow(/format.*'gzip'/);
    await expect(compressAsync('gzip', 'a', { bgzf: true, header: { name: 'a' } })).rejects.toThrow(
      /header.*bgzf/,
    );
    await expect(compressAsync('gzip', 'a', { bgzf: 1 })).rejects.toThrow(TypeError);
  });
});

test.each([false, true])('rsyncable output is the same after an edit (bgzf: %s)', async (bgzf) => {
  const options = { ...here, bgzf, rsyncable: true };
  const edited = join(data.subarray(0, 1000), 'one more line\n', data.subarray(1000));
  const before = await compressAsync('gzip', data, options);
  const after = await compressAsync('gzip', edited, options);
  // All but the first piece, which holds under a third of the data, and the trailer.
  const kept = Math.floor((2 / 3) * before.length);
  assertSame(after.subarray(-kept, -8), before.subarray(-kept, -8));
  const usual = await compressAsync('gzip', data, { ...here, bgzf });
  expect(before.length).toBeLessThan(1.02 * usual.length);
});

test('in rsyncable BGZF, an insert changes no more than two segments', async () => {
  // With little to compress, each block's trailer stands for its content.
  const input = noise(3_000_000);
  const blocksOf = async (bytes) => {
    const file = await compressAsync('gzip', bytes, {
      workers: 0,
      level: 0,
      bgzf: true,
      rsyncable: true,
    });
    return splitBgzf(file).map((block) => Buffer.from(block.subarray(-8)));
  };
  const trailers = await blocksOf(input);
  const before = new Set(trailers.map(hex));
  // Where a block may just end, an insert is the most likely to move a cut.
  for (let at = 49_500; at < 1_500_000; at += 56_001) {
    const after = await blocksOf(join(input.subarray(0, at), noise(3000, at), input.subarray(at)));
    const changed = after.filter((trailer) => !before.has(hex(trailer)));
    const length = changed.reduce((sum, trailer) => sum + trailer.readUInt32LE(4), 0);
    expect(length).toBeLessThanOrEqual(2 * 384 * 1024);
  }
});

test.each([false, true])('noise stays within compressBound (rsyncable: %s)', async (rsyncable) => {
  const options = { ...here, windowBits: 8, memLevel: 1, rsyncable };
  const input = join(random, random.subarray(0, 1_000_000));
  const output = new Uint8Array(compressBound(input.length));
  assertSame(zlib.gunzipSync(await compressAsync('gzip', input, { ...options, output })), input);
});
