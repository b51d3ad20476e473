import { expect, test, vi } from 'vitest';
import { buildIndex, parseIndex, readAt, serializeIndex } from 'zflate/seek';
import { assertSame, join, text } from '../helpers/data.js';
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
