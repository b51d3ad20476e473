// What it costs to have zflate at all: bundle size and memory.

import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { bundle, BUNDLE_CEILINGS, gzippedSize } from '../test/helpers/bundles.js';
import { repeatTo } from './inputs.js';
import { report } from './measure.js';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const SCRATCH = `${ROOT}.cache/bench`;

/** Runs a module in a new process, and returns the number that it prints. */
function runFresh(source) {
  mkdirSync(SCRATCH, { recursive: true });
  writeFileSync(`${SCRATCH}/fresh.js`, source);
  return +execFileSync(process.execPath, ['--expose-gc', `${SCRATCH}/fresh.js`]);
}

export function bundles() {
  console.log('\nBundles, minified by esbuild and gzipped');
  for (const [what, ceiling] of Object.entries(BUNDLE_CEILINGS)) {
    const size = gzippedSize(bundle(`export ${what} from 'zflate'`));
    report(`bundle of ${what}`, size / 1000, { must: ceiling / 1000, atMost: true, unit: 'kB' });
  }
  const others = {
    'zflate/pako': ['inflate'],
    pako: ['inflate', 'ungzip', 'gzip'],
    fflate: ['gunzipSync', 'gzipSync'],
  };
  for (const [library, names] of Object.entries(others)) {
    for (const name of names) {
      const size = gzippedSize(bundle(`export { ${name} } from '${library}'`));
      report(`bundle of ${name} from ${library}`, size / 1000, { unit: 'kB' });
    }
  }
}

export function memory({ files }) {
  console.log('\nMemory of each of 200 live codecs');
  mkdirSync(SCRATCH, { recursive: true });
  writeFileSync(`${SCRATCH}/live`, repeatTo(files, 400_000));
  const each = (create, use) =>
    runFresh(`import { readFileSync } from 'node:fs';
      import { Compressor, Decompressor, gunzip, gzip } from 'zflate';
      const data = readFileSync(new URL('live', import.meta.url));
      const stream = gzip(data);
      gunzip(stream);
      const used = async () => {
        for (let round = 0; round < 3; round++) await new Promise((resolve) => setTimeout(resolve, 20, gc()));
        const { heapUsed, arrayBuffers } = process.memoryUsage();
        return heapUsed + arrayBuffers;
      };
      const before = await used();
      const codecs = Array.from({ length: 200 }, () => ${create});
      for (const codec of codecs) ${use};
      console.log((await used() - before) / codecs.length / 1024);`);
  const size = { atMost: true, unit: 'KiB', digits: 0 };
  const small = '{ windowBits: 10, memLevel: 1 }';
  report('Compressor', each("new Compressor('gzip')", 'codec.push(data)'), {
    ...size,
    must: 640,
    aim: 300,
  });
  report('Decompressor', each("new Decompressor('gzip')", 'codec.push(stream.subarray(0, -99))'), {
    ...size,
    must: 128,
    aim: 48,
  });
  report(
    `Compressor with ${small}`,
    each(`new Compressor('gzip', ${small})`, 'codec.push(data)'),
    size,
  );
  report('Compressor, not used yet', each("new Compressor('gzip')", ''), size);
}
