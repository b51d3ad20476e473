import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { build } from 'esbuild';
import { defineConfig, type Options } from 'tsup';
import { compile, loadProgram } from './tools/compile.js';

const entry = {
  index: 'src/index.ts',
  mini: 'src/mini/index.ts',
  web: 'src/web/index.ts',
  node: 'src/node/index.ts',
  seek: 'src/seek/index.ts',
  zlib: 'src/compat/zlib/index.ts',
  pako: 'src/compat/pako/index.ts',
  'pako-deflate': 'src/compat/pako/deflate-half.ts',
  'pako-inflate': 'src/compat/pako/inflate-half.ts',
  'node-zlib': 'src/compat/node-zlib/index.ts',
  workers: 'src/workers/index.ts',
  'workers-node': 'src/workers/index-node.ts',
  'workers-inline': 'src/workers/index-inline.ts',
  'worker-web': 'src/workers/worker-web.ts',
  'worker-node': 'src/workers/worker-node.ts',
  cli: 'src/cli/main.ts',
};

const program = loadProgram();
const entryPaths = Object.values(entry).map((path) => resolve(path));

/** The command loads some of its files with `import()`, which makes those entry points too. */
const mayBeEntry = (path: string): boolean =>
  entryPaths.includes(path) || dirname(path) === resolve('src/cli');

/**
 * Compiles with TypeScript, and makes every entry point reach the whole core. That keeps the core
 * in one chunk: split by exact use it would be a dozen, and each file adds to the time to import.
 */
const compiler: NonNullable<Options['esbuildPlugins']>[number] = {
  name: 'compile',
  setup(bundler) {
    bundler.onResolve({ filter: /^core$/ }, () => ({ path: resolve(entry.index) }));
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const { code, map } = compile(program, path);
      const core = mayBeEntry(path) ? "import 'core';" : '';
      const mapUrl = `data:application/json;base64,${Buffer.from(map).toString('base64')}`;
      return { contents: `${code}${core}\n//# sourceMappingURL=${mapUrl}`, loader: 'js' };
    });
  },
};

/**
 * No chunk has side effects, and bundlers warn of an import that is only for those. Its line stays,
 * empty, so that the source map still fits.
 */
const dropBareImports: NonNullable<Options['plugins']>[number] = {
  name: 'drop-bare-imports',
  renderChunk: (code) => ({ code: code.replace(/^import "\.\/chunk-.*";$/gm, '') }),
};

/** One classic script that defines the global `zflate`. Its map leads on to the TypeScript. */
async function buildScript(): Promise<void> {
  await build({
    entryPoints: ['dist/index.js'],
    outfile: 'dist/zflate.min.js',
    bundle: true,
    format: 'iife',
    globalName: 'zflate',
    target: 'es2022',
    minify: true,
    sourcemap: true,
  });
}

/** CommonJS exports can be assigned to, and in node:zlib these two cannot. */
function lockNodeZlibTables(): void {
  const path = 'dist/node-zlib.cjs';
  const code = readFileSync(path, 'utf8').replace(
    /^exports\.(codes|constants) = .*$/gm,
    "$& Object.defineProperty(exports, '$1', { writable: false });",
  );
  writeFileSync(path, code);
}

export default defineConfig({
  entry,
  format: ['esm', 'cjs'],
  target: 'es2022',
  platform: 'neutral',
  external: [/^node:/, 'stream', 'buffer'],
  removeNodeProtocol: false,
  // The entry points share one copy of the engine, and so one ZflateError class.
  splitting: true,
  // Without this, tsup converts split CommonJS with a tool that rewrites classes.
  treeshake: true,
  esbuildPlugins: [compiler],
  plugins: [dropBareImports],
  esbuildOptions(options) {
    // The import of 'core' is meant to be dropped, once it has shaped the chunks.
    options.logOverride = { 'ignored-bare-import': 'silent' };
  },
  dts: { compilerOptions: { ignoreDeprecations: '6.0' } },
  sourcemap: true,
  clean: true,
  async onSuccess() {
    lockNodeZlibTables();
    await buildScript();
  },
});
