import { describe, expect, test, vi } from 'vitest';
import { gzip, toText, tryDecompress } from 'zflate';
import { CompressionStream, DecompressionStream } from 'zflate/web';
import { assertSame, bytesOf, chunked, gather, join, mixture, settle } from '../helpers/data.js';
import { nativeCompress, nativeDecodeSoFar, nativeDecompress } from '../helpers/native.js';

const data = mixture(300_000);
const through = async (chunks, ...pairs) =>
  join(
    await gather(
      pairs.reduce((stream, pair) => stream.pipeThrough(pair), ReadableStream.from(chunks)),
    ),
  );
const bomb = gzip(new Uint8Array(20_000_000), { level: 1 });

describe.each([
  ['gzip', 'gzip'],
  ['deflate', 'zlib'],
  ['deflate-raw', 'raw'],
])('%s', (name, format) => {
  const stream = nativeCompress(format, data);

  test('goes both ways with node:zlib', async () => {
    assertSame(
      nativeDecompress(format, await through(chunked(data, 7777), new CompressionStream(name))),
      data,
    );
    assertSame(await through(chunked(stream, 7777), new DecompressionStream(name)), data);
    expect(
      await through([], new CompressionStream(name), new DecompressionStream(name)),
    ).toHaveLength(0);
  });

  test.each([
    ['TRUNCATED', [stream.subarray(0, -1)]],
    ['TRUNCATED', []],
    ['TRAILING', [join(stream, Uint8Array.of(0))]],
    ['TRAILING', [stream, stream]],
  ])('%s is a TypeError (%#)', async (code, chunks) => {
    await expect(through(chunks, new DecompressionStream(name))).rejects.toMatchObject({
      name: 'TypeError',
      code,
      cause: { code },
    });
  });
});

describe.each([CompressionStream, DecompressionStream])('%o', (Pair) => {
  test.each([
    ['text'],
    [undefined],
    [[1]],
    [new SharedArrayBuffer(1)],
    [new Uint8Array(new SharedArrayBuffer(1))],
  ])('refuses the chunk %o on both sides', async (chunk) => {
    const { readable, writable } = new Pair('gzip');
    await expect(writable.getWriter().write(chunk)).rejects.toThrow(TypeError);
    await expect(readable.getReader().read()).rejects.toThrow(TypeError);
  });

  test('refuses an unknown format', () => {
    for (const format of ['zlib', undefined]) expect(() => new Pair(format)).toThrow(TypeError);
  });
});

test('options reach the codec', async () => {
  expect(
    tryDecompress(
      await through([data], new CompressionStream('gzip', { level: 9, header: { name: 'n' } })),
    ).header,
  ).toMatchObject({ name: 'n', extraFlags: 2 });
  const dictionary = 'the tide';
  assertSame(
    await through(
      [data],
      new CompressionStream('deflate', { dictionary }),
      new DecompressionStream('deflate', { dictionary }),
    ),
    data,
  );
  expect(
    toText(
      await through([gzip('a'), gzip('b')], new DecompressionStream('gzip', { multiMember: true })),
    ),
  ).toBe('ab');
  await expect(
    through([bomb], new DecompressionStream('gzip', { maxOutputLength: 9 })),
  ).rejects.toMatchObject({ code: 'LIMIT' });
  expect(() => new CompressionStream('gzip', { flush: 'finish' })).toThrow(/flush/);
});

test.each([{ flush: 'sync' }, undefined])(
  'an event does not stall, with %o or a call of flush',
  async (options) => {
    const pair = new CompressionStream('deflate-raw', options);
    const [writer, reader] = [pair.writable.getWriter(), pair.readable.getReader()];
    writer.write(bytesOf('data: 1\n\n'));
    if (!options) await pair.flush();
    expect(toText(nativeDecodeSoFar('raw', (await reader.read()).value))).toBe('data: 1\n\n');
    await writer.close();
    await pair.flush();
  },
);

test('a bomb is decoded only as it is read', async () => {
  const onMember = vi.fn();
  const { readable, writable } = new DecompressionStream('gzip', { multiMember: true, onMember });
  const written = vi.fn();
  writable
    .getWriter()
    .write(join(gzip(new Uint8Array(500_000)), bomb))
    .then(written, () => {});
  const reader = readable.getReader();
  expect((await reader.read()).value).toHaveLength(65536);
  await settle();
  expect([onMember.mock.calls.length, written.mock.calls.length]).toEqual([1, 0]);
});

test('the data before a fault is read first', async () => {
  const { readable, writable } = new DecompressionStream('gzip');
  await expect(writable.getWriter().write(join(gzip('abc'), 'junk'))).rejects.toThrow(TypeError);
  const reader = readable.getReader();
  expect(toText((await reader.read()).value)).toBe('abc');
  await expect(reader.read()).rejects.toThrow(TypeError);
});

test('cancelling reaches the source, even in the middle of a chunk', async () => {
  const cancel = vi.fn();
  const source = new ReadableStream({ pull: (controller) => controller.enqueue(bomb), cancel });
  const reader = source.pipeThrough(new DecompressionStream('gzip')).getReader();
  await reader.read();
  await reader.cancel('enough');
  await vi.waitFor(() => expect(cancel).toHaveBeenCalledWith('enough'));
});

test('aborting reaches the reader, even in the middle of a chunk', async () => {
  const { readable, writable } = new DecompressionStream('gzip');
  const writer = writable.getWriter();
  const writing = writer.write(bomb).catch((reason) => reason);
  await settle();
  await writer.abort('stop').catch(() => {});
  expect(await writing).toBe('stop');
  await expect(readable.getReader().read()).rejects.toBe('stop');
});

describe.each([
  [CompressionStream, data, (output) => nativeDecompress('gzip', output)],
  [DecompressionStream, nativeCompress('gzip', data), (output) => output],
])('%o', (Pair, input, plain) => {
  test.each([
    ['reused', (chunk) => chunk.fill(0)],
    ['transferred', ({ buffer }) => structuredClone(buffer, { transfer: [buffer] })],
  ])('a chunk may be %s as soon as write returns', async (_, spoil) => {
    const { readable, writable } = new Pair('gzip');
    const writer = writable.getWriter();
    for (const part of chunked(input, 30_000)) {
      const chunk = part.slice();
      writer.write(chunk);
      spoil(chunk);
    }
    writer.close();
    assertSame(plain(join(await gather(readable))), data);
  });

  test('a write after close is refused, and adds nothing', async () => {
    const { readable, writable } = new Pair('gzip');
    const writer = writable.getWriter();
    writer.write(input);
    writer.close();
    await expect(writer.write(input)).rejects.toThrow(TypeError);
    assertSame(plain(join(await gather(readable))), data);
  });

  test('has the tag of its kind', () => {
    expect(String(new Pair('gzip'))).toBe(`[object ${Pair.name}]`);
  });
});

test.each([false, true])(
  'close and then at once cancel both fulfil (started: %s)',
  async (wait) => {
    const { readable, writable } = new CompressionStream('gzip');
    if (wait) await settle();
    const outcomes = [writable.getWriter().close(), readable.cancel('enough')];
    await expect(Promise.all(outcomes)).resolves.toEqual([undefined, undefined]);
  },
);

test('close fails after cancel, and a cancel after it hides no cut', async () => {
  const [compressing, decompressing] = [
    new CompressionStream('gzip'),
    new DecompressionStream('gzip'),
  ];
  await settle();
  compressing.readable.cancel('enough');
  await expect(compressing.writable.close()).rejects.toThrow(TypeError);
  const closing = decompressing.writable.close();
  decompressing.readable.cancel('enough');
  await expect(closing).rejects.toMatchObject({ code: 'TRUNCATED' });
});

test("truncation: 'ignore' reads a cut stream, and an empty one", async () => {
  const lenient = () => new DecompressionStream('gzip', { truncation: 'ignore' });
  assertSame(await through([nativeCompress('gzip', data).subarray(0, -8)], lenient()), data);
  expect(await through([], lenient())).toHaveLength(0);
});
