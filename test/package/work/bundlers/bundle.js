// node bundle.js TOOL FOLDER ENTRIES...: bundles for browsers, with the tool's production defaults.
// Each ENTRIES is one build, as JSON: the output files' names and their sources.

import { resolve } from 'node:path';
import { promisify } from 'node:util';

const BUNDLERS = {
  async esbuild(entryPoints, outdir) {
    const { build } = await import('esbuild');
    await build({ entryPoints, outdir, bundle: true, minify: true, format: 'esm' });
  },
  async webpack(entry, path) {
    const { default: webpack } = await import('webpack');
    const config = { mode: 'production', entry, output: { path }, performance: false };
    const stats = await promisify(webpack)(config);
    if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString());
  },
  async rollup(input, dir) {
    const { rollup } = await import('rollup');
    const { nodeResolve } = await import('@rollup/plugin-node-resolve');
    const { default: terser } = await import('@rollup/plugin-terser');
    const onwarn = (warning) => {
      throw new Error(warning.message);
    };
    const bundle = await rollup({ input, plugins: [nodeResolve(), terser()], onwarn });
    await bundle.write({ dir });
  },
  async vite(input, outDir) {
    const { build } = await import('vite');
    const rolldownOptions = { input, output: { entryFileNames: '[name].js' } };
    await build({
      logLevel: 'warn',
      build: { outDir, assetsDir: '', emptyOutDir: false, rolldownOptions },
    });
  },
};

const [tool, folder, ...builds] = process.argv.slice(2);
for (const entries of builds) await BUNDLERS[tool](JSON.parse(entries), resolve(folder));
