// Real packages that use zlib, with zflate/node-zlib in its place: in Node, and bundled in Chromium.

import { cpSync, readFileSync } from 'node:fs';
import native from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { readingCase } from '../node-zlib/sequences.js';
import { assertSame, chunked, createRandom, mixture, sha256 } from '../helpers/data.js';
import { ROOT } from '../helpers/files.js';
import { bundle, NODE_ZLIB_ALIASES, withScript } from './browser.js';
import { createProject } from './project.js';

const project = createProject();
const { root, run, write } = project;

beforeAll(() => {
  project.install({
    dependencies: {
      zflate: project.pack(),
      'adm-zip': '0.6.1',
      pdfkit: '0.21.0',
      // Later versions do without zlib in browsers.
      'pdfkit-with-zlib': 'npm:pdfkit@0.17.2',
      pngjs: '7.0.0',
      tar: '7.5.24',
      ws: '8.23.4',
      yauzl: '3.4.0',
      yazl: '3.3.1',
      // The stand-ins for Node's modules.
      assert: '2.1.0',
      buffer: '6.0.3',
      events: '3.3.0',
      process: '0.11.10',
      'stream-browserify': '3.0.0',
      'stream-browserify-2': 'npm:stream-browserify@2.0.2',
      util: '0.12.5',
    },
  });
  cpSync(`${ROOT}test/package/work/zlib`, root, { recursive: true });
  write('process-global.js', "export { default as process } from 'process';");
  write('buffer-global.js', "export { Buffer } from 'buffer';");
  write('empty.cjs', '');
});

test.each([
  ['tar.js', ['tar']],
  ['pngjs.js', ['pngjs']],
  ['ws.js', ['ws']],
  ['zip.js', ['yauzl', 'yazl', 'adm-zip']],
  ['pdfkit.js', ['pdfkit', 'png-js']],
])('%s does its job in Node', (script, users) => {
  const lines = run(process.execPath, ['--import', './redirect.js', script]).split('\n');
  expect(lines).toEqual(expect.arrayContaining(users.map((user) => `${user} got zflate`)));
  expect(lines.at(-1)).toBe('done');
});

test.each(['pngjs.js', 'pdfkit.js'])('%s does its job in Chromium', async (script) => {
  const inputs = bundle(project, script, {
    alias: { ...NODE_ZLIB_ALIASES, pdfkit: 'pdfkit-with-zlib', fs: './empty.cjs' },
    inject: ['process-global.js', 'buffer-global.js'],
    define: { global: 'globalThis', __dirname: '""' },
  });
  expect(inputs).toContainEqual(expect.stringContaining('zflate/dist/node-zlib'));
  expect(inputs).not.toContainEqual(expect.stringMatching(/node_modules\/(pako|browserify-zlib)/));
  await withScript(project, 'bundle.js', (page) =>
    expect.poll(() => page.evaluate(() => globalThis.outcome), { timeout: 30_000 }).toBe('done'),
  );
});

describe.each(['stream-browserify', 'stream-browserify-2'])('on %s and buffer', (stream) => {
  let ours;

  beforeAll(async () => {
    write('entry.js', "export * from 'zlib';");
    bundle(project, 'entry.js', {
      alias: { ...NODE_ZLIB_ALIASES, stream },
      inject: ['process-global.js'],
      define: { global: 'globalThis' },
    });
    ours = await import(
      `data:text/javascript;base64,${readFileSync(`${root}/bundle.js`, 'base64')}`
    );
  });

  /** Resolves at 'close'. The stand-ins order events in their own way, so that is left out. */
  function outcome(engine, chunks) {
    const [output, events] = [[], []];
    engine.on('data', (chunk) => output.push(chunk));
    engine.on('error', (error) => events.push(error.code, error.message));
    engine.on('end', () => events.push(engine.bytesWritten, sha256(Buffer.concat(output))));
    for (const chunk of chunks) engine.write(chunk);
    engine.end();
    return new Promise((resolve) => engine.on('close', () => setTimeout(resolve, 0, events)));
  }

  test('generated input ends as it does in Node', async () => {
    const random = createRandom(3);
    for (let count = 0; count < 200; count++) {
      const { name, options, input } = readingCase(random);
      const chunks = chunked(input, () => 1 + random(input.length));
      expect(await outcome(ours[name](options), chunks), `case ${count}`).toEqual(
        await outcome(native[name](options), chunks),
      );
    }
  });

  test('a slow reader gets everything, and close calls back', async () => {
    const data = mixture(300_000);
    const [gzip, gunzip, output] = [ours.createGzip(), ours.createGunzip(), []];
    gzip.pipe(gunzip).on('data', (chunk) => {
      output.push(chunk);
      gunzip.pause();
      setTimeout(() => gunzip.resume());
    });
    gzip.write(data);
    await new Promise((resolve) => gzip.params(1, 0, resolve));
    gzip.end(data);
    await new Promise((resolve) => gunzip.on('close', resolve));
    assertSame(Buffer.concat(output), Buffer.concat([data, data]));
    for (const engine of [gunzip, ours.createGzip()]) {
      await new Promise((resolve) => engine.close(resolve));
    }
  });
});
