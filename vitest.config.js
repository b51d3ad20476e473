import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { compile, loadProgram } from './tools/compile.js';

// Tests import 'zflate', which is the built package. To measure coverage it is the source instead.
const fromSource = process.argv.includes('--coverage');
const SLOW_SUITES = ['interop', 'package', 'runtimes', 'large'];
/** These change modules or the process. The other files share one, and its compiled code. */
const ISOLATED = ['test/{cli,workers}/*.test.js', 'test/*/without-jit.test.js'];
const sourceDirectory = resolve('src').replaceAll('\\', '/');

let program;
const compiler = {
  name: 'compile',
  enforce: 'pre',
  transform: (_code, path) =>
    path.startsWith(sourceDirectory) ? compile((program ??= loadProgram()), path) : null,
};

export default defineConfig({
  plugins: [compiler],
  resolve: {
    alias: fromSource
      ? [
          { find: /^zflate$/, replacement: `${sourceDirectory}/index.ts` },
          { find: /^zflate\/workers$/, replacement: `${sourceDirectory}/workers/index-node.ts` },
          {
            find: /^zflate\/(zlib|pako|node-zlib)$/,
            replacement: `${sourceDirectory}/compat/$1/index.ts`,
          },
          {
            find: /^zflate\/pako\/lib\/(\w+)$/,
            replacement: `${sourceDirectory}/compat/pako/$1-half.ts`,
          },
          { find: /^zflate\/(\w+)$/, replacement: `${sourceDirectory}/$1/index.ts` },
        ]
      : [],
  },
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
