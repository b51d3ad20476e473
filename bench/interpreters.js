// zflate beside pako on the engines without a JIT. Run by itself, it takes engine-race.js's options:
// node bench/interpreters.js --engine hermes --work gunzip

import { fileURLToPath } from 'node:url';
import { INTERPRETERS } from '../test/helpers/interpreters.js';
import { commandLineOptions, raceOnEngines } from './engine-race.js';

export function interpreters(options) {
  return raceOnEngines(INTERPRETERS, {
    works: ['gunzip', 'gzip1', 'gzip6'],
    // These engines are about a hundred times slower than the others.
    bytes: 100_000,
    rounds: 2,
    target: { must: 1, aim: 1.3 },
    ...options,
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await interpreters(commandLineOptions());
