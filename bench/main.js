// npm run bench -- [--corpus DIR]... [--per-file] [--all | --only SECTION,...] [--chart FILE]

import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { chart } from './chart.js';
import { checksums } from './checksums.js';
import { compress, compressible, libdeflate, strategies } from './compress.js';
import { decompress, decompressLarge } from './decompress.js';
import { bundles, memory } from './footprint.js';
import { cliffs, floods } from './hazards.js';
import { loadFiles } from './inputs.js';
import { command, cores, layouts, parallel, seek, workers } from './large.js';
import { warmUp } from './libraries.js';
import { summarise } from './measure.js';
import { nodeZlib } from './node-zlib.js';
import { dropin, flushes, messages, streams } from './streaming.js';

/** A section whose file is loaded only if it runs. */
const loaded =
  (name, file = name) =>
  async (options) =>
    (await import(`./${file}.js`))[name](options);

const USUAL = {
  decompress,
  compress,
  strategies,
  compressible,
  checksums,
  messages,
  streams,
  flushes,
  mini: loaded('mini'),
  bundles,
  memory,
};
const LARGE = { decompressLarge, seek, workers, parallel, layouts, cores, command };
const ALL = { ...USUAL, dropin, nodeZlib, floods, ...LARGE, libdeflate };
/** These run only by name: `cliffs` takes minutes, and the others need other engines. */
const BY_NAME = {
  cliffs,
  firstCall: loaded('firstCall', 'first-call'),
  browser: loaded('browser'),
  interpreters: loaded('interpreters'),
  jits: loaded('jits'),
};
const SECTIONS = { ...ALL, ...BY_NAME, chart };
/** These run on each folder, and the rest on the first. */
const ON_EACH = [
  'decompress',
  'compress',
  'strategies',
  'flushes',
  'messages',
  'streams',
  'mini',
  'layouts',
  'libdeflate',
];

const [text, flag] = [{ type: 'string' }, { type: 'boolean' }];
const { values } = parseArgs({
  options: {
    corpus: { ...text, multiple: true },
    only: text,
    chart: text,
    'per-file': flag,
    all: flag,
  },
});
const fromCaller = (path) => resolve(process.env.INIT_CWD ?? '.', path);
const names = new Set(
  values.only?.split(',') ?? Object.keys(values.all ? ALL : { ...USUAL, libdeflate }),
);
if (values.chart) names.add('chart');
for (const name of names) {
  if (!SECTIONS[name]) {
    throw new Error(`no section ${name}: there are ${Object.keys(SECTIONS).join(', ')}`);
  }
}

const folders = values.corpus?.map((path) => ({
  title: path,
  files: loadFiles(fromCaller(path)),
})) ?? [{ title: 'the default files', files: loadFiles() }];
const runtime = process.versions.bun
  ? `Bun ${process.versions.bun}`
  : `Node ${process.versions.node}`;
console.log(`${runtime}, ${cpus().length} × ${cpus()[0]?.model}`);
warmUp(folders.flatMap(({ files }) => files));
for (const name of names) {
  for (const { title, files } of ON_EACH.includes(name) ? folders : folders.slice(0, 1)) {
    console.log(`\n== ${name}, on ${title}`);
    await SECTIONS[name]({
      files,
      perFile: values['per-file'],
      chartPath: fromCaller(values.chart ?? 'speed.svg'),
    });
  }
}
summarise();
