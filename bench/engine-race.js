// Races zflate against pako 2 and 3 inside another engine, and checks the results here.

import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import zlib from 'node:zlib';
import { loadFiles } from './inputs.js';
import { check, geometricMean, mapValues, report } from './measure.js';

const same = (bytes) => bytes;
/** How each work's input is made from the data, and how its output leads back to the data. */
const WORKS = {
  gunzip: { title: 'gunzip', prepare: zlib.gzipSync, restore: same },
  inflate: { title: 'inflate', prepare: zlib.deflateSync, restore: same },
  gzip1: { title: 'gzip level 1', prepare: same, restore: zlib.gunzipSync },
  gzip6: { title: 'gzip level 6', prepare: same, restore: zlib.gunzipSync },
};

/** The middle of a large file. */
function sample({ name, data }, bytes) {
  const start = Math.max(0, (data.length - bytes) >> 1);
  return { name, data: data.subarray(start, start + bytes) };
}

/** Returns each file's speeds in MB/s and output sizes, by library. */
async function measure(engine, modules, work, files, rounds) {
  const { prepare, restore } = WORKS[work];
  const inputs = files.map(({ data }) => Buffer.from(prepare(data)).toString('latin1'));
  const args = [`{ ${Object.keys(modules)} }`, `'${work}'`, JSON.stringify(inputs), rounds];
  const script = [
    ...Object.entries(modules).map(([name, specifier]) => engine.load(specifier, name)),
    engine.load('./bench/engine-guest.js', 'guest'),
    `print(JSON.stringify(guest.race(${args})));`,
  ];
  return JSON.parse(await engine.run(script.join('\n'))).map((results, index) => {
    const { name, data } = files[index];
    for (const { output } of Object.values(results)) {
      check(restore(Buffer.from(output, 'latin1')), data);
    }
    return {
      name,
      speeds: mapValues(results, ({ milliseconds }) => data.length / milliseconds / 1000),
      sizes: mapValues(results, ({ output }) => output.length),
    };
  });
}

function show(title, rows, perFile, target) {
  const names = Object.keys(rows[0].speeds);
  const line = (speedOf) => names.map((name) => `${name} ${speedOf(name).toFixed(2)}`).join(' | ');
  const mean = (value) => geometricMean(rows.map(value));
  console.log(`\n${title}, MB/s: ${line((name) => mean((row) => row.speeds[name]))}`);
  for (const row of perFile ? rows : []) {
    console.log(`  ${row.name.slice(0, 15).padEnd(16)}${line((name) => row.speeds[name])}`);
  }
  for (const peer of names.slice(1)) {
    const ratio = ({ speeds }) => speeds.zflate / speeds[peer];
    const worst = rows.reduce((a, b) => (ratio(b) < ratio(a) ? b : a));
    const size = mean(({ sizes }) => sizes.zflate / sizes[peer]);
    report(`${title} / ${peer}`, mean(ratio), peer === 'other' ? {} : target);
    report(`  the worst file, ${worst.name}`, ratio(worst));
    if (size !== 1) report('  size', size, { digits: 3 });
  }
}

/**
 * `engines` are as in test/helpers/interpreters.js. `against` is the index.js of another build, to
 * race too. `target` is for the ratios to pako.
 */
export async function raceOnEngines(engines, options) {
  const { files, perFile, only, works, bytes, rounds, against, target } = options;
  const modules = { zflate: './dist/index.js', pako2: 'pako2', pako3: 'pako' };
  if (against) modules.other = resolve(against);
  const samples = files.map((file) => sample(file, bytes));
  for (const engine of (only ?? Object.keys(engines)).map((name) => engines[name])) {
    for (const work of works) {
      const rows = await measure(engine, modules, work, samples, rounds);
      show(`${engine.title}: ${WORKS[work].title}`, rows, perFile, target);
    }
  }
}

/**
 * The options that the command line gives: [--engine NAME,...] [--work NAME,...] [--corpus DIR]
 * [--bytes N] [--rounds N] [--per-file] [--against OTHER/dist/index.js]
 */
export function commandLineOptions() {
  const text = { type: 'string' };
  const { values } = parseArgs({
    options: {
      engine: text,
      work: text,
      corpus: text,
      bytes: text,
      rounds: text,
      against: text,
      'per-file': { type: 'boolean' },
    },
  });
  const options = {
    files: loadFiles(values.corpus),
    perFile: values['per-file'],
    only: values.engine?.split(','),
    works: values.work?.split(','),
    bytes: values.bytes && Number(values.bytes),
    rounds: values.rounds && Number(values.rounds),
    against: values.against,
  };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
