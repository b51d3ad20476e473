// The same bytes and the same errors as on Node, from every other engine.

import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { routesFor } from '../../examples/demo/serve.js';
import { installRuntime } from '../../tools/install-runtimes.js';
import { withPage } from '../helpers/browser.js';
import { ROOT, scratchDirectory } from '../helpers/files.js';
import { lineFromFirefox } from '../helpers/firefox.js';
import { INTERPRETERS } from '../helpers/interpreters.js';
import { check } from './portable-entry.js';

const ENTRY = `${ROOT}test/runtimes/portable-entry.js`;
const PAGE =
  '<!doctype html><link rel="icon" href="data:,"><script type="module" src="/main.js"></script>';

/** A worker that can reach nothing, with no compatibility flag for Node. */
const WORKERD_CONFIG = `
using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (services = [
  (name = "main", worker = (
    modules = [(name = "main.js", esModule = embed "main.js")],
    compatibilityDate = "2025-01-01",
  )),
  (name = "internet", network = (allow = [])),
]);`;

const findingsIn = (printed) => JSON.parse(unescape(/FOUND (\S+)/.exec(printed)[1]));
const run = (name, args) =>
  execFileSync(installRuntime(name), args, {
    encoding: 'utf8',
    timeout: 120_000,
    env: { ...process.env, DO_NOT_TRACK: '1' },
  });

let expected;
beforeAll(async () => {
  expected = findingsIn(await check());
  expect(expected.failure).toBeUndefined();
  expect(Object.keys(expected).length).toBeGreaterThan(50);
});

/** Makes a directory with a page, the workers' script, and `code` bundled as main.js. */
function site(code, conditions = []) {
  const outdir = scratchDirectory();
  const options = {
    absWorkingDir: ROOT,
    bundle: true,
    format: 'esm',
    conditions,
    logLevel: 'error',
  };
  const contents = `import { check } from ${JSON.stringify(ENTRY)}; ${code}`;
  buildSync({ ...options, stdin: { contents, resolveDir: ROOT }, outfile: `${outdir}/main.js` });
  buildSync({ ...options, entryPoints: { 'worker-web': 'zflate/workers/worker' }, outdir });
  writeFileSync(`${outdir}/index.html`, PAGE);
  return outdir;
}

const routesOf = (directory) => ({ '/': `${directory}/index.html`, ...routesFor('/', directory) });

test.each(Object.values(INTERPRETERS))('$title', async (engine) => {
  const script = `${engine.load(ENTRY, 'entry')}; entry.check().then(print);`;
  expect(findingsIn(await engine.run(script))).toEqual(expected);
});

test.each(Object.values(INTERPRETERS))('$title is known to lack a JIT', async (engine) => {
  const script = `${engine.load('./src/support/engine.ts', 'engine')}; print(engine.lacksJit());`;
  expect(await engine.run(script)).toBe('true\n');
});

test('Firefox', async () => {
  const routes = routesOf(site('check().then(dump);'));
  expect(findingsIn(await lineFromFirefox(routes, 'FOUND'))).toEqual(expected);
});

test('Chromium', () =>
  withPage(routesOf(site('globalThis.checked = check();')), async (page) => {
    expect(findingsIn(await page.evaluate(() => globalThis.checked))).toEqual(expected);
  }));

test('workerd', () => {
  const code = 'export default { async test() { console.log(await check()); } };';
  const directory = site(code, ['workerd', 'worker', 'browser']);
  writeFileSync(`${directory}/config.capnp`, WORKERD_CONFIG);
  expect(findingsIn(run('workerd', ['test', `${directory}/config.capnp`]))).toEqual(expected);
});

test.each(['node24', 'bun'])('%s', (name) => {
  const code = `import(${JSON.stringify(ENTRY)}).then(({ check }) => check()).then(console.log)`;
  expect(findingsIn(run(name, ['--eval', code]))).toEqual(expected);
});
