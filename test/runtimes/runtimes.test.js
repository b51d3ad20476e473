import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { build } from 'vite';
import { beforeAll, expect, test } from 'vitest';
import { routesFor } from '../../examples/demo/serve.js';
import { installRuntime } from '../../tools/install-runtimes.js';
import { withPage } from '../helpers/browser.js';
import { ROOT, scratchDirectory } from '../helpers/files.js';

const PAGE =
  '<!doctype html><link rel="icon" href="data:,"><script type="module" src="/entry.js"></script>';
const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
const run = (program, args, cwd = ROOT) =>
  JSON.parse(execFileSync(program, args, { cwd, env, timeout: 120_000 }));
let expected;

beforeAll(() => {
  expected = run(process.execPath, ['test/runtimes/entry.js']);
  expect(expected).toHaveLength(23);
});

/** A user's project that depends on zflate, with the checks as its code. */
function project() {
  const root = scratchDirectory();
  mkdirSync(`${root}/node_modules`);
  symlinkSync(ROOT, `${root}/node_modules/zflate`);
  for (const name of ['entry.js', 'checks.js'])
    copyFileSync(`${ROOT}test/runtimes/${name}`, `${root}/${name}`);
  writeFileSync(`${root}/package.json`, '{ "type": "module", "dependencies": { "zflate": "*" } }');
  writeFileSync(`${root}/index.html`, PAGE);
  return root;
}

async function expectInChromium(routes) {
  await withPage(routes, async (page) => {
    expect(await page.evaluate(() => globalThis.checked)).toEqual(expected);
    expect(page.workers()).toHaveLength(2);
  });
}

test.each([
  ['node24', []],
  ['bun', ['run']],
  ['deno', ['run', '--allow-read', '--allow-sys', '--allow-env']],
])('%s passes the checks, with the same bytes', (name, args) => {
  expect(run(installRuntime(name), [...args, 'entry.js'], project())).toEqual(expected);
});

test('Chromium passes them from an esbuild bundle', async () => {
  const root = project();
  const entryPoints = { entry: 'entry.js', 'worker-web': 'zflate/workers/worker' };
  const { warnings } = buildSync({
    absWorkingDir: root,
    entryPoints,
    outdir: 'out',
    bundle: true,
    minify: true,
    format: 'esm',
  });
  expect(warnings).toEqual([]);
  await expectInChromium({ '/': `${root}/index.html`, ...routesFor('/', `${root}/out`) });
});

test('Chromium passes them from a Vite build', async () => {
  const root = project();
  await build({ root, configFile: false, logLevel: 'warn' });
  const assets = routesFor('/assets/', `${root}/dist/assets`);
  for (const path of Object.values(assets))
    expect(readFileSync(path, 'utf8')).not.toMatch(/["'`]node:[a-z_/]+["'`]|browser-external/);
  await expectInChromium({ '/': `${root}/dist/index.html`, ...assets });
});
