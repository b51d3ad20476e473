// zflate/node-zlib beside browserify-zlib, which bundlers put in place of node:zlib.

import { once } from 'node:events';
import { promisify } from 'node:util';
import native from 'node:zlib';
import browserify from 'browserify-zlib';
import { buildSync } from 'esbuild';
import ours from 'zflate/node-zlib';
import { ROOT } from './footprint.js';
import { chunksOf } from './inputs.js';
import { check, raceAsync, report, reportFiles } from './measure.js';

const STREAM_CHUNK = 65536;

async function throughStream(stream, input) {
  const output = [];
  stream.on('data', (chunk) => output.push(chunk));
  for (const chunk of chunksOf(input, STREAM_CHUNK)) stream.write(chunk);
  await once(stream.end(), 'end');
  return Buffer.concat(output);
}

const WAYS = {
  gzipSync: (zlib, input) => zlib.gzipSync(input),
  gzip: (zlib, input) => promisify(zlib.gzip)(input),
  createGzip: (zlib, input) => throughStream(zlib.createGzip(), input),
  gunzipSync: (zlib, input) => zlib.gunzipSync(input),
  gunzip: (zlib, input) => promisify(zlib.gunzip)(input),
  createGunzip: (zlib, input) => throughStream(zlib.createGunzip(), input),
};

/** Both run on Node's own `stream` and `buffer`, whose stand-ins would only add waits for timers. */
export async function nodeZlib({ files, perFile }) {
  console.log('\nzflate/node-zlib against browserify-zlib');
  for (const [name, run] of Object.entries(WAYS)) {
    const compresses = !/gunzip/i.test(name);
    const rows = [];
    for (const { name: file, data } of files) {
      const input = compresses ? Buffer.from(data) : native.gzipSync(data);
      const output = await run(ours, input);
      check(compresses ? native.gunzipSync(output) : output, data);
      const times = await raceAsync(
        { ours: () => run(ours, input), theirs: () => run(browserify, input) },
        compresses ? 3 : 10,
      );
      rows.push({ name: file, ratio: times.theirs / times.ours });
    }
    reportFiles(`${name} / browserify-zlib`, rows, perFile, { must: 2.5 });
  }

  for (const name of ['zflate/node-zlib', 'browserify-zlib']) {
    report(`bundle of ${name}, with its stand-ins`, bundleSize(name) / 1000, { unit: 'kB' });
  }
}

/** All of the module, minified by esbuild and gzipped. */
function bundleSize(name) {
  const [{ contents }] = buildSync({
    stdin: {
      contents: `export { default } from '${name}'; export { default as process } from 'process';`,
      resolveDir: ROOT,
    },
    alias: { stream: 'stream-browserify' },
    absWorkingDir: ROOT,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  }).outputFiles;
  return native.gzipSync(contents, { level: 9 }).length;
}
