// esbuild, webpack, Rollup and Vite: the size of their bundles, and the manual's recipes for them.

import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { gzippedSize } from '../../helpers/bundles.js';
import { outcomeInChromium } from '../browser.js';
import { writeRecipe } from '../manual.js';
import { PAKO_1_USERS, writeMemberWalker } from '../pako-1.js';
import { createProject } from '../project.js';

const project = createProject();
const { node, root, run, write } = project;

beforeAll(() => {
  const tools = {
    '@rollup/plugin-node-resolve': '16.1.0',
    '@rollup/plugin-terser': '1.1.0',
    esbuild: '0.27.7',
    rollup: '4.71.1',
    vite: '8.4.4',
    webpack: '5.114.1',
    // The stand-ins for Node's modules.
    buffer: '6.0.3',
    events: '3.3.0',
    process: '0.11.10',
    'stream-browserify': '3.0.0',
    ...PAKO_1_USERS,
  };
  project.installTools('bundlers', tools, { type: 'module' });
  project.copy('app');
  project.copy('bundlers');
});

const bundle = (tool, folder, ...builds) =>
  node('bundle.js', tool, folder, ...builds.map((entries) => JSON.stringify(entries)));

/** Runs a line of the manual that starts with `npx esbuild`. */
const runEsbuild = (line) =>
  run('sh', ['-c', line.replace('npx esbuild', 'node_modules/esbuild/bin/esbuild')]);

describe('sizes', () => {
  const IMPORTS = [
    ['zflate', 'inflateRaw'],
    ['zflate', 'gunzip'],
    ['zflate', 'gzip'],
    ['zflate', 'Decompressor'],
    ['zflate/mini', 'gunzip'],
    ['zflate/mini', 'gzip'],
    ['zflate/web', 'DecompressionStream'],
    ['zflate/pako', 'inflate'],
  ];
  let inEsbuild;

  function sizesIn(tool) {
    const builds = IMPORTS.map(([path, name], index) => {
      write(`one-${index}.js`, `import { ${name} } from '${path}'; globalThis.kept = ${name};`);
      return { [`one-${index}`]: `./one-${index}.js` };
    });
    bundle(tool, `sizes-${tool}`, ...builds);
    return builds.map((_, index) =>
      gzippedSize(readFileSync(`${root}/sizes-${tool}/one-${index}.js`)),
    );
  }

  beforeAll(() => {
    inEsbuild = sizesIn('esbuild');
  });

  test.each(['webpack', 'rollup', 'vite'])("%s's are within a tenth of esbuild's", (tool) => {
    const sizes = sizesIn(tool);
    for (const [index, size] of sizes.entries())
      expect.soft(size / inEsbuild[index], IMPORTS[index].join(' ')).toBeLessThanOrEqual(1.1);
  });
});

describe('in a browser', () => {
  /** These two tools do not look for workers' files. */
  const WORKERS = { 'worker-web': 'zflate/workers/worker', 'own-worker': './own-worker.js' };

  test.each([
    ['esbuild', WORKERS, 'module'],
    ['rollup', WORKERS, 'module'],
    ['vite', {}, 'module'],
    ['webpack', {}, 'text/javascript'],
  ])("%s: every entry point works, and so does one's own worker file", async (tool, more, type) => {
    bundle(tool, `app-${tool}`, { page: './page.js', ...more });
    expect(await outcomeInChromium(project, `app-${tool}`, 'page.js', { type })).toEqual({
      outcome: ['on workers', 'on workers'],
      workers: 2,
    });
  });

  test("webpack takes require('zflate/workers'), which needs createWorker", async () => {
    write(
      'required.cjs',
      `const { gunzip } = require('zflate');
      const { compressAsync } = require('zflate/workers');
      const { createWorker } = require('./create-worker.js');
      globalThis.outcome = compressAsync('gzip', new Uint8Array(4e6), { createWorker, workers: 1 })
        .then((packed) => gunzip(packed).length);`,
    );
    writeRecipe(project, 'toolchains.md', 'Your own worker file');
    bundle('webpack', 'required', { page: './required.cjs' });
    expect(
      await outcomeInChromium(project, 'required', 'page.js', { type: 'text/javascript' }),
    ).toEqual({ outcome: 4e6, workers: 1 });
  });

  test('under Trusted Types, a worker starts only through a policy', async () => {
    const [command] = writeRecipe(project, 'toolchains.md', 'Trusted Types');
    write(
      'app.js',
      `import { checkWorkers } from './checks.js';
      import { createWorker } from './trusted-worker.js';
      let refusal;
      // Chromium logs the refusal, as it does every breach of a policy.
      globalThis.outcome = checkWorkers({ onFallback: (cause) => (refusal = cause.message) })
        .then(async () => [refusal, await checkWorkers({ createWorker })]);`,
    );
    runEsbuild(command);
    const policy = "require-trusted-types-for 'script'; trusted-types zflate";
    const head = `<meta http-equiv="Content-Security-Policy" content="${policy}">`;
    const options = { head, expectedErrors: /TrustedScriptURL/ };
    expect(await outcomeInChromium(project, 'public', 'app.js', options)).toEqual({
      outcome: [expect.stringContaining('TrustedScriptURL'), 'on workers'],
      workers: 1,
    });
  });

  test("the manual's webpack settings put zflate in the place of zlib", async () => {
    writeRecipe(project, 'migrating.md', 'node:zlib under your dependencies');
    write(
      'src/index.js',
      `import { gzipSync } from 'zlib';
      import { createGunzip } from 'node:zlib';
      globalThis.outcome = new Promise((resolve) =>
        createGunzip().on('data', (text) => resolve(String(text))).end(gzipSync('tide')));`,
    );
    node('configured.js', 'webpack', './src/index.js');
    const options = { type: 'text/javascript' };
    expect((await outcomeInChromium(project, 'configured', 'webpack.js', options)).outcome).toBe(
      'tide',
    );
  });
});

describe('a server that esbuild has bundled', () => {
  /** Node says by itself whether a worker has answered. */
  const server = (options) => `import { checkWorkers } from './checks.js';
    export async function start(createWorker) {
      let answered = false;
      process.on('worker', (worker) => worker.once('message', () => (answered = true)));
      console.log(await checkWorkers(${options}), answered);
    }`;

  /** Runs a bundle where node_modules is out of its reach. */
  const elsewhere = createProject();
  function runAlone(folder, script) {
    run('cp', ['-r', folder, elsewhere.root]);
    return elsewhere.node(`${folder}/${script}`);
  }

  test.each(['esm', 'cjs'])('with no recipe, as %s, it says that it has no workers', (format) => {
    write('server.js', `${server('')} start();`);
    const script = format === 'esm' ? 'server.mjs' : 'server.cjs';
    runEsbuild(
      `npx esbuild server.js --bundle --platform=node --format=${format} --outfile=bare/${script}`,
    );
    expect(runAlone('bare', script)).toBe('on the calling thread false');
  });

  test("it finds the worker's file beside it", () => {
    write('server.js', `${server('')} start();`);
    const [command] = writeRecipe(project, 'toolchains.md', 'A bundled Node server');
    runEsbuild(command);
    write('build/package.json', { type: 'module' });
    expect(runAlone('build', 'server.js')).toBe('on workers true');
  });

  test('it can be its own worker, in one file', () => {
    write('server.js', server('{ createWorker }'));
    const [command] = writeRecipe(project, 'toolchains.md', 'A server in one file');
    runEsbuild(command);
    expect(runAlone('build', 'main.cjs')).toBe('on workers true');
  });
});

describe('packages that need pako 1', () => {
  beforeAll(() => writeMemberWalker(project));

  test('the plain alias breaks them, as the manual warns', () => {
    runEsbuild('npx esbuild walk-members.js --bundle --alias:pako=zflate/pako --outfile=plain.cjs');
    expect(node('plain.cjs')).toBe('zflate false false');
  });

  test.each(['esbuild', 'vite', 'webpack'])("the manual's recipe for %s spares them", (tool) => {
    writeRecipe(project, 'migrating.md', 'Packages that need pako 1');
    node('configured.js', tool, './walk-members.js');
    expect(node(`configured/${tool}.js`)).toBe('zflate true true');
  });
});
