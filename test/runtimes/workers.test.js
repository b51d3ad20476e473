// zflate/workers in Chromium: from the page's origin and from another, with and without shared memory.

import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { bgzfBlocks } from '../helpers/bgzf.js';
import { withPage } from '../helpers/browser.js';
import { join, sha256, text } from '../helpers/data.js';
import { ROOT, scratchDirectory } from '../helpers/files.js';
import { nativeCompress } from '../helpers/native.js';

const data = Buffer.alloc(9_000_000, text(300_000));
const FILES = {
  '/': '<!doctype html><link rel="icon" href="data:,">',
  '/bgzf': join(bgzfBlocks(data)),
  '/zlib': nativeCompress('zlib', data, { level: 1 }),
};

/** Serves the files above, and the build under /zflate/. Resolves to the origin. */
async function serve(headers) {
  const server = createServer(({ url }, response) => {
    const isScript = url.startsWith('/zflate/');
    response.writeHead(200, {
      'Content-Type': isScript ? 'text/javascript' : 'text/html',
      ...headers,
    });
    response.end(isScript ? readFileSync(`${ROOT}dist/${basename(url)}`) : FILES[url]);
  }).listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

/** Runs in the page. */
async function decodeAll(origin) {
  const { workers, seek } = await globalThis.load(origin);
  const digest = async (chunks) => {
    const hash = await crypto.subtle.digest('SHA-256', await new Blob(chunks).arrayBuffer());
    return Array.from(new Uint8Array(hash), (byte) => byte.toString(16).padStart(2, '0')).join('');
  };
  const answered = new Set();
  globalThis.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener('message', ({ data }) => data.outcome?.length && answered.add(this));
    }
  };
  const results = [];
  const record = async (chunks) => {
    results.push([await digest(chunks), answered.size]);
    answered.clear();
  };
  const options = { workers: 2 };

  const whole = await workers.decompressAsync('gzip', await (await fetch('/bgzf')).blob(), options);
  await record([whole]);

  const stream = await (await fetch('/zlib')).arrayBuffer();
  const index = await seek.buildIndex(stream);
  const chunks = [];
  for await (const chunk of workers.decompressChunks('zlib', stream, { ...options, index })) {
    chunks.push(chunk);
  }
  await record(chunks);

  const packed = await workers.compressAsync('gzip', whole, { ...options, level: 1 });
  const native = new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip'));
  await record([await new Response(native).arrayBuffer()]);
  return { results, shared: 'SharedArrayBuffer' in globalThis };
}

const ISOLATED = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

test('all workers take part, wherever the policy lets them start', async () => {
  const cdn = await serve({ 'Access-Control-Allow-Origin': '*' });
  const policy = (workers) => ({
    'Content-Security-Policy': `script-src 'self' ${cdn}; worker-src ${workers}`,
  });
  const settings = [
    { headers: policy("'self'"), from: '', workers: 2, shared: false },
    { headers: ISOLATED, from: '', workers: 2, shared: true },
    { headers: {}, from: cdn, workers: 2, shared: false },
    { headers: { ...policy(`blob: ${cdn}`), ...ISOLATED }, from: cdn, workers: 2, shared: true },
    { headers: policy("'self'"), from: cdn, workers: 0, shared: false },
  ];
  const blank = `${scratchDirectory()}/index.html`;
  writeFileSync(blank, FILES['/']);
  await withPage({ '/': blank }, async (first) => {
    for (const { headers, from, workers, shared } of settings) {
      const page = await first.context().browser().newPage();
      await page.goto(await serve(headers));
      // As a string, since the test runner would rewrite import().
      await page.evaluate(`globalThis.load = async (origin) => ({
        workers: await import(origin + '/zflate/workers.js'),
        seek: await import(origin + '/zflate/seek.js'),
      }); 0`);
      const results = new Array(3).fill([sha256(data), workers]);
      expect(await page.evaluate(decodeAll, from), JSON.stringify({ headers, from })).toEqual({
        results,
        shared,
      });
      await page.close();
    }
  });
});
