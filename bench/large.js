// Seeking, workers and the command, on large inputs.

import { spawnSync } from 'node:child_process';
import { closeSync, mkdirSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import zlib from 'node:zlib';
import { gunzip, gzip } from 'zflate';
import { buildIndex, readAt, serializeIndex } from 'zflate/seek';
import { compressAsync } from 'zflate/workers';
import { createRandom } from '../test/support/data.js';
import { ROOT, SCRATCH } from './footprint.js';
import { repeatTo, textFiles } from './inputs.js';
import { check, mapValues, race, raceAsync, report } from './measure.js';

export async function seek({ files }) {
  console.log('\nSeeking in 256 MB of text');
  const data = repeatTo(textFiles(files), 256e6);
  const stream = zlib.gzipSync(data);
  const random = createRandom(1);
  const offsets = Array.from({ length: 200 }, () => random(data.length - 4096));
  let index;
  const times = await raceAsync({
    whole: () => gunzip(stream),
    build: async () => (index = await buildIndex(stream)),
    async read() {
      for (const offset of offsets)
        check(await readAt(stream, index, offset, 4096), data.subarray(offset, offset + 4096));
    },
  });
  report('index / uncompressed size', (100 * serializeIndex(index).length) / data.length, {
    must: 1.5,
    atMost: true,
    unit: '%',
  });
  report('building, speed / gunzip', times.whole / times.build, { must: 0.7 });
  const each = times.read / offsets.length;
  report(`a random 4 kB read (${each.toFixed(1)} ms), speed / whole file`, times.whole / each, {
    must: 100,
    digits: 0,
  });
}

export async function workers({ files }) {
  console.log('\nTwo workers on 64 MB at level 6');
  const data = repeatTo(files, 64e6);
  const streams = {};
  const times = await raceAsync(
    {
      one: () => (streams.one = gzip(data)),
      two: async () => (streams.two = await compressAsync('gzip', data, { workers: 2 })),
    },
    6,
  );
  check(zlib.gunzipSync(streams.two), data);
  report('two workers, speed / one thread', times.one / times.two, { must: 1.6, aim: 1.85 });
  report('two workers, size / one thread', streams.two.length / streams.one.length, {
    must: 1.005,
    atMost: true,
    digits: 4,
  });
}

/** Returns what the program wrote to standard error. */
function run([program, ...args], from, to) {
  const stdio = [openSync(`${SCRATCH}/${from}`), openSync(`${SCRATCH}/${to}`, 'w'), 'pipe'];
  const { status, stderr } = spawnSync(program, args, { stdio });
  stdio.slice(0, 2).forEach((fd) => closeSync(fd));
  if (status !== 0)
    throw new Error(`${program} failed; this section needs gzip and pigz. ${stderr ?? ''}`);
  return stderr;
}

export function command({ files }) {
  console.log('\nThe command on 64 MB, as whole processes');
  const data = repeatTo(files, 64e6);
  mkdirSync(SCRATCH, { recursive: true });
  writeFileSync(`${SCRATCH}/input`, data);
  const programs = {
    zflate: [process.execPath, `${ROOT}dist/cli.js`, '-p2'],
    gzip: ['gzip'],
    pigz: ['pigz', '-p2'],
  };
  const packing = race(
    mapValues(programs, (program, name) => () => run(program, 'input', `${name}.gz`)),
    0,
    5,
  );
  const unpacking = race(
    mapValues(programs, (program, name) => () => run([...program, '-d'], 'gzip.gz', name)),
    0,
    5,
  );
  check(zlib.gunzipSync(readFileSync(`${SCRATCH}/zflate.gz`)), data);
  check(readFileSync(`${SCRATCH}/zflate`), data);
  report('compressing, speed / gzip', packing.gzip / packing.zflate, { must: 2 });
  report('compressing, speed / pigz -p2', packing.pigz / packing.zflate, { aim: 1 });
  report('decompressing, speed / gzip', unpacking.gzip / unpacking.zflate);
  report('decompressing, speed / pigz -p2', unpacking.pigz / unpacking.zflate);

  // On Linux a child's own count starts from its parent's size, so the kernel's other count is read.
  writeFileSync(
    `${SCRATCH}/peak.cjs`,
    `const { existsSync, readFileSync, writeSync } = require('node:fs');
    const peak = () => existsSync('/proc/self/status') ? /VmHWM:\\s*(\\d+)/.exec(readFileSync('/proc/self/status'))[1] : process.resourceUsage().maxRSS;
    if (require('node:worker_threads').isMainThread) process.on('exit', () => writeSync(2, String(peak())));`,
  );
  const watched = programs.zflate.toSpliced(1, 0, '--require', `${SCRATCH}/peak.cjs`);
  for (const megabytes of [64, 640]) {
    writeFileSync(`${SCRATCH}/input`, repeatTo(files, megabytes * 1e6));
    const limit = { must: 200, atMost: true, unit: 'MB', digits: 0 };
    report(
      `peak memory, compressing ${megabytes} MB`,
      run(watched, 'input', 'zflate.gz') * 0.001024,
      limit,
    );
    report(
      `peak memory, decompressing ${megabytes} MB`,
      run([...watched, '-d'], 'zflate.gz', 'zflate') * 0.001024,
      limit,
    );
  }
  rmSync(SCRATCH, { recursive: true });
}
