// The web entry point's choice of how to start a worker. test/runtimes runs it in a real browser.

import { resolveObjectURL } from 'node:buffer';
import { afterEach, expect, test, vi } from 'vitest';
import { createForeignWorker, isForeign } from '../../src/workers/pool/foreign-worker.ts';

afterEach(() => vi.unstubAllGlobals());

test('only a module from another web origin is foreign', () => {
  vi.stubGlobal('location', { origin: 'https://app.example' });
  expect(isForeign('https://cdn.example/workers.js')).toBe(true);
  expect(isForeign('https://app.example:8443/workers.js')).toBe(true);
  expect(isForeign('https://app.example/lib/workers.js')).toBe(false);
  expect(isForeign('file:///project/workers.js')).toBe(false);
});

test('a foreign worker imports the real file, and frees its address once it is up', async () => {
  vi.stubGlobal(
    'Worker',
    class extends EventTarget {
      constructor(url) {
        super();
        this.url = url;
      }
    },
  );
  const worker = createForeignWorker('./worker-web.js', 'https://cdn.example/z@1/workers.js');
  expect(await resolveObjectURL(worker.url).text()).toBe(
    'import "https://cdn.example/z@1/worker-web.js";',
  );
  worker.dispatchEvent(new Event('message'));
  expect(resolveObjectURL(worker.url)).toBeUndefined();
});
