// The check for dead code: files, exports and dependencies that nothing uses.

import { COMMAND, LIBRARY } from './tools/build/entries.js';

// With `--production`, only what is marked with ! counts: a test cannot keep a source file alive.
const published = Object.values({ ...LIBRARY, ...COMMAND }).map((path) => `${path}!`);

export default {
  entry: [
    ...published,
    // Programs that are run, or served to a browser, and not imported.
    '{bench,fixtures}/*.js',
    'examples/**/*.js',
    'test/package/work/**/*.{js,cjs}',
    'test/runtimes/entry.js',
  ],
  project: ['src/**!', '{bench,examples,fixtures,test,tools}/**/*.{js,cjs}'],
  // Tests install more packages and serve files under other paths, and they fail if one is missing.
  exclude: ['unlisted', 'unresolved', 'binaries'],
  ignoreDependencies: [
    // test/package runs these as programs.
    '@arethetypeswrong/cli',
    'publint',
    // The stand-ins for Node's modules, which the benchmark bundles with browserify-zlib.
    ...['assert', 'buffer', 'events', 'process', 'stream-browserify', 'util'],
  ],
};
