// Bundles a project's script for browsers, and runs it in Chromium.

import { buildSync } from 'esbuild';
import { routesFor } from '../../examples/demo/serve.js';
import { withPage } from '../helpers/browser.js';

/** What a bundler is set up with for code that was written for Node. */
export const NODE_ZLIB_ALIASES = {
  zlib: 'zflate/node-zlib',
  'browserify-zlib': 'zflate/node-zlib',
  stream: 'stream-browserify',
};

/** Bundles `entry` into `bundle.js`, and returns the paths of the files that went into it. */
export function bundle({ root }, entry, options) {
  const { metafile } = buildSync({
    absWorkingDir: root,
    entryPoints: [entry],
    outfile: 'bundle.js',
    bundle: true,
    format: 'esm',
    metafile: true,
    ...options,
  });
  return Object.keys(metafile.inputs);
}

/** Gives `use` a page that has run the project's `script`. */
export function withScript({ root, write }, script, use, type = 'module') {
  write('page.html', pageOf('/script.js', type));
  return withPage({ '/': `${root}/page.html`, '/script.js': `${root}/${script}` }, use);
}

/**
 * Runs `script`, which a bundler has put in `folder` with its other files. Resolves to what the script
 * leaves in `globalThis.outcome`, and the number of workers that it has running.
 */
export async function outcomeInChromium({ root, write }, folder, script, options) {
  const { type = 'module', head = '', expectedErrors } = options ?? {};
  write('page.html', pageOf(`/${script}`, type, head));
  const routes = { ...routesFor('/', `${root}/${folder}`), '/': `${root}/page.html` };
  let result;
  await withPage(routes, async (page) => {
    const outcome = await page.evaluate(() => globalThis.outcome);
    result = { outcome, workers: page.workers().length };
  }).catch((error) => {
    if (!result || !error.message.split('\n').every((line) => expectedErrors?.test(line)))
      throw error;
  });
  return result;
}

const pageOf = (src, type, head = '') =>
  `<!doctype html>${head}<link rel="icon" href="data:,"><script type="${type}" src="${src}"></script>`;
