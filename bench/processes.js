// Runs whole programs on files in the scratch directory.

import { spawnSync } from 'node:child_process';
import { closeSync, mkdirSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { ROOT, SCRATCH } from './footprint.js';

export const ZFLATE = [process.execPath, `${ROOT}dist/cli.js`];

// On Linux a child's own count starts from its parent's size, so the kernel's other count is read.
const REPORT_PEAK = `
  const { existsSync, readFileSync, writeSync } = require('node:fs');
  const status = '/proc/self/status';
  const peak = () =>
    existsSync(status) ? /VmHWM:\\s*(\\d+)/.exec(readFileSync(status))[1] : process.resourceUsage().maxRSS;
  if (require('node:worker_threads').isMainThread) process.on('exit', () => writeSync(2, String(peak())));`;

export function save(name, content) {
  mkdirSync(SCRATCH, { recursive: true });
  writeFileSync(`${SCRATCH}/${name}`, content);
}

export const load = (name) => readFileSync(`${SCRATCH}/${name}`);
export const clearScratch = () => rmSync(SCRATCH, { recursive: true, force: true });

/** Runs a program from one file to another. Returns its time, and what it wrote to standard error. */
export function run([program, ...args], from, to) {
  // Cutting a large file short takes a while, so the clock starts after that.
  const files = [
    from ? openSync(`${SCRATCH}/${from}`) : 'ignore',
    to ? openSync(`${SCRATCH}/${to}`, 'w') : 'ignore',
  ];
  const start = performance.now();
  const { status, stderr, error } = spawnSync(program, args, {
    cwd: SCRATCH,
    stdio: [...files, 'pipe'],
  });
  const time = performance.now() - start;
  for (const file of files) if (file !== 'ignore') closeSync(file);
  if (status !== 0) throw new Error(`${program} failed. Is it installed? ${error ?? stderr}`);
  return { time, stderr };
}

/** Runs the programs in turn on the file `from`, each into a file of its name. Returns their best times. */
export function racePrograms(programs, from, rounds) {
  const best = {};
  for (let round = 0; round < rounds; round++) {
    for (const [name, program] of Object.entries(programs)) {
      best[name] = Math.min(best[name] ?? Infinity, run(program, from, name).time);
    }
  }
  return best;
}

/** The most memory that a run of Node took, in megabytes. */
export function peakOf([node, ...args], from, to) {
  save('peak.cjs', REPORT_PEAK);
  return run([node, '--require', './peak.cjs', ...args], from, to).stderr * 0.001024;
}

/** The same for a module, given as text. */
export function peakOfModule(source) {
  save('module.js', source);
  return peakOf([process.execPath, 'module.js']);
}
