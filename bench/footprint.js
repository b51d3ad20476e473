// What it costs to have zflate at all: start-up time, bundle size and memory.

import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import zlib from 'node:zlib';
import { bundle, BUNDLE_CEILINGS, gzippedSize } from '../test/helpers/bundles.js';
import { repeatTo, textFiles } from './inputs.js';
import { mapValues, report } from './measure.js';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const SCRATCH = `${ROOT}.cache/bench`;

/** Runs a module in a new process, and returns the number that it prints. */
function runFresh(source) {
  mkdirSync(SCRATCH, { recursive: true });
  writeFileSync(`${SCRATCH}/fresh.js`, source);
  return +execFileSync(process.execPath, ['--expose-gc', `${SCRATCH}/fresh.js`]);
}

export function startup({ files }) {
  console.log('\nImport and a first 400 kB gunzip, in a new process');
  mkdirSync(SCRATCH, { recursive: true });
  writeFileSync(`${SCRATCH}/cold.gz`, zlib.gzipSync(repeatTo(textFiles(files), 400_000)));
  const methods = { zflate: 'gunzip', pako: 'ungzip', fflate: 'gunzipSync' };
  const best = mapValues(methods, () => Infinity);
  for (let round = 0; round < 15; round++) {
    for (const [name, method] of Object.entries(methods)) {
      const time = runFresh(`import { readFileSync } from 'node:fs';
        const stream = readFileSync(new URL('cold.gz', import.meta.url));
        const start = performance.now();
        const { length } = (await import('${name}')).${method}(stream);
        console.log(length === 400000 ? performance.now() - start : NaN);`);
      best[name] = Math.min(best[name], time);
    }
  }
  report(
    `start-up (${best.zflate.toFixed(1)} ms) / best JS`,
    Math.min(best.pako, best.fflate) / best.zflate,
    { must: 1, aim: 2 },
  );
}

export function bundles() {
  console.log('\nBundles, minified by esbuild and gzipped');
  for (const [what, ceiling] of Object.entries(BUNDLE_CEILINGS)) {
    const size = gzippedSize(bundle(`export ${what} from 'zflate'`));
    report(`bundle of ${what}`, size / 1000, { must: ceiling / 1000, atMost: true, unit: 'kB' });
  }
  for (const name of ['zflate/pako', 'pako']) {
    const size = gzippedSize(bundle(`export { inflate } from '${name}'`));
    report(`bundle of inflate from ${name}`, size / 1000, { unit: 'kB' });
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
