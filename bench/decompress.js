// Decompression beside node:zlib, with checksums on and the size not given.

import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import zlib from 'node:zlib';
import * as zflate from 'zflate';
import { createRandom } from '../test/helpers/data.js';
import { hasSevenZip, sevenZip } from '../test/helpers/seven-zip.js';
import { SCRATCH } from './footprint.js';
import { chunksOf, repeatTo, textFiles } from './inputs.js';
import { LIBRARIES, PEERS } from './libraries.js';
import { check, mapValues, race, report, reportFiles, showPeers } from './measure.js';

const LARGE_SIZE = 100e6;

const FORMATS = {
  inflateRaw: { compress: zlib.deflateRawSync, target: { must: 1.15, aim: 1.4 } },
  gunzip: { compress: zlib.gzipSync, target: { must: 1.15, aim: 1.4 } },
  inflate: { compress: zlib.deflateSync, target: { must: 0.95, aim: 1.2 } },
};

/** How many times as fast `ours` gets through `streams` as `native` does. */
function speedOver(streams, ours, native, milliseconds) {
  for (const stream of streams) check(ours(stream), native(stream));
  const times = race(
    {
      ours: () => streams.forEach((stream) => ours(stream)),
      native: () => streams.forEach((stream) => native(stream)),
    },
    milliseconds,
  );
  return times.native / times.ours;
}

function wholeFiles(files, perFile) {
  for (const [method, { compress, target }] of Object.entries(FORMATS)) {
    const rows = files.map(({ name, data }) => {
      const stream = new Uint8Array(compress(data));
      const runs = mapValues(LIBRARIES, (library) => () => library[method](stream));
      for (const run of Object.values(runs)) check(run(), data);
      const speeds = mapValues(race(runs, 250), (time) => data.length / time / 1000);
      return { name, speeds, ratio: speeds.zflate / speeds.native };
    });
    showPeers(method, rows, PEERS);
    reportFiles(`${method} / native`, rows, perFile, target, { aim: 1 });
  }
  console.log();
}

/** Runs of one value of so many bytes, as in a sorted column or a flat picture. */
function patterns(perFile) {
  const random = createRandom(1);
  const rowsFor = (periods) =>
    periods.flatMap((period) =>
      [300, 10_000].map((longestRun) => {
        const data = Buffer.alloc(500_000);
        for (let at = 0; at < data.length;) {
          const value = Uint8Array.from({ length: period }, () => random(256));
          const end = Math.min(
            at + period * (1 + random(Math.floor(longestRun / period))),
            data.length,
          );
          data.fill(value, at, end);
          at = end;
        }
        const ratio = speedOver([zlib.gzipSync(data)], zflate.gunzip, zlib.gunzipSync, 60);
        return { name: `${period} B in runs up to ${longestRun}`, ratio };
      }),
    );
  const label = (periods) => `gunzip of repeats every ${periods} bytes / native`;
  reportFiles(label('2 or 3'), rowsFor([2, 3]), perFile, {}, { must: 0.7, aim: 1 });
  reportFiles(label('1, or 4 to 16'), rowsFor([1, 4, 5, 6, 8, 12, 16]), perFile);
}

/** The same data, as 7-Zip writes it in each format. */
function deflate64(files, perFile) {
  if (!hasSevenZip()) return console.log('  inflate64 is left out, since 7z is not installed');
  const rows = files.flatMap(({ name, data }) => {
    const [ordinary, wide] = ['Deflate', 'Deflate64'].map((method) => sevenZip(data, method));
    if (!ordinary.method || !wide.method) return [];
    const runs = {
      inflateRaw: () => zflate.inflateRaw(ordinary.stream),
      inflate64: () => zflate.inflate64(wide.stream),
    };
    for (const run of Object.values(runs)) check(run(), data);
    const times = race(runs, 100);
    return { name, ratio: times.inflateRaw / times.inflate64 };
  });
  if (rows.length) reportFiles('inflate64 / inflateRaw', rows, perFile, { must: 0.9 });
}

/** Each series is of different messages, since a processor learns the branches of one. */
function series(files, perFile) {
  for (const [size, target] of [
    [4000, { must: 0.85, aim: 1.1 }],
    [30_000, { must: 0.95, aim: 1.2 }],
  ]) {
    const rows = files.map(({ name, data }) => {
      const messages = chunksOf(data.subarray(0, 600_000), size);
      const streams = messages.map((message) => new Uint8Array(zlib.gzipSync(message)));
      return { name, ratio: speedOver(streams, zflate.gunzip, zlib.gunzipSync, 150) };
    });
    reportFiles(`gunzip of ${size / 1000} kB messages / native`, rows, perFile, target);
  }
}

function withDictionary(files, perFile) {
  const rows = textFiles(files).map(({ name, data }) => {
    const dictionary = data.subarray(0, 1 << 15);
    const streams = chunksOf(data.subarray(-90_000), 300).map(
      (message) => new Uint8Array(zlib.deflateSync(message, { dictionary })),
    );
    const codec = new zflate.Decompressor('zlib', { dictionary });
    const ours = (stream) => {
      codec.reset();
      return codec.finish(stream);
    };
    const native = (stream) => zlib.inflateSync(stream, { dictionary });
    return { name, ratio: speedOver(streams, ours, native, 150) };
  });
  reportFiles('300 B with a 32 kB dictionary, reused / native', rows, perFile, { must: 1, aim: 2 });
}

/** How far a call raises a new process's resident memory, over the size of its result. */
function peakMemory(method, stream) {
  mkdirSync(SCRATCH, { recursive: true });
  writeFileSync(`${SCRATCH}/large`, stream);
  writeFileSync(
    `${SCRATCH}/peak.js`,
    `import { readFileSync } from 'node:fs';
    import { ${method} } from 'zflate';
    const stream = readFileSync(new URL('large', import.meta.url));
    const before = process.memoryUsage.rss();
    const { length } = ${method}(stream);
    // The other measure of the peak, maxRSS, starts at that of the parent on Linux.
    const status = process.platform === 'linux' ? readFileSync('/proc/self/status', 'latin1') : '';
    const peak = status.match(/VmHWM:\\s*(\\d+)/)?.[1] ?? process.resourceUsage().maxRSS;
    console.log((1024 * peak - before) / length);`,
  );
  return +execFileSync(process.execPath, [`${SCRATCH}/peak.js`]);
}

/** The section `decompress`. */
export function decompress({ files, perFile }) {
  wholeFiles(files, perFile);
  patterns(perFile);
  deflate64(files, perFile);
  series(files, perFile);
  withDictionary(files, perFile);
}

/** The section `decompressLarge`. */
export function decompressLarge({ files }) {
  console.log('\nDecompression of 100 MB in one call');
  const data = repeatTo(files, LARGE_SIZE);
  const gzip = zlib.gzipSync(data);
  report('gunzip / native', speedOver([gzip], zflate.gunzip, zlib.gunzipSync), {
    must: 1,
    aim: 1.3,
  });
  report('gunzip, peak memory / result', peakMemory('gunzip', gzip), {
    must: 1.25,
    aim: 1.05,
    atMost: true,
  });
  // Nothing tells this one the size.
  const raw = gzip.subarray(10, -8);
  report('inflateRaw / native', speedOver([raw], zflate.inflateRaw, zlib.inflateRawSync));
  report('inflateRaw, peak memory / result', peakMemory('inflateRaw', raw));
}
