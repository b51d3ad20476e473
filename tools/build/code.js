// Bundles the source into dist/: as ES modules, as CommonJS, and as one classic script.

import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build as esbuild } from 'esbuild';
import { build as tsup } from 'tsup';
import { inlineConstants } from './constants.js';
import { compileEagerly } from './eager.js';
import { COMMAND, LIBRARY } from './entries.js';

export const EXTERNAL = [/^node:/, 'stream', 'buffer'];

const prepare = (program, path) => compileEagerly(inlineConstants(program, path), path);

export const buildModules = (program) =>
  bundle({
    entry: { ...LIBRARY, ...COMMAND },
    format: 'esm',
    esbuildPlugins: [loadSource((path) => prepare(program, path))],
    plugins: [dropBareImports, wrapClasses],
  });

export async function buildCommonJs(program) {
  await bundle({
    entry: LIBRARY,
    format: 'cjs',
    // Without this, tsup converts split CommonJS with a tool that rewrites classes.
    treeshake: true,
    // The ES modules are the copy to read. This one keeps its names, for stack traces.
    minifyWhitespace: true,
    esbuildPlugins: [loadSource((path) => replaceModuleUrl(prepare(program, path)))],
    plugins: [dropBareImports],
  });
  lockNodeZlibTables();
}

/** One classic script that defines the global `zflate`. It is made from the ES modules. */
export const buildScript = () =>
  esbuild({
    entryPoints: ['dist/index.js'],
    outfile: 'dist/zflate.min.js',
    bundle: true,
    format: 'iife',
    globalName: 'zflate',
    target: 'es2022',
    minify: true,
    sourcemap: true,
  });

const bundle = (options) =>
  tsup({
    config: false,
    silent: true,
    target: 'es2022',
    platform: 'neutral',
    external: EXTERNAL,
    removeNodeProtocol: false,
    // The entry points share one copy of the engine, and one ZflateError class.
    splitting: true,
    sourcemap: true,
    esbuildOptions(settings) {
      settings.sourcesContent = false;
      // Node prints the whole line of an uncaught error.
      if (settings.minifyWhitespace) settings.lineLimit = 200;
    },
    ...options,
  });

/**
 * esbuild puts two files in one chunk if the same entry points reach them. By exact use that would
 * make dozens of chunks, and each adds to the time to import. So each file here, with all that it
 * imports, counts as reached by the entry points whose names match.
 */
const KEPT_TOGETHER = {
  'src/index.ts': /^(?!mini$)/,
  'src/compat/zlib/index.ts': /zlib|pako/,
  'src/compat/pako/api.ts': /pako/,
  'src/seek/index-builder.ts': /seek|workers|cli/,
  'src/workers/serve.ts': /worker|cli/,
};

function loadSource(read) {
  const entries = Object.entries({ ...LIBRARY, ...COMMAND });
  const names = new Map(entries.map(([name, path]) => [resolve(path), name]));
  const addedImports = (path) =>
    Object.entries(KEPT_TOGETHER)
      .filter(([, pattern]) => names.has(path) && pattern.test(names.get(path)))
      .map(([file]) => `import ${JSON.stringify(resolve(file))};`);
  return {
    name: 'load-source',
    setup(bundler) {
      // Resolved here, or esbuild would warn that package.json makes the added imports needless.
      bundler.onResolve({ filter: /\.ts$/ }, ({ path }) => ({ path: resolve(path) }));
      bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
        contents: read(path) + addedImports(path).join(''),
        loader: 'ts',
      }));
    },
  };
}

/**
 * CommonJS has no `import.meta.url`. The usual stand-in serves Node and browsers at once, and
 * webpack then fails on its `require('url')`. So each file gets the one for its own platform.
 */
function replaceModuleUrl(source) {
  if (!source.includes('import.meta.url')) return source;
  const definition = source.includes(" from 'node:")
    ? `import { pathToFileURL as urlOfFile } from 'node:url';
       const urlOfModule = () => urlOfFile(__filename).href;`
    : `const urlOfScript = globalThis.document?.currentScript?.src;
       const urlOfModule = () => urlOfScript || globalThis.location?.href;`;
  return definition.replace(/\n */, ' ') + source.replaceAll('import.meta.url', 'urlOfModule()');
}

// The edits below move no line, nor any code that is minified, so the source maps still fit.

/** No chunk has side effects, and bundlers warn of an import that is only for those. */
const dropBareImports = {
  name: 'drop-bare-imports',
  renderChunk: (code) => ({
    code: code.replace(/import ?"\.\/chunk-\w+\.c?js";/g, (statement) =>
      ' '.repeat(statement.length),
    ),
  }),
};

/** webpack's minifier keeps an unused class, but drops an unused call that is marked as pure. */
const wrapClasses = {
  name: 'wrap-classes',
  renderChunk: (code) => ({
    code: code.replace(
      /^var (\w+) = class (_\w+ )?([^]*?)^\};$/gm,
      (_, name, innerName = `${name} `, body) =>
        `var ${name} = /* @__PURE__ */ (function () { return class ${innerName}${body}}; })();`,
    ),
  }),
};

/** CommonJS exports can be assigned to, and in node:zlib these two cannot. */
function lockNodeZlibTables() {
  const path = 'dist/node-zlib.cjs';
  const code = readFileSync(path, 'utf8').replace(
    /^exports\.(codes|constants) = .*$/gm,
    "$& Object.defineProperty(exports, '$1', { writable: false });",
  );
  writeFileSync(path, code);
}
