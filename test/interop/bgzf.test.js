// BGZF against htslib's own tools. Needs bgzip and tabix.

import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compressAsync, decompressAsync } from 'zflate/workers';
import { assertSame, join, noise } from '../helpers/data.js';
import { scratchDirectory } from '../helpers/files.js';

const lines = Array.from(
  { length: 250_000 },
  (_, n) => `chr${1 + (n >> 16)}\t${10 * n}\t${10 * n + 5}\tsite${(n * n) % 9973}\n`,
);
const table = join(lines.join(''));
const run = (program, args, input) => execFileSync(program, args, { input, maxBuffer: 1 << 28 });

async function writeBgzf(data, options) {
  const path = `${scratchDirectory()}/data.bed.gz`;
  writeFileSync(path, await compressAsync('gzip', data, { bgzf: true, ...options }));
  return path;
}

test.each([{}, { rsyncable: true }])('tabix indexes and queries our BGZF (%o)', async (options) => {
  const path = await writeBgzf(table, options);
  run('tabix', ['-p', 'bed', path]);
  expect(String(run('tabix', [path, 'chr3:1500001-1500025']))).toBe(
    lines.slice(150_000, 150_003).join(''),
  );
});

test.each([
  ['a table', table, {}],
  ['noise', noise(2_500_000), {}],
  ['noise with little memory', noise(200_000), { memLevel: 1, windowBits: 8 }],
  ['nothing', new Uint8Array(0), {}],
])('bgzip tests and reads our BGZF of %s', async (_, data, options) => {
  const path = await writeBgzf(data, options);
  run('bgzip', ['-t', path]);
  assertSame(run('bgzip', ['-dc', '-@2', path]), data);
});

test("we read bgzip's", async () => {
  assertSame(await decompressAsync('gzip', run('bgzip', [], table), { workers: 2 }), table);
});
