// A new process or page loads a minified bundle and makes one call. Run by itself, it can be narrowed:
// node bench/first-call.js [--engine node,node24,chromium] [--work gunzip,gzip] [--kb 2,20,...]
//   [--library zflate,mini,pako,fflate,own] [--runs N] [--corpus DIR] [--against OTHER/dist/index.js]

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import zlib from 'node:zlib';
import { bundle } from '../test/helpers/bundles.js';
import { ENGINES } from './first-call-engines.js';
import { loadFiles, repeatTo, textFiles } from './inputs.js';
import { check, geometricMean, mapValues, median, report } from './measure.js';

const same = (bytes) => bytes;
/** How each work's input is made from the data, and how its output leads back to the data. */
const WORKS = {
  gunzip: { prepare: zlib.gzipSync, restore: same, pako: 'ungzip', must: 1.25 },
  gzip: { prepare: same, restore: zlib.gunzipSync, pako: 'gzip', must: 1.1 },
};
/** The targets hold up to this many kilobytes. Their "must" is for Node 20. */
const LARGEST_WITH_TARGET = 1000;

/** A module whose export `run` does the work. */
function moduleFor(library, work, engine, against) {
  if (library === 'own') return engine.own(work);
  const [name, specifier] = {
    zflate: [work, 'zflate'],
    mini: [work, 'zflate/mini'],
    pako: [WORKS[work].pako, 'pako'],
    fflate: [`${work}Sync`, 'fflate'],
    other: [work, against],
  }[library];
  return bundle(`export { ${name} as run } from ${JSON.stringify(specifier)};`);
}

/** Each library's median milliseconds: for loading and the call, and for the call alone. */
async function measure(runOnce, libraries, runs, verify) {
  const results = Object.fromEntries(libraries.map((library) => [library, []]));
  for (let run = 0; run < runs; run++) {
    for (const library of libraries) {
      const { load, call, output } = await runOnce(`${library}.mjs`, 'input.bin');
      if (!run) verify(output);
      results[library].push({ load, call });
    }
  }
  return mapValues(results, (times) => ({
    total: median(times.map(({ load, call }) => load + call)),
    call: median(times.map(({ call }) => call)),
  }));
}

/** Reports how many times as fast `library` is as the better of `peers`, if all those have run. */
function compare(label, rows, library, peers, target, worstTarget) {
  const bound = rows.filter(({ kb }) => kb <= LARGEST_WITH_TARGET).map(({ times }) => times);
  if (![library, ...peers].every((name) => bound[0]?.[name])) return;
  const ratios = bound.map(
    (times) => Math.min(...peers.map((peer) => times[peer].total)) / times[library].total,
  );
  report(`${label}, ${library} / ${peers.join(' or ')}`, geometricMean(ratios), target);
  const all = ratios.map((ratio) => ratio.toFixed(2)).join(', ');
  report(`  the worst size of ${all}`, Math.min(...ratios), worstTarget);
}

async function raceWork(runOnce, directory, engine, work, options) {
  const { files, kilobytes, libraries, runs, against } = options;
  const { prepare, restore, must } = WORKS[work];
  for (const library of libraries) {
    writeFileSync(`${directory}/${library}.mjs`, moduleFor(library, work, engine, against));
  }
  const label = `${engine.title}: first ${work}`;
  const line = (head, cells) =>
    console.log(head.padStart(9) + cells.map((cell) => cell.padStart(16)).join(''));
  console.log(`\n${label}, median ms with loading (and without)`);
  line('', libraries);
  const rows = [];
  for (const kb of kilobytes) {
    const data = repeatTo(textFiles(files), 1000 * kb);
    writeFileSync(`${directory}/input.bin`, prepare(data));
    const times = await measure(runOnce, libraries, runs, (output) => check(restore(output), data));
    const cell = ({ total, call }) => `${total.toFixed(1)} (${call.toFixed(1)})`;
    line(`${kb} kB`, Object.values(times).map(cell));
    rows.push({ kb, times });
  }
  const floor = (value) => (engine.title.startsWith('Node 20') ? { must: value } : {});
  compare(label, rows, 'zflate', ['pako', 'fflate'], { ...floor(must), aim: 1.5 }, floor(1));
  compare(label, rows, 'mini', ['fflate'], { ...floor(0.9), aim: 1.3 });
  compare(label, rows, 'zflate', ['other']);
}

/** The section `firstCall`. */
export async function firstCall(given) {
  const options = {
    engines: Object.keys(ENGINES),
    works: Object.keys(WORKS),
    kilobytes: [2, 20, 200, 1000, 8000],
    libraries: ['zflate', 'mini', 'pako', 'fflate', 'own'],
    runs: 15,
    ...given,
  };
  if (options.against) options.libraries = [...options.libraries, 'other'];
  const directory = mkdtempSync(`${tmpdir()}/zflate-`);
  try {
    for (const engine of options.engines.map((name) => ENGINES[name])) {
      await engine.use(directory, async (runOnce) => {
        for (const work of options.works) await raceWork(runOnce, directory, engine, work, options);
      });
    }
  } finally {
    rmSync(directory, { recursive: true });
  }
}

function commandLineOptions() {
  const names = ['engine', 'work', 'kb', 'library', 'runs', 'corpus', 'against'];
  const { values } = parseArgs({
    options: Object.fromEntries(names.map((name) => [name, { type: 'string' }])),
  });
  const options = {
    files: loadFiles(values.corpus),
    engines: values.engine?.split(','),
    works: values.work?.split(','),
    kilobytes: values.kb?.split(',').map(Number),
    libraries: values.library?.split(','),
    runs: values.runs && Number(values.runs),
    against: values.against && resolve(values.against),
  };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await firstCall(commandLineOptions());
