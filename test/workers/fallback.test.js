// What a call does when its workers fail to start, start late, or never say a word.

import { execFileSync } from 'node:child_process';
import { Worker } from 'node:worker_threads';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { compressAsync, decompressAsync } from 'zflate/workers';
import * as inline from '../../src/workers/index-inline.ts';
import * as web from '../../src/workers/index.ts';
import { assertSame, noise } from '../helpers/data.js';
import { ROOT } from '../helpers/files.js';
import { nativeCompress, nativeDecompress } from '../helpers/native.js';
import { factory, mockWebWorker } from './support.js';

const data = noise(2_200_000, 1, 16);
const stream = nativeCompress('gzip', data, { level: 1 });
const refusal = new Error('The policy forbids it.');
const refuse = () => {
  throw refusal;
};
const silentWorker = () => Object.assign(new EventTarget(), { postMessage() {}, terminate() {} });

/** Runs both directions, one after the other, and gives what `onFallback` heard in each. */
async function causes(options, api = { compressAsync, decompressAsync }) {
  const [packing, unpacking] = [vi.fn(), vi.fn()];
  const packed = await api.compressAsync('gzip', data, {
    ...options,
    level: 1,
    onFallback: packing,
  });
  assertSame(nativeDecompress('gzip', packed), data);
  assertSame(
    await api.decompressAsync('gzip', stream, { ...options, onFallback: unpacking }),
    data,
  );
  return [packing, unpacking].map(({ mock }) => mock.calls.flat());
}

const onceEach = (message) => new Array(2).fill([expect.objectContaining({ message })]);

afterEach(() => vi.useRealTimers());

describe('onFallback is called once, with the cause', () => {
  test('if createWorker throws', async () => {
    expect(await causes({ createWorker: refuse, workers: 3 })).toEqual([[refusal], [refusal]]);
  });

  test.each([
    ['is missing', () => new Worker(`${ROOT}missing.js`), /before it was ready.*missing\.js/],
    ['is empty', () => new Worker('', { eval: true }), /imports 'zflate\/workers\/worker'/],
  ])("if the worker's file %s", async (_, createWorker, message) => {
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    expect(await causes({ createWorker, workers: 1 })).toEqual(
      onceEach(expect.stringMatching(message)),
    );
  });

  test.each([
    ['the web', web],
    ['React Native', inline],
  ])('if the entry for %s finds no Worker', async (_, api) => {
    expect(await causes({}, api)).toEqual(onceEach('This platform has no workers.'));
  });

  test('if the workers stay silent, which only the first call waits for', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    const createWorker = factory(silentWorker);
    const heard = causes({ createWorker, workers: 2 });
    vi.advanceTimersByTime(1000);
    expect(await heard).toEqual(onceEach(expect.stringContaining('not said that it is ready')));
    expect(createWorker.made).toHaveLength(2);
  });
});

describe('onFallback is not called', () => {
  test('if no worker was wanted', async () => {
    expect(await causes({ createWorker: refuse, workers: 0 })).toEqual([[], []]);
    const onFallback = vi.fn();
    await compressAsync('gzip', 'small', { createWorker: refuse, onFallback });
    expect(onFallback).not.toHaveBeenCalled();
  });

  test('if only some of the workers start', async () => {
    const createWorker = factory(() => (createWorker.made.length ? refuse() : mockWebWorker()));
    expect(await causes({ createWorker, workers: 3 })).toEqual([[], []]);
  });

  test('if a late worker joins in', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    const worker = mockWebWorker();
    const listeners = [];
    const { addEventListener } = worker;
    worker.addEventListener = (...listener) => listeners.push(listener);
    const onProgress = () => {
      for (const listener of listeners.splice(0)) addEventListener.apply(worker, listener);
      worker.dispatchEvent(new MessageEvent('message', { data: { ready: true } }));
    };
    const onFallback = vi.fn();
    const options = { createWorker: () => worker, workers: 1, level: 1, onProgress, onFallback };
    const packed = compressAsync('gzip', data, options);
    vi.advanceTimersByTime(1000);
    assertSame(nativeDecompress('gzip', await packed), data);
    expect([worker.jobs.length, onFallback.mock.calls]).toEqual([1, []]);
  });
});

test('what onFallback throws ends the call', async () => {
  const options = { createWorker: refuse, level: 1, onFallback: refuse };
  await expect(compressAsync('gzip', data, options)).rejects.toBe(refusal);
});

test('a silent worker does not keep a process alive', () => {
  const script = `import { Worker } from 'node:worker_threads';
    import { compressAsync } from 'zflate/workers';
    const createWorker = () => new Worker('setInterval(() => {}, 999)', { eval: true, execArgv: [] });
    await compressAsync('gzip', new Uint8Array(2e5), { createWorker, onFallback: console.log });`;
  const options = { cwd: ROOT, encoding: 'utf8', timeout: 100_000 };
  expect(execFileSync(process.execPath, ['--input-type=module', '-e', script], options)).toMatch(
    'not said that it is ready',
  );
});
