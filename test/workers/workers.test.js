import { execFileSync } from 'node:child_process';
import { describe, expect, test, vi } from 'vitest';
import { adler32, deflate, gzip, toText, ZflateError } from 'zflate';
import { buildIndex } from 'zflate/seek';
import * as api from 'zflate/workers';
import {
  assertSame,
  chunked,
  gather,
  join,
  mixture,
  noise,
  settle,
  text,
} from '../helpers/data.js';
import { ROOT } from '../helpers/files.js';
import { FORMATS, nativeCompress, nativeDecompress } from '../helpers/native.js';
import { DEFLATE64 } from '../helpers/rfc1951.js';
import { StreamBuilder } from '../helpers/stream-builder.js';
import { factory, mockWebWorker } from './support.js';

const data = join(text(1_500_000), mixture(1_700_000));
const stream = nativeCompress('gzip', data);

const shared = { createWorker: factory() };

describe('compressing', () => {
  test.each(FORMATS)(
    '%s is one ordinary stream, the same from any number of workers and any chunking',
    async (format) => {
      const options = { level: 1, dictionary: format === 'gzip' ? undefined : text(999) };
      const expected = await api.compressAsync(format, data, { ...options, workers: 0 });
      assertSame(nativeDecompress(format, expected, options), data);
      for (const more of [{}, { ...shared, workers: 3 }, { createWorker: mockWebWorker }]) {
        assertSame(await api.compressAsync(format, data, { ...options, ...more }), expected);
      }
      assertSame(
        join(
          await gather(
            api.compressChunks(format, chunked(data, 77_777), { ...options, ...shared }),
          ),
        ),
        expected,
      );
      expect(data.byteLength).toBe(3_200_000);
    },
  );

  test('costs little in size, and reports progress', async () => {
    const onProgress = vi.fn();
    const result = await api.compressAsync('gzip', data, { ...shared, onProgress });
    expect(result.length).toBeLessThan(1.005 * gzip(data).length);
    expect(onProgress.mock.calls.map(([{ bytesRead }]) => bytesRead)).toEqual([
      2 ** 20,
      2 ** 21,
      3 * 2 ** 20,
      data.length,
    ]);
    expect(onProgress.mock.lastCall[0].bytesWritten).toBe(result.length);
  });

  test('small input starts no worker, and gives what the core gives', async () => {
    const options = { createWorker: factory(), header: { name: 'n' } };
    for (const input of ['', 'the tide'])
      expect(await api.compressAsync('gzip', input, options)).toEqual(gzip(input, options));
    expect(toText(await api.decompressAsync('auto', gzip('a'), options))).toBe('a');
    expect(options.createWorker.made).toEqual([]);
    assertSame(
      nativeDecompress('gzip', await api.compressAsync('gzip', data.subarray(0, 2 ** 20))),
      data.subarray(0, 2 ** 20),
    );
  });

  test('reads only a little ahead of a slow consumer, and closes the source when left', async () => {
    let pulled = 0;
    const closed = vi.fn();
    function* endless() {
      try {
        for (; ; pulled++) yield data.subarray(0, 2 ** 20);
      } finally {
        closed();
      }
    }
    const chunks = api.compressChunks('gzip', endless(), { ...shared, workers: 2, level: 1 });
    await chunks.next();
    await settle();
    // Three segments for each worker, and the start of the next.
    expect(pulled).toBeLessThanOrEqual(7);
    await chunks.return();
    expect(closed).toHaveBeenCalledOnce();
  });

  test('takes output, and checks its arguments', async () => {
    const output = new Uint8Array(99);
    expect((await api.compressAsync('zlib', 'a', { output })).buffer).toBe(output.buffer);
    await expect(api.compressAsync('zlib', noise(99), { output })).rejects.toMatchObject({
      code: 'LIMIT',
    });
    for (const name of ['level', 'workers', 'onProgress'])
      await expect(api.compressAsync('gzip', data, { [name]: -9 })).rejects.toThrow(name);
    await expect(api.decompressAsync('zip', stream)).rejects.toThrow(RangeError);
  });
});

describe.each([
  ['a worker thread', shared],
  ['a web worker', { createWorker: mockWebWorker }],
  ['the calling thread', { workers: 0 }],
])('decompressing on %s', (_, where) => {
  test('gives the data, members and progress', async () => {
    const [onMember, onProgress] = [vi.fn(), vi.fn()];
    assertSame(
      await api.decompressAsync('auto', join(stream, gzip('!')), {
        ...where,
        onMember,
        onProgress,
      }),
      join(data, '!'),
    );
    expect(onMember.mock.calls.map((args) => args.slice(1))).toEqual([
      [0, 0],
      [stream.length, data.length],
    ]);
    expect(onProgress.mock.lastCall[0].bytesWritten).toBe(data.length + 1);
    await expect(
      api.decompressAsync('gzip', stream, { ...where, onProgress: () => JSON.parse('') }),
    ).rejects.toThrow(SyntaxError);
  });

  test('errors keep their class and fields', async () => {
    const error = await api
      .decompressAsync('gzip', stream.subarray(0, -1), where)
      .catch((reason) => reason);
    expect([error instanceof ZflateError, error.code, error.offset]).toEqual([
      true,
      'TRUNCATED',
      stream.length - 1,
    ]);
    assertSame(error.partial, data);
    await expect(
      api.decompressAsync('gzip', stream, { ...where, output: new Uint8Array(9) }),
    ).rejects.toMatchObject({ code: 'LIMIT', partial: data.slice(0, 9) });
  });

  test('looks a dictionary up', async () => {
    const needy = deflate(noise(99_000), { dictionary: 'tide' });
    await expect(api.decompressAsync('zlib', needy, where)).rejects.toMatchObject({
      code: 'DICTIONARY',
      dictionaryId: adler32('tide'),
    });
    assertSame(
      await api.decompressAsync('zlib', needy, { ...where, dictionary: () => 'tide' }),
      noise(99_000),
    );
  });

  test('reads Deflate64, with its furthest distances and longest matches', async () => {
    const builder = new StreamBuilder(DEFLATE64).stored(noise(60_000)).stored(noise(5536, 2));
    builder.fixed(true);
    for (let count = 0; count < 35; count++) builder.match(65_538, 65_536).symbol(count);
    for (const byte of noise(3000)) builder.symbol(byte).match(9, 65_536);
    const { bytes, data: content } = builder.end();
    const expected = Uint8Array.from(content);
    assertSame(await api.decompressAsync('deflate64', bytes, where), expected);
    const chunks = api.decompressChunks('deflate64', chunked(bytes, 9999), where);
    assertSame(join(await gather(chunks)), expected);
  });

  test('can be aborted', async () => {
    const controller = new AbortController();
    await expect(
      api.decompressAsync('gzip', stream, {
        ...where,
        signal: controller.signal,
        onProgress: () => controller.abort('stop'),
      }),
    ).rejects.toBe('stop');
    await expect(
      api.compressAsync('gzip', data, { ...where, signal: controller.signal }),
    ).rejects.toBe('stop');
  });
});

test('Deflate64 is decoded by a worker, but cannot be written or indexed', async () => {
  const builder = new StreamBuilder(DEFLATE64).stored(noise(50_000)).fixed(true);
  const createWorker = factory(mockWebWorker);
  await api.decompressAsync('deflate64', builder.match(60_000, 50_000).end().bytes, {
    createWorker,
  });
  expect(createWorker.made[0].replies[1].outcome.state.totalOut).toBe(110_000);
  await expect(api.compressAsync('deflate64', 'a')).rejects.toThrow('only be decompressed');
  await expect(api.compressChunks('deflate64', 'a').next()).rejects.toThrow('only be decompressed');
  const index = await buildIndex(gzip('a'));
  await expect(api.decompressAsync('deflate64', stream, { index })).rejects.toThrow(
    /index.*Deflate64/,
  );
});

test("a cut file's last bytes are not believed to be its size", async () => {
  const cut = Buffer.from(nativeCompress('gzip', noise(900_000), { level: 0 }).subarray(0, 8e5));
  cut.writeUInt32LE(5e8, cut.length - 4);
  const sizes = [];
  const construct = (Bytes, args) => {
    if (typeof args[0] === 'number') sizes.push(args[0]);
    return new Bytes(...args);
  };
  vi.stubGlobal('Uint8Array', new Proxy(Uint8Array, { construct }));
  const call = api.decompressAsync('gzip', cut, { workers: 0 }).finally(vi.unstubAllGlobals);
  await expect(call).rejects.toMatchObject({ code: 'TRUNCATED' });
  expect(Math.max(...sizes)).toBeGreaterThan(7e5);
  expect(Math.max(...sizes)).toBeLessThan(2e6);
});

describe('the pool', () => {
  test('a job that throws in its worker fails the call with the cause', async () => {
    const createWorker = () => {
      const worker = mockWebWorker();
      const { postMessage } = worker;
      worker.postMessage = (job, transfer) => postMessage({ ...job, format: 'zip' }, transfer);
      return worker;
    };
    await expect(api.decompressAsync('gzip', stream, { createWorker })).rejects.toThrow(
      /worker failed.*format/,
    );
  });

  test('is reused, and shared by calls that overlap', async () => {
    const options = { createWorker: factory(), workers: 2, level: 1 };
    await Promise.all([1, 2, 3].map(() => api.compressAsync('raw', data, options)));
    await api.compressAsync('raw', data, options);
    expect(options.createWorker.made).toHaveLength(2);
  });

  test('a worker that dies fails its call, and the next call works', async () => {
    const options = { createWorker: factory(), workers: 1 };
    await api.decompressAsync('gzip', stream, options);
    const doomed = api.compressAsync('gzip', data, { ...options, level: 12 });
    await settle();
    options.createWorker.made[0].terminate();
    await expect(doomed).rejects.toThrow('worker died');
    assertSame(await api.decompressAsync('gzip', stream, options), data);
    await options.createWorker.made.at(-1).terminate();
    assertSame(await api.decompressAsync('gzip', stream, options), data);
  });

  test('with no workers, the calling thread lets others run', async () => {
    let ticks = 0;
    const timer = setInterval(() => ticks++);
    await api.compressAsync('gzip', data.subarray(0, 1_200_000), { workers: 0, level: 10 });
    clearInterval(timer);
    expect(ticks).toBeGreaterThan(1);
  });

  test('keeps a process alive while it works, and no longer', () => {
    const script = `import { compressAsync } from 'zflate/workers';
      let workers = 0;
      process.on('worker', () => workers++);
      for (const round of [1, 2]) await compressAsync('gzip', new Uint8Array(3e6), { workers: 1 });
      console.log(workers);`;
    expect(
      execFileSync(process.execPath, ['--input-type=module', '-e', script], {
        cwd: ROOT,
        encoding: 'utf8',
        timeout: 60_000,
      }).trim(),
    ).toBe('1');
  });
});
