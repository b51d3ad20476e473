import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { inlineConstants } from './tools/build/constants.js';
import { LIBRARY } from './tools/build/entries.js';
import { loadSourceAlone } from './tools/build/program.js';

// Tests import 'zflate', which is the built package. To measure coverage it is the source instead.
const fromSource = process.argv.includes('--coverage');
const SLOW_SUITES = ['interop', 'package', 'runtimes', 'large'];
/** These change modules or the process. The other files share one, and its compiled code. */
const ISOLATED = ['test/{cli,workers}/*.test.js', 'test/*/without-jit.test.js'];
const sourceDirectory = resolve('src').replaceAll('\\', '/');

let program;
/** As in the build. Otherwise each use of an enum in a hot loop would be a lookup. */
const inliner = {
  name: 'inline-constants',
  enforce: 'pre',
  transform: (_code, path) =>
    path.startsWith(sourceDirectory)
      ? { code: inlineConstants((program ??= loadSourceAlone()), path), map: null }
      : null,
};

/** Leads each subpath of the package to the source of the file that Node would import. */
function sourceAliases() {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const fileOf = (target) =>
    typeof target === 'string' ? target : fileOf(target.node ?? target.import ?? target.default);
  return Object.entries(exports).flatMap(([subpath, target]) => {
    const source = LIBRARY[basename(fileOf(target), '.js')];
    const find = new RegExp(`^zflate${subpath.slice(1).replace('*', '.*')}$`);
    return source ? { find, replacement: resolve(source) } : [];
  });
}

export default defineConfig({
  plugins: [inliner],
  resolve: { alias: fromSource ? sourceAliases() : [] },
  test: {
    unstubGlobals: true,
    restoreMocks: true,
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 600_000,
    server: { deps: { external: [/\/dist\//] } },
    coverage: {
      include: ['src/**'],
      reporter: [['text', { skipFull: true }]],
      thresholds: { branches: 95 },
    },
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/**/*.test.js'],
          exclude: [...ISOLATED, ...SLOW_SUITES.map((name) => `test/${name}/**`)],
          isolate: false,
        },
      },
      { extends: true, test: { name: 'unit-isolated', include: ISOLATED } },
      ...SLOW_SUITES.map((name) => ({
        extends: true,
        test: { name, include: [`test/${name}/**/*.test.js`], testTimeout: 1_800_000 },
      })),
    ],
  },
});
