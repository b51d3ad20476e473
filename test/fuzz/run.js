// npm run fuzz -- [seconds] [first seed]

import { setImmediate } from 'node:timers/promises';
import { fuzzDecoder } from './decoder.js';
import { fuzzMini } from './mini.js';
import { fuzzModel } from './model.js';
import { fuzzParallel } from './parallel.js';

const [seconds = 60, firstSeed = Date.now() % 1e9] = process.argv.slice(2).map(Number);
// Most cases end in an error, and collecting its stack takes longer than the case.
Error.stackTraceLimit = 0;
console.log(`Fuzzing for ${seconds} s from seed ${firstSeed}`);

const tally = {};
const start = performance.now();
const parallelTally = {};
const miniTally = {};
let sequences = 0;
/** The rarer kinds of case, and the share of the time that each may take. */
const OTHERS = [
  {
    share: 0.05,
    spent: 0,
    run(seed) {
      fuzzModel(seed);
      sequences++;
    },
  },
  { share: 0.1, spent: 0, run: (seed) => fuzzParallel(seed, parallelTally) },
  { share: 0.2, spent: 0, run: (seed) => fuzzMini(seed, miniTally) },
];
for (
  let seed = firstSeed, now = start;
  now - start < 1000 * seconds;
  seed++, now = performance.now()
) {
  const due = OTHERS.find(({ share, spent }) => spent < share * (now - start));
  if (due) {
    await due.run(seed);
    due.spent += performance.now() - now;
  } else {
    fuzzDecoder(seed, tally);
  }
  // node:zlib frees its engines from the event loop, and they pile up unless that gets a turn.
  await setImmediate();
}
const total = (counts) => Object.values(counts).reduce((sum, count) => sum + count, 0);
console.log(
  `No fault in ${total(tally)} decoder cases, ${total(miniTally)} mini cases, ${total(parallelTally)} parallel cases and ${sequences} model sequences. Verdicts:`,
  tally,
  miniTally,
  parallelTally,
);
