// The script tag and the examples, from the installed package. All but yauzl's run in Chromium.

import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'vite';
import { beforeAll, describe, expect, test } from 'vitest';
import { deflateRaw } from 'zflate';
import { assertSame, join, noise, text } from '../helpers/data.js';
import { ROOT } from '../helpers/files.js';
import { nativeDecompress } from '../helpers/native.js';
import { bundle, withScript } from './browser.js';
import { createProject } from './project.js';

const project = createProject();
const { root, run, write } = project;
const EXAMPLES = './node_modules/zflate/examples';
const JSZIP_ALIASES = { pako: 'zflate/pako', jszip: 'jszip/lib/index.js' };

beforeAll(() => {
  project.install({
    dependencies: {
      zflate: project.pack(),
      '@zip.js/zip.js': '2.25.1',
      jszip: '3.10.2',
      'adm-zip': '0.6.1',
      yauzl: '3.4.0',
    },
  });
});

function writeEntry(example) {
  write('entry.js', `import * as all from '${EXAMPLES}/${example}'; globalThis.example = all;`);
  return 'entry.js';
}

test('the script that unpkg and jsDelivr serve defines zflate', async () => {
  const { unpkg, jsdelivr } = JSON.parse(readFileSync(`${ROOT}package.json`));
  expect(jsdelivr).toBe(unpkg);
  const compress = (page) => page.evaluate(() => [...globalThis.zflate.gzip('the tide rises')]);
  const bytes = await withScript(project, `node_modules/zflate/${unpkg}`, compress, '');
  assertSame(nativeDecompress('gzip', Buffer.from(bytes)), Buffer.from('the tide rises'));
});

test('JSON goes through localStorage and a URL', async () => {
  const state = { title: 'marée 🌊', rows: Array.from({ length: 300 }, (_, id) => ({ id })) };
  bundle(project, writeEntry('saved-state.js'));
  await withScript(project, 'bundle.js', async (page) => {
    const read = () => {
      const { load, stateOf } = globalThis.example;
      return [load('state'), stateOf(location.href)];
    };
    expect(await page.evaluate(read)).toEqual([undefined, undefined]);
    const link = await page.evaluate((state) => {
      globalThis.example.save('state', state);
      return globalThis.example.linkTo(location.href, state);
    }, state);
    expect(link.length).toBeLessThan(JSON.stringify(state).length / 3);
    await page.goto(link);
    await page.reload();
    expect(await page.evaluate(read)).toEqual([state, state]);
  });
});

test('messages of any size go through the two examples for them', async () => {
  write(
    'entry.js',
    `import * as messages from '${EXAMPLES}/messages.js';
    import * as websocket from '${EXAMPLES}/websocket.js';
    globalThis.example = { ...messages, ...websocket };`,
  );
  bundle(project, 'entry.js');
  const messages = ['the tide rises', Buffer.from(text(400_000)).toString(), 'the tide falls'];
  const relay = (messages) => {
    const { createDecoder, createEncoder, createReceiver, createSender } = globalThis.example;
    const packets = [];
    messages.forEach(createSender((packet) => packets.push(packet)));
    const restored = messages.map(createEncoder()).map(createDecoder());
    return [
      packets.map(createReceiver()),
      restored.map((bytes) => new TextDecoder().decode(bytes)),
    ];
  };
  const relayed = await withScript(project, 'bundle.js', (page) => page.evaluate(relay, messages));
  expect(relayed).toEqual([messages, messages]);
});

const bundlers = {
  'zip.js': () => bundle(project, writeEntry('zip-js.js')),
  'JSZip by esbuild': () =>
    bundle(project, writeEntry('jszip.js'), { alias: JSZIP_ALIASES, external: ['stream'] }),
  'JSZip by Vite': () =>
    build({
      root,
      logLevel: 'error',
      resolve: { alias: JSZIP_ALIASES },
      build: {
        outDir: '.',
        emptyOutDir: false,
        rollupOptions: {
          input: `${root}/${writeEntry('jszip.js')}`,
          output: { entryFileNames: 'bundle.js' },
        },
      },
    }),
};

test.each(Object.keys(bundlers))('%s reads and writes a ZIP', async (name) => {
  const AdmZip = createRequire(`${root}/`)('adm-zip');
  const content = Buffer.from(text(200_000));
  const given = new AdmZip();
  given.addFile('folder/tide.txt', content);
  given.addFile('empty', Buffer.alloc(0));

  await bundlers[name]();
  const repack = async (base64) => {
    const { readZip, writeZip } = globalThis.example;
    // Nothing else is left that could do the work.
    delete globalThis.CompressionStream;
    delete globalThis.DecompressionStream;
    const zip = new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]);
    const again = await writeZip(await readZip(zip), 9);
    return [...new Uint8Array(await again.arrayBuffer())];
  };
  const bytes = await withScript(project, 'bundle.js', (page) =>
    page.evaluate(repack, given.toBuffer().toString('base64')),
  );

  const zip = new AdmZip(Buffer.from(bytes));
  expect(zip.readFile('empty')).toHaveLength(0);
  assertSame(zip.readFile('folder/tide.txt'), content);
  // No other compressor would give these very bytes.
  assertSame(
    zip.getEntry('folder/tide.txt').getCompressedData(),
    deflateRaw(content, { level: 9 }),
  );
});

describe('an archive that 7-Zip made with Deflate64', () => {
  // The repeat lies further back than DEFLATE can reach.
  const content = join(noise(50_000), noise(50_000), text(200_000));
  const files = { 'empty.txt': '', 'far.bin': Buffer.from(content).toString('base64') };
  const path = `${root}/deflate64.zip`;

  beforeAll(() => {
    write('empty.txt', '');
    writeFileSync(`${root}/far.bin`, content);
    run('7z', ['a', '-tzip', '-mm=Deflate64', path, ...Object.keys(files)]);
    expect(run('7z', ['l', '-slt', path])).toContain('Method = Deflate64');
    expect(readFileSync(path).length).toBeLessThan(deflateRaw(content).length - 40_000);
  });

  test('is read by zip.js', async () => {
    bundlers['zip.js']();
    const read = async (base64) => {
      const files = await globalThis.example.readZip(new Blob([Uint8Array.fromBase64(base64)]));
      for (const [name, blob] of Object.entries(files))
        files[name] = new Uint8Array(await blob.arrayBuffer()).toBase64();
      return files;
    };
    const archive = readFileSync(path, 'base64');
    expect(await withScript(project, 'bundle.js', (page) => page.evaluate(read, archive))).toEqual(
      files,
    );
  });

  test('is read by yauzl, which reports damage', () => {
    write(
      'unzip.js',
      `import { buffer } from 'node:stream/consumers';
      import { readZip } from '${EXAMPLES}/yauzl.js';
      const files = {};
      for await (const { name, chunks } of readZip(process.argv[2])) {
        files[name] = (await buffer(chunks)).toString('base64');
      }
      console.log(JSON.stringify(files));`,
    );
    expect(JSON.parse(run('node', ['unzip.js', path]))).toEqual(files);
    const damaged = readFileSync(path);
    damaged[20_000] ^= 1;
    writeFileSync(`${root}/damaged.zip`, damaged);
    expect(() => run('node', ['unzip.js', 'damaged.zip'])).toThrow(
      /does not match its CRC-32|ZflateError/,
    );
  });
});
