// node configured.js TOOL ENTRY: bundles to configured/TOOL.js, with the settings that the test has
// copied from the manual.

import { resolve } from 'node:path';
import { promisify } from 'node:util';

const [tool, entry] = process.argv.slice(2);
const [folder, name] = [resolve('configured'), `${tool}.js`];
/** By its path, since the file is not there until the test has written it. */
const load = (file) => import(resolve(file));

const BUNDLERS = {
  async esbuild() {
    const { build } = await import('esbuild');
    const plugins = [(await load('pako-to-zflate.mjs')).pakoToZflate];
    await build({ entryPoints: [entry], outfile: `${folder}/${name}`, bundle: true, plugins });
  },
  async vite() {
    const { build } = await import('vite');
    const rolldownOptions = { input: entry, output: { entryFileNames: name } };
    await build({ build: { outDir: folder, emptyOutDir: false, rolldownOptions } });
  },
  async webpack() {
    const { default: webpack } = await import('webpack');
    const stats = await promisify(webpack)({
      ...(await load('webpack.config.mjs')).default,
      mode: 'production',
      optimization: { minimize: false },
      entry,
      output: { path: folder, filename: name },
    });
    if (stats.hasErrors()) throw new Error(stats.toString());
  },
};

await BUNDLERS[tool]();
