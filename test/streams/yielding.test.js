// Long work lets other tasks run. The clock is made to race, so that no test depends on speed.

import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { AsyncReader, Decompressor } from 'zflate';
import { createDecompressStream } from 'zflate/node';
import { buildIndex, readAt } from 'zflate/seek';
import { CompressionStream, DecompressionStream } from 'zflate/web';
import { assertSame, chunked, fromHex, gather, join, noise } from '../helpers/data.js';
import { nativeCompress, nativeDecodeSoFar } from '../helpers/native.js';

const data = noise(600_000);
const stream = nativeCompress('raw', data, { level: 0 });
const index = await buildIndex(stream);
/** Empty stored blocks: much input, and no output. */
const flood = join(Buffer.alloc(600_000, fromHex('000000ffff')), fromHex('0300'));
const { setImmediate } = globalThis;

beforeEach(() => {
  let now = 0;
  vi.spyOn(Date, 'now').mockImplementation(() => (now += 100));
});
afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

/** The result of `work`, and how often the event loop turned meanwhile. */
async function countingTurns(work) {
  let turns = 0;
  let immediate;
  const count = () => {
    turns++;
    immediate = setImmediate(count);
  };
  immediate = setImmediate(count);
  const result = await work();
  clearImmediate(immediate);
  return { result, turns };
}

const readAll = (input) => new AsyncReader(new Decompressor('raw'), input).readAll();

describe.each([
  ['a Node stream', async (input) => join(await gather(createDecompressStream('raw').end(input)))],
  ['an AsyncReader', readAll],
  [
    'a web stream',
    async (input) =>
      join(
        await gather(
          ReadableStream.from([input]).pipeThrough(new DecompressionStream('deflate-raw')),
        ),
      ),
  ],
])('%s yields within one chunk', (_, decode) => {
  test.each([
    ['that has output', stream, data],
    ['that has none', flood, new Uint8Array(0)],
  ])('%s', async (_, input, expected) => {
    const { result, turns } = await countingTurns(() => decode(input));
    assertSame(result, expected);
    expect(turns).toBeGreaterThanOrEqual(4);
  });
});

test('readAt yields within one span', async () => {
  const { result, turns } = await countingTurns(() => readAt(stream, index, 0, Infinity));
  assertSame(result, data);
  expect(turns).toBeGreaterThanOrEqual(4);
});

test.each([[['setImmediate']], [['setImmediate', 'MessageChannel']]])(
  'an engine without %j yields too',
  async (missing) => {
    for (const name of missing) vi.stubGlobal(name, undefined);
    const { result, turns } = await countingTurns(() => readAll(stream));
    assertSame(result, data);
    expect(turns).toBeGreaterThanOrEqual(1);
  },
);

test("a web stream's flush comes after the writes that are still queued", async () => {
  const pair = new CompressionStream('deflate-raw', { level: 0 });
  const chunks = [];
  pair.readable.pipeTo(new WritableStream({ write: (chunk) => chunks.push(chunk) }));
  const writer = pair.writable.getWriter();
  for (const chunk of chunked(data, 500)) writer.write(chunk);
  await pair.flush();
  await new Promise((resolve) => setTimeout(resolve));
  assertSame(nativeDecodeSoFar('raw', join(chunks)), data);
});
