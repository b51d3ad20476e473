// zflate beside pako on other engines with a JIT. Run by itself, it takes engine-race.js's options.
// To see that a change slows none of them: node bench/jits.js --against OTHER/dist/index.js

import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { fileURLToPath } from 'node:url';
import { demoRoutes } from '../examples/demo/serve.js';
import { withPage } from '../test/helpers/browser.js';
import { bundle } from '../test/helpers/interpreters.js';
import { installRuntime } from '../tools/install-runtimes.js';
import { commandLineOptions, raceOnEngines } from './engine-race.js';

/** Makes a script into an expression, whose value is what the script passes to `print`. */
const printedBy = (script) =>
  `(() => { let printed; const print = (text) => (printed = text);\n${script}\nreturn printed; })()`;

function runInRuntime(name, script) {
  const directory = mkdtempSync(`${tmpdir()}/zflate-`);
  try {
    const [main, result] = [`${directory}/main.cjs`, `${directory}/result`];
    writeFileSync(main, `require('fs').writeFileSync(process.argv[2], ${printedBy(script)});`);
    execFileSync(installRuntime(name), [main, result], {
      env: { ...process.env, DO_NOT_TRACK: '1' },
    });
    return readFileSync(result, 'utf8');
  } finally {
    rmSync(directory, { recursive: true });
  }
}

const runInChromium = (script) =>
  withPage(demoRoutes(), (page) => page.evaluate(printedBy(script)));

const JITS = {
  node24: { title: 'Node 24', load: bundle, run: (script) => runInRuntime('node24', script) },
  bun: { title: 'Bun', load: bundle, run: (script) => runInRuntime('bun', script) },
  chromium: { title: 'Chromium', load: bundle, run: runInChromium },
};

export function jits(options) {
  return raceOnEngines(JITS, {
    works: ['gunzip', 'inflate', 'gzip1', 'gzip6'],
    bytes: 300_000,
    rounds: 8,
    ...options,
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await jits(commandLineOptions());
