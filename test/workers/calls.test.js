// What a call owes its caller, and other calls: its arguments, its source, its share of the pool.

import { Readable } from 'node:stream';
import zlib from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { deflate, gunzip, gzip, tryDecompress } from 'zflate';
import { compressAsync, compressChunks, decompressAsync, decompressChunks } from 'zflate/workers';
import { bgzfBlock } from '../helpers/bgzf.js';
import { assertSame, gather, join, settle, text } from '../helpers/data.js';
import { factory, mockWebWorker } from './support.js';

const data = text(200_000);
const stream = new Uint8Array(zlib.gzipSync(data));
const MEBIBYTE = new Uint8Array(2 ** 20);
const mocked = { createWorker: mockWebWorker, level: 1 };

describe('arguments', () => {
  test('the input and dictionary may be used again as soon as the call returns', async () => {
    const needy = deflate(data, { dictionary: 'tide', level: 1 });
    const copy = needy.slice();
    const lookUp = vi.fn(() => 'tide');
    const found = decompressAsync('zlib', copy, { ...mocked, dictionary: lookUp });
    const dictionary = join('tide');
    const given = decompressChunks('zlib', needy, { ...mocked, dictionary });
    const packed = compressChunks('zlib', data, { ...mocked, dictionary });
    copy.fill(0);
    dictionary.fill(0);
    assertSame(await found, data);
    expect(lookUp).toHaveBeenCalledOnce();
    assertSame(join(await gather(given)), data);
    assertSame(join(await gather(packed)), needy);
  });

  test('output may overlap the input', async () => {
    const memory = data.slice();
    const packed = await compressAsync('gzip', memory, { ...mocked, output: memory });
    assertSame(await decompressAsync('gzip', packed, { ...mocked, output: memory }), data);
  });

  test('truncation lets a cut pass', async () => {
    const options = { ...mocked, truncation: 'ignore' };
    assertSame(await decompressAsync('gzip', stream.subarray(0, -3), options), data);
    expect(await gather(decompressChunks('gzip', [], options))).toEqual([]);
  });

  test("other libraries' arguments are refused", async () => {
    await expect(compressAsync('zlib', 'a', { raw: true })).rejects.toThrow("format 'raw'");
    await expect(compressAsync('zlib', 'a', () => {})).rejects.toThrow('await');
    await expect(decompressAsync('gzip', stream, {}, () => {})).rejects.toThrow('await');
    await expect(decompressAsync('gzip', stream, { info: true })).rejects.toThrow('info');
    await expect(decompressChunks('gzip', stream, { to: 'string' }).next()).rejects.toThrow(
      'toText',
    );
  });

  test.each([mocked, { workers: 0 }])('callbacks may use zflate themselves (%#)', async (where) => {
    const meddle = () => gunzip(gzip(data.subarray(7, 9000)));
    const options = { ...where, onMember: meddle, onProgress: meddle };
    const packed = await compressAsync('gzip', data, options);
    assertSame(await decompressAsync('gzip', join(packed, packed), options), join(data, data));
  });

  test('text is not taken for raw DEFLATE', async () => {
    const json = join(
      JSON.stringify(
        Array.from({ length: 9000 }, (_, id) => ({ id })),
        null,
        2,
      ).slice(4),
    );
    await expect(decompressAsync('auto', json, mocked)).rejects.toMatchObject({ code: 'HEADER' });
  });
});

describe.each([mocked, { workers: 0 }])('a flood of members (%#)', (where) => {
  const COUNT = 12_000;
  const repeated = (member) => Buffer.alloc(member.length * COUNT, member);

  test('does not make progress reports many', async () => {
    const onProgress = vi.fn();
    const result = await decompressAsync('gzip', repeated(gzip('a')), { ...where, onProgress });
    expect(result).toHaveLength(COUNT);
    expect(onProgress.mock.calls.length).toBeLessThan(5);
  });

  test.each([
    ['one-byte members', gzip('a', { header: { name: 'tide' } }), 1],
    ['empty members', gzip('', { header: { name: 'ebb' } }), 0],
    ['one-byte BGZF blocks', bgzfBlock('a'), 1],
  ])('of %s is reported in order, and few are held at once', async (_, member, length) => {
    const { name, extra } = tryDecompress(member).header;
    const field = name ?? extra;
    const offsets = [];
    let [reported, mostAtOnce] = [0, 0];
    await decompressAsync('gzip', repeated(member), {
      ...where,
      onMember: (header, ...both) => offsets.push(`${header.name ?? header.extra},${both}`),
      onProgress() {
        mostAtOnce = Math.max(mostAtOnce, offsets.length - reported);
        reported = offsets.length;
      },
    });
    const expected = Array.from(
      { length: COUNT },
      (_, n) => `${field},${n * member.length},${n * length}`,
    );
    expect(offsets.join(' ')).toBe(expected.join(' '));
    expect(mostAtOnce).toBeLessThan(2000);
  });
});

describe.each([compressChunks, decompressChunks])('a source is closed (%#)', (convert) => {
  const silent = () => new Readable({ read() {} });

  test('when the consumer leaves before the first read, or within one', async () => {
    const [unread, stalled] = [silent(), silent()];
    await convert('gzip', unread).return();
    const chunks = convert('gzip', stalled);
    const pending = chunks.next();
    await expect(chunks.throw('stop')).rejects.toBe('stop');
    expect([unread.destroyed, stalled.destroyed, (await pending).done]).toEqual([true, true, true]);
  });

  test('on an abort before the call, or within a read', async () => {
    const [stalled, unread] = [silent(), silent()];
    const controller = new AbortController();
    const { signal } = controller;
    const pending = convert('gzip', stalled, { signal }).next();
    await new Promise(setImmediate);
    controller.abort('stop');
    await expect(pending).rejects.toBe('stop');
    await expect(convert('gzip', unread, { signal }).next()).rejects.toBe('stop');
    expect([stalled.destroyed, unread.destroyed]).toEqual([true, true]);
  });
});

test('compressChunks delivers a finished segment while its source pauses', async () => {
  async function* source() {
    yield* [MEBIBYTE, MEBIBYTE, 'a'];
    await new Promise(() => {});
  }
  const chunks = compressChunks('raw', source(), { ...mocked, workers: 4 });
  const packed = join((await chunks.next()).value, (await chunks.next()).value);
  const finishFlush = zlib.constants.Z_SYNC_FLUSH;
  assertSame(zlib.inflateRawSync(packed, { finishFlush }), join(MEBIBYTE, MEBIBYTE));
  await chunks.return();
});

describe('the pool', () => {
  test.each([1, 2])('a long call on one worker lets a small one by (%i)', async (workers) => {
    const options = { createWorker: factory(mockWebWorker), level: 1 };
    const onProgress = vi.fn();
    const long = compressAsync('raw', new Uint8Array(5e6), { ...options, workers: 1, onProgress });
    await compressAsync('raw', MEBIBYTE, { ...options, workers });
    expect(onProgress.mock.calls.length).toBeLessThanOrEqual(1);
    await long;
  });

  test('uses its shared buffers again, however many calls there are', async () => {
    const made = vi.fn();
    const construct = (Memory, [size]) => (made(), new Memory(size));
    vi.stubGlobal('SharedArrayBuffer', new Proxy(SharedArrayBuffer, { construct }));
    const options = { createWorker: factory(mockWebWorker), workers: 2, level: 1 };
    const calls = Array.from({ length: 12 }, () => compressAsync('raw', MEBIBYTE, options));
    await Promise.all(calls).finally(vi.unstubAllGlobals);
    expect(made.mock.calls.length).toBeLessThanOrEqual(6);
  });

  test('an abort ends the workers that are at its jobs', async () => {
    const stuck = () => Object.assign(mockWebWorker(), { postMessage() {}, terminate: vi.fn() });
    const controller = new AbortController();
    const options = { createWorker: factory(stuck), signal: controller.signal };
    const call = compressAsync('raw', MEBIBYTE, options);
    await settle();
    controller.abort('stop');
    await expect(call).rejects.toBe('stop');
    expect(options.createWorker.made[0].terminate).toHaveBeenCalledOnce();
  });
});
