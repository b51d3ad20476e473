// npm run fuzz -- [seconds] [first seed]

import { setImmediate } from 'node:timers/promises';
import { fuzzDecoder } from './decoder.js';
import { fuzzModel } from './model.js';

const [seconds = 60, firstSeed = Date.now() % 1e9] = process.argv.slice(2).map(Number);
// Most cases end in an error, and collecting its stack takes longer than the case.
Error.stackTraceLimit = 0;
console.log(`Fuzzing for ${seconds} s from seed ${firstSeed}`);

const tally = {};
const start = performance.now();
let modelTime = 0;
let sequences = 0;
for (
  let seed = firstSeed, now = start;
  now - start < 1000 * seconds;
  seed++, now = performance.now()
) {
  if (modelTime < (now - start) / 20) {
    fuzzModel(seed);
    sequences++;
    modelTime += performance.now() - now;
  } else {
    fuzzDecoder(seed, tally);
  }
  // node:zlib frees its engines from the event loop, and they pile up unless that gets a turn.
  await setImmediate();
}
const cases = Object.values(tally).reduce((sum, count) => sum + count, 0);
console.log(
  `No fault in ${cases} decoder cases and ${sequences} model sequences. Verdicts:`,
  tally,
);
