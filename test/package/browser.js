// Bundles a project's script for browsers, and runs it in Chromium.

import { buildSync } from 'esbuild';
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
  const icon = '<link rel="icon" href="data:,">';
  write('page.html', `<!doctype html>${icon}<script type="${type}" src="/script.js"></script>`);
  return withPage({ '/': `${root}/page.html`, '/script.js': `${root}/${script}` }, use);
}
