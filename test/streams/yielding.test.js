// Long work lets other tasks run. The clock is made to race, so that no test depends on speed.

import { execFileSync } from 'node:child_process';
import { promisify } from 'node:util';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { AsyncReader, Decompressor } from 'zflate';
import { createDecompressStream } from 'zflate/node';
import { inflateRaw } from 'zflate/node-zlib';
import { buildIndex, readAt } from 'zflate/seek';
import { CompressionStream, DecompressionStream } from 'zflate/web';
import { assertSame, chunked, fromHex, gather, join, noise } from '../helpers/data.js';
import { ROOT } from '../helpers/files.js';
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
  vi.useRealTimers();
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

function unsupported() {
  throw new Error('This is not supported in the edge runtime.');
}

/** The globals in which other runtimes differ from Node. */
const RUNTIMES = {
  'a browser': { setImmediate: undefined },
  "Next.js's edge runtime": { setImmediate: unsupported, MessageChannel: unsupported },
  "Jest's jsdom": { setImmediate: undefined, MessageChannel: undefined },
  'React Native': {
    setImmediate: queueMicrotask,
    MessageChannel: undefined,
    process: Object.create(process, { getBuiltinModule: { value: undefined } }),
  },
  'a test that has stopped the timers': { setImmediate: () => ({}), setTimeout: () => ({}) },
  "such a test in Jest's jsdom": {
    setImmediate: undefined,
    MessageChannel: undefined,
    setTimeout: () => 1,
  },
};

describe.each([
  ['a Node stream', async (input) => join(await gather(createDecompressStream('raw').end(input)))],
  ['zflate/node-zlib', promisify(inflateRaw)],
  ['an AsyncReader', (input) => new AsyncReader(new Decompressor('raw'), input).readAll()],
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

  test.each(Object.keys(RUNTIMES))('in %s', async (runtime) => {
    for (const [name, value] of Object.entries(RUNTIMES[runtime])) vi.stubGlobal(name, value);
    const { result, turns } = await countingTurns(() => decode(stream));
    assertSame(result, data);
    expect(turns).toBeGreaterThanOrEqual(4);
  });
});

test("Vitest's fake timers are left with nothing to run", async () => {
  vi.useFakeTimers();
  assertSame(await promisify(inflateRaw)(stream), data);
  expect(vi.getTimerCount()).toBe(0);
});

test.each(['before', 'after'])(
  "zflate/node-zlib calls back, and the process ends, with Node's timers mocked %s the import",
  (when) => {
    const enable = "(await import('node:test')).mock.timers.enable();";
    const program = `
      ${when === 'before' ? enable : ''}
      const { gzip, gunzip } = await import('zflate/node-zlib');
      ${when === 'after' ? enable : ''}
      gzip('tide'.repeat(1e5), (_, packed) => gunzip(packed, (_, text) => console.log(text.length)));`;
    const options = { cwd: ROOT, encoding: 'utf8', stdio: 'pipe', timeout: 100_000 };
    expect(execFileSync(process.execPath, ['--input-type=module', '-e', program], options)).toMatch(
      /^400000$/m,
    );
  },
);

test('readAt yields within one span', async () => {
  const { result, turns } = await countingTurns(() => readAt(stream, index, 0, Infinity));
  assertSame(result, data);
  expect(turns).toBeGreaterThanOrEqual(4);
});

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
