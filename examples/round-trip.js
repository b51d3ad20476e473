// Compresses a file, restores it, checks it, and prints sizes and speeds.
// Usage: npm start [-- FILE]

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, resolve } from 'node:path';
import { gunzip, gzip } from 'zflate';

// npm runs scripts in the package's directory, and says in INIT_CWD where it was called.
const path = process.argv[2]
  ? resolve(process.env.INIT_CWD ?? '.', process.argv[2])
  : createRequire(import.meta.url).resolve('typescript/lib/lib.dom.d.ts');

let original;
try {
  original = readFileSync(path);
} catch (error) {
  console.error(error.message);
  process.exit(1);
}

/** The result, and the best speed of a few runs: the first ones also compile the code. */
function timed(action) {
  let result;
  let best = Infinity;
  for (let runs = 0, total = 0; runs < 8 && total < 1000; runs++) {
    const start = performance.now();
    result = action();
    best = Math.min(best, performance.now() - start);
    total += performance.now() - start;
  }
  return [result, `${(original.length / best / 1000).toFixed(0)} MB/s`.padStart(9)];
}

console.log(`${basename(path)}: ${original.length} bytes`);
for (const level of [1, 6, 9]) {
  const [compressed, compressSpeed] = timed(() => gzip(original, { level }));
  const [restored, restoreSpeed] = timed(() =>
    gunzip(compressed, { maxOutputLength: original.length }),
  );
  if (!original.equals(restored)) throw new Error('the restored data differs');
  console.log(
    `level ${level}: ${compressed.length} bytes, compressed at ${compressSpeed}, restored at ${restoreSpeed}, identical`,
  );
}
