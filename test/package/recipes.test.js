// Calls the functions of docs/recipes.md, as they are printed: in Chromium, and on its server.

import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import zlib from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchChromium } from '../helpers/browser.js';
import { assertSame, join, text } from '../helpers/data.js';
import { ROOT } from '../helpers/files.js';
import { bundle } from './browser.js';
import { createProject } from './project.js';

const project = createProject();
const RECORDS = Array.from({ length: 3000 }, (_, id) => ({ id, name: `marée 🌊 ${id ** 3}` }));
const PACKED = zlib.gzipSync(JSON.stringify(RECORDS));
const LINES = RECORDS.map((record) => JSON.stringify(record)).join('\n');
let recipes, server, browser, page;

/** By path: the headers and the body of the answer to a request. */
const ANSWERS = {
  '/': () => [{ 'Content-Type': 'text/html' }, '<script type="module" src="/bundle.js"></script>'],
  '/bundle.js': () => [
    { 'Content-Type': 'text/javascript' },
    readFileSync(`${project.root}/bundle.js`),
  ],
  '/plain.json.gz': () => [{}, PACKED],
  '/encoded.json.gz': () => [{ 'Content-Encoding': 'gzip' }, PACKED],
  // 600,000 lines, of which the last has no line break.
  '/huge.ndjson.gz': () => [{}, zlib.gzipSync(Array(200).fill(LINES).join('\n'), { level: 1 })],
  '/echo': async (request) => {
    const value = await recipes.readJsonBody(request);
    return [{}, JSON.stringify({ value, encoding: request.headers['content-encoding'] })];
  },
};

beforeAll(async () => {
  project.install({ dependencies: { zflate: project.pack(), ws: '8.23.4' } });
  const blocks = readFileSync(`${ROOT}docs/recipes.md`, 'utf8').matchAll(/^```js\n([^]*?)^```/gm);
  const exports = [...blocks].map(([, code], index) => {
    project.write(`recipe-${index}.js`, code);
    return `export * from './recipe-${index}.js';`;
  });
  project.write('recipes.js', exports.join('\n'));
  project.write('entry.js', "import * as all from './recipes.js'; globalThis.recipes = all;");
  bundle(project, 'entry.js');
  recipes = await import(`${project.root}/recipes.js`);

  server = createServer(async (request, response) => {
    if (!ANSWERS[request.url]) return response.writeHead(404).end();
    const [headers, body] = await ANSWERS[request.url](request);
    response.writeHead(200, headers).end(body);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  browser = await launchChromium();
  page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
});

afterAll(async () => {
  await browser?.close();
  server?.close();
});

test('each recipe has a test below', () => {
  expect(Object.keys(recipes).sort().join(' ')).toBe(
    'compressMessages fetchJson gzipDroppedFiles linkTo postJson readJsonBody readMembers readNdjson stateInUrl',
  );
});

test('a fetched .gz becomes JSON, with or without Content-Encoding', async () => {
  const fetchJson = (url) => page.evaluate((url) => recipes.fetchJson(url), url);
  expect(await fetchJson('/plain.json.gz')).toEqual(RECORDS);
  expect(await fetchJson('/encoded.json.gz')).toEqual(RECORDS);
  await expect(fetchJson('/missing')).rejects.toThrow('status 404');
});

test('a gzipped POST body is read by the server, up to a limit', async () => {
  const post = async (value) => (await recipes.postJson('/echo', value)).json();
  expect(await page.evaluate(post, RECORDS)).toEqual({ value: RECORDS, encoding: 'gzip' });
  const { body } = new Response(zlib.gzipSync(Buffer.alloc(10_000_001)));
  await expect(recipes.readJsonBody(body)).rejects.toMatchObject({ code: 'LIMIT' });
});

test('a huge .ndjson.gz is read by lines, while timers go on', async () => {
  const read = async () => {
    const file = await (await fetch('/huge.ndjson.gz')).blob();
    let count = 0;
    let last;
    const countsSeen = new Set();
    const timer = setInterval(() => countsSeen.add(count));
    for await (last of recipes.readNdjson(file)) {
      if (last.name !== `marée 🌊 ${(count++ % 3000) ** 3}`)
        throw new Error(`line ${count} differs`);
    }
    clearInterval(timer);
    return { count, last, turns: countsSeen.size };
  };
  const { count, last, turns } = await page.evaluate(read);
  expect([count, last]).toEqual([600_000, RECORDS.at(-1)]);
  expect(turns).toBeGreaterThan(3);
});

test('a dropped file is compressed, with progress', async () => {
  const content = Buffer.from(text(1_000_000));
  const drop = async (content) => {
    const shares = [];
    const progress = {
      set value(share) {
        shares.push(share);
      },
    };
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([content], 'tide.txt'));
    const file = await new Promise((resolve) => {
      recipes.gzipDroppedFiles(document.body, progress, resolve);
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer }));
    });
    return { shares, name: file.name, base64: new Uint8Array(await file.arrayBuffer()).toBase64() };
  };
  const { shares, name, base64 } = await page.evaluate(drop, content.toString());
  assertSame(zlib.gunzipSync(Buffer.from(base64, 'base64')), content);
  expect([name, shares[0] < 0.5, shares.at(-1)]).toEqual(['tide.txt.gz', true, 1]);
});

test('WebSocket messages of any size go there and back, and a repeated one is tiny', async () => {
  const { WebSocketServer } = createRequire(`${project.root}/`)('ws');
  const sizes = [];
  new WebSocketServer({ server }).on('connection', (socket) => {
    const send = recipes.compressMessages(socket, (value) => send(value));
    socket.on('message', (data) => sizes.push(data.byteLength));
  });
  const values = [
    RECORDS.slice(0, 9),
    RECORDS.slice(0, 9),
    Buffer.from(text(400_000)).toString(),
    7,
  ];
  const talk = (values) =>
    new Promise((resolve) => {
      const socket = new WebSocket(`ws://${location.host}`);
      const echoes = [];
      const send = recipes.compressMessages(socket, (value) => {
        if (echoes.push(value) === values.length) resolve(echoes);
      });
      socket.addEventListener('open', () => values.forEach(send));
    });
  expect(await page.evaluate(talk, values)).toEqual(values);
  expect(sizes[1]).toBeLessThan(sizes[0] / 4);
});

test('state goes through a URL', async () => {
  const state = RECORDS.slice(0, 100);
  expect(await page.evaluate(() => recipes.stateInUrl())).toBeUndefined();
  const link = await page.evaluate((state) => recipes.linkTo(state), state);
  expect(link).toMatch(/#[\w-]+$/);
  await page.goto(link);
  await page.reload();
  expect(await page.evaluate(() => recipes.stateInUrl())).toEqual(state);
});

test('the members after a damaged one and after a cut one are read', async () => {
  const contents = [1, 2, 3, 4, 5].map((seed) => Buffer.from(text(5000, seed)).toString());
  const members = contents.map((content) => zlib.gzipSync(content));
  members[1].fill(0, 900, 950);
  members[3] = members[3].subarray(0, 900);
  const read = (bytes) =>
    [...recipes.readMembers(Uint8Array.from(bytes))].map(({ data, error }) =>
      error ? 'damaged' : new TextDecoder().decode(data),
    );
  expect(await page.evaluate(read, [...join(members)])).toEqual([
    contents[0],
    'damaged',
    contents[2],
    'damaged',
    contents[4],
  ]);
});
