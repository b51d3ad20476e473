// npm run bench -- [--corpus DIR] [--per-file] [--all | --only SECTION,...] [--chart FILE]

import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { chart } from './chart.js';
import { codec } from './codec.js';
import { bundles, memory, startup } from './footprint.js';
import { cliffs, floods } from './hazards.js';
import { loadFiles } from './inputs.js';
import { command, seek, workers } from './large.js';
import { warmUp } from './libraries.js';
import { summarise } from './measure.js';
import { dropin, messages, streams } from './streaming.js';

const USUAL = { codec, messages, streams, startup, bundles, memory };
const ALL = { ...USUAL, dropin, floods, seek, workers, command };
/** These run only by name: `cliffs` takes a quarter of an hour, and `browser` needs Chromium. */
const browser = async (options) => (await import('./browser.js')).browser(options);
const SECTIONS = { ...ALL, cliffs, browser, chart };

const [text, flag] = [{ type: 'string' }, { type: 'boolean' }];
const { values } = parseArgs({
  options: { corpus: text, only: text, chart: text, 'per-file': flag, all: flag },
});
const fromCaller = (path) => path && resolve(process.env.INIT_CWD ?? '.', path);
const names = new Set(values.only?.split(',') ?? Object.keys(values.all ? ALL : USUAL));
if (values.chart) names.add('chart');
for (const name of names) {
  if (!SECTIONS[name])
    throw new Error(`no section ${name}: there are ${Object.keys(SECTIONS).join(', ')}`);
}

const files = loadFiles(fromCaller(values.corpus));
const runtime = process.versions.bun
  ? `Bun ${process.versions.bun}`
  : `Node ${process.versions.node}`;
console.log(`${runtime}, ${cpus().length} × ${cpus()[0]?.model}, ${files.length} files`);
warmUp(files);
for (const name of names) {
  await SECTIONS[name]({
    files,
    perFile: values['per-file'],
    chartPath: fromCaller(values.chart ?? 'speed.svg'),
  });
}
summarise();
