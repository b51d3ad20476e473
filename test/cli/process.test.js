// The command as a process. test/interop compares it with GNU gzip.

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { assertSame, text } from '../helpers/data.js';
import { scratchDirectory } from '../helpers/files.js';
import { nativeDecompress } from '../helpers/native.js';
import { CLI } from '../helpers/shell.js';

const data = text(2_500_000);
const run = (args, input) =>
  execFileSync(process.execPath, [CLI, ...args], { input, maxBuffer: 1 << 26 });

test('a pipe goes both ways, and the output does not depend on -p', () => {
  // Long enough for workers to be started on the way.
  const long = Buffer.alloc(30_000_000, data.subarray(0, 9999));
  const [one, three] = ['-p1', '--processes=3'].map((option) => run(['-7', option], long));
  assertSame(one, three);
  assertSame(nativeDecompress('gzip', one), long);
  assertSame(run(['-d', '-'], one), long);
});

test('--help, --version and --license print', () => {
  expect(`${run(['--help'])}${run(['-V'])}`).toMatch(/^Usage: zflate.*\nzflate \d+\.\d+\.\d+\n$/s);
  expect(`${run(['-L'])}`).toMatch(/^zflate .*MIT License/s);
});

/** Starts slow work on the file `a`, and waits until its temporary file is there. */
async function busy() {
  const cwd = scratchDirectory();
  writeFileSync(`${cwd}/a`, data);
  const child = spawn(process.execPath, [CLI, '--level=11', 'a'], { cwd });
  const exit = once(child, 'exit');
  const names = () => readdirSync(cwd).sort();
  await vi.waitUntil(() => names().length > 1, { timeout: 30_000, interval: 2 });
  return { path: `${cwd}/a`, names, child, exit };
}

test.runIf(process.platform !== 'win32').each(['SIGINT', 'SIGTERM'])(
  '%s leaves the input as it was, and no other file',
  async (signal) => {
    const { path, names, child, exit } = await busy();
    child.kill(signal);
    expect([await exit, names()]).toEqual([[null, signal], ['a']]);
    assertSame(readFileSync(path), data);
  },
);

test('a file that grows meanwhile is kept', async () => {
  const { path, names, exit } = await busy();
  appendFileSync(path, 'more');
  expect([await exit, names()]).toEqual([
    [2, null],
    ['a', 'a.gz'],
  ]);
});
