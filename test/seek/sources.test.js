import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { buildIndex, parseIndex, readAt, serializeIndex } from 'zflate/seek';
import { assertSame, createRandom, join, noise, text } from '../helpers/data.js';
import { FORMATS, nativeCompress, nativeDecodeSoFar } from '../helpers/native.js';

const data = text(20_000);

test.each(FORMATS)("truncation: 'ignore' indexes what a cut %s file holds", async (format) => {
  const stream = nativeCompress(format, data);
  for (const length of [0, 1, 3000, stream.length - 1]) {
    const cut = stream.subarray(0, length);
    await expect(buildIndex(cut)).rejects.toMatchObject({ code: 'TRUNCATED' });
    const index = parseIndex(
      serializeIndex(await buildIndex(cut, { truncation: 'ignore', span: 3000 })),
    );
    assertSame(await readAt(cut, index, 0, Infinity), nativeDecodeSoFar(format, cut));
  }
});

test('progress follows the bytes, in and out, and not the members', async () => {
  const callsFor = async (file) => {
    const onProgress = vi.fn();
    const { size } = await buildIndex(file, { onProgress, span: 2 ** 30 });
    expect(onProgress).toHaveBeenLastCalledWith({ bytesRead: file.length, bytesWritten: size });
    return onProgress.mock.calls.length;
  };
  expect(await callsFor(join(Array(5000).fill(nativeCompress('gzip', 'x'))))).toBe(1);
  expect(await callsFor(nativeCompress('raw', new Uint8Array(18_000_000), { level: 1 }))).toBe(2);
});

test.each([['a path'], [new Map()], [undefined]])('%o is no source', async (source) => {
  await expect(buildIndex(source)).rejects.toThrow(/source must be .*fileSource/);
});

describe('calls that overlap on one source', () => {
  const content = noise(100_000, 1, 16);
  const stream = nativeCompress('raw', content);
  const options = { span: 10_000 };
  const wait = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
  const never = () => new Promise(() => {});
  const copyOf = (offset, length) => stream.slice(offset, offset + length);

  /** A `read` that puts every answer in the same buffer. */
  function intoOneBuffer() {
    const buffer = new Uint8Array(20_000);
    return (offset, length) => {
      const part = copyOf(offset, Math.min(length, buffer.length));
      buffer.set(part);
      return buffer.subarray(0, part.length);
    };
  }

  /** Runs two of `buildIndex` and three of `readAt` at once, and checks them all. */
  async function expectAllRight(source, index) {
    const offsets = [5, 30_000, 80_000];
    const [first, second, ...parts] = await Promise.all([
      buildIndex(source, options),
      buildIndex(source, options),
      ...offsets.map((offset) => readAt(source, index, offset, 15_000)),
    ]);
    for (const built of [first, second]) assertSame(serializeIndex(built), serializeIndex(index));
    offsets.forEach((offset, at) =>
      assertSame(parts[at], content.subarray(offset, offset + 15_000)),
    );
  }

  /** As `expectAllRight`, on a clock that runs as fast as it can. */
  async function expectAllRightInTime(source, index) {
    let isOver = false;
    const checking = expectAllRight(source, index).finally(() => (isOver = true));
    checking.catch(() => {});
    while (!isOver) await vi.advanceTimersToNextTimerAsync();
    await checking;
  }

  function stopTheClock() {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => vi.useRealTimers());
  }

  test.each([
    ['at once', (fill) => fill],
    ['by a promise', (fill) => async (offset, length) => fill(offset, length)],
    ...[10, 5000].flatMap((most) => {
      const random = createRandom(most);
      const late = (value) => wait(random(most)).then(() => value);
      return [
        [
          `up to ${most} ms before it answers`,
          (fill) => (offset, length) => late(fill(offset, length)),
        ],
        [
          `after up to ${most} ms`,
          (fill) => (offset, length) => late().then(() => fill(offset, length)),
        ],
      ];
    }),
  ])('are right if it fills one buffer %s', async (_, delay) => {
    const index = await buildIndex(stream, options);
    stopTheClock();
    await expectAllRightInTime({ size: stream.length, read: delay(intoOneBuffer()) }, index);
  });

  describe.each([
    ['a readAt', (source, index) => void readAt(source, index, 0, 1)],
    ['a buildIndex', (source) => void buildIndex(source)],
    [
      'a buildIndex that is aborted',
      (source) => expect(buildIndex(source, { signal: AbortSignal.timeout(5) })).rejects.toThrow(),
    ],
  ])('after %s that is never answered', (_, getStuck) => {
    async function stuckSource(answer) {
      const index = await buildIndex(stream, options);
      const read = vi.fn(async (...range) => answer(...range)).mockImplementationOnce(never);
      const source = { size: stream.length, read };
      await getStuck(source, index);
      await vi.waitFor(() => expect(read).toHaveBeenCalled(), { interval: 1 });
      stopTheClock();
      return [source, index];
    }

    test.each([
      ['copies', copyOf],
      ['views of the file', (offset, length) => stream.subarray(offset, offset + length)],
    ])('do not wait at all if it gives %s', async (_, answer) => {
      await expectAllRight(...(await stuckSource(answer)));
    });

    test('go on in the end if it has one buffer', async () => {
      await expectAllRightInTime(...(await stuckSource(intoOneBuffer())));
    });
  });

  test('read side by side', async () => {
    const index = await buildIndex(stream, options);
    const source = { size: stream.length, read: vi.fn(never) };
    for (const offset of [0, 50_000]) readAt(source, index, offset, 1);
    await vi.waitFor(() => expect(source.read).toHaveBeenCalledTimes(2), { interval: 1 });
  });
});
