// The command by itself. test/interop compares it with GNU gzip.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { gzip } from 'zflate';
import { assertSame, join, text } from '../support/data.js';
import { scratchDirectory } from '../support/files.js';
import { nativeDecompress } from '../support/native.js';
import { CLI } from '../support/shell.js';

const data = text(50_000);

function directoryWith(files) {
  const cwd = `${scratchDirectory()}/work`;
  mkdirSync(cwd);
  for (const [name, bytes] of Object.entries(files)) writeFileSync(`${cwd}/${name}`, bytes);
  return {
    cwd,
    run: (args, input) =>
      spawnSync(process.execPath, [CLI, ...args], { cwd, input, maxBuffer: 1 << 26 }),
    names: () => readdirSync(cwd).sort(),
    read: (name) => readFileSync(`${cwd}/${name}`),
  };
}

test.each([
  ['gzip', 'a.gz'],
  ['zlib', 'a.zz'],
  ['raw', 'a.deflate'],
])('--format %s makes %s, and restores it', (format, name) => {
  const { run, names, read } = directoryWith({ a: data });
  expect([run(['--format', format, '--level=12', 'a']).status, names()]).toEqual([0, [name]]);
  assertSame(nativeDecompress(format, read(name)), data);
  expect([run(['-d', `--format=${format}`, name]).status, names()]).toEqual([0, ['a']]);
  assertSame(read('a'), data);
});

test('the output does not depend on -p', () => {
  const { run } = directoryWith({});
  const input = text(2_500_000);
  const [one, three] = ['-p1', '--processes=3'].map((option) => run(['-1', option], input).stdout);
  assertSame(one, three);
  assertSame(nativeDecompress('gzip', one), input);
});

test('--help and --version print, and a bad option says what is wrong', () => {
  const { run } = directoryWith({});
  expect(`${run(['--help']).stdout}${run(['-V']).stdout}`).toMatch(
    /^Usage: zflate.*\nzflate \d+\.\d+\.\d+\n$/s,
  );
  for (const args of [['--level', '13'], ['-p0'], ['--format=zip'], ['--keep=1'], ['-S'], ['-x']]) {
    const { status, stderr } = run(args);
    expect([status, `${stderr}`]).toEqual([
      1,
      expect.stringContaining(args[0].match(/^(--\w+|-.)/)[0]),
    ]);
  }
});

describe('a stored name', () => {
  test.each([
    ['../../out', 'out'],
    ['/etc/out', 'out'],
    ['C:\\dir\\out', 'out'],
    ['..', 'file'],
    ['dir/', 'file'],
  ])('%s gives the file %s', (name, expected) => {
    const { run, names, cwd } = directoryWith({ 'file.gz': gzip(data, { header: { name } }) });
    expect([run(['-dN', 'file.gz']).status, names(), readdirSync(`${cwd}/..`)]).toEqual([
      0,
      [expected],
      ['work'],
    ]);
  });

  test('replaces no other file, and never the input', () => {
    const files = {
      'self.gz': gzip(data, { header: { name: 'self.gz' } }),
      'other.gz': gzip(data, { header: { name: 'kept' } }),
      kept: data.subarray(9),
    };
    const { run, names, read } = directoryWith(files);
    expect([run(['-dNf', 'self.gz']).status, run(['-dN', 'other.gz']).status, names()]).toEqual([
      1,
      2,
      Object.keys(files).sort(),
    ]);
    for (const name of names()) assertSame(read(name), files[name]);
  });

  test('is printed with its controls escaped', () => {
    const { run } = directoryWith({
      'file.gz': gzip(data, { header: { name: 'é\x1b[2J\n\x9b\u202e' } }),
    });
    expect(`${run(['-lN', 'file.gz']).stdout}`).toContain(' é\\x1b[2J\\x0a\\x9b\\u202e\n');
  });
});

describe('nothing is lost', () => {
  test('to bad data', () => {
    const damaged = gzip(data).map((byte, index) => byte ^ (index === 9000));
    const { run, names, read } = directoryWith({ 'a.gz': damaged, a: 'old' });
    expect([run(['-df', 'a.gz']).status, names(), `${read('a')}`]).toEqual([
      1,
      ['a', 'a.gz'],
      'old',
    ]);
    assertSame(read('a.gz'), damaged);
  });

  test('to trailing junk, which may be a damaged member', () => {
    const { run, names, read } = directoryWith({ 'a.gz': join(gzip(data), 'junk') });
    expect([run(['-d', 'a.gz']).status, names()]).toEqual([2, ['a', 'a.gz']]);
    assertSame(read('a'), data);
  });

  /** Starts slow work on the file `a`, and waits until its temporary file is there. */
  async function busy() {
    const directory = directoryWith({ a: text(1_500_000) });
    const child = spawn(process.execPath, [CLI, '--level=12', 'a'], { cwd: directory.cwd });
    const exit = once(child, 'exit');
    await vi.waitUntil(() => directory.names().length > 1, { timeout: 30_000, interval: 2 });
    return { ...directory, child, exit };
  }

  test.runIf(process.platform !== 'win32').each(['SIGINT', 'SIGTERM'])('to %s', async (signal) => {
    const { child, exit, names, read } = await busy();
    child.kill(signal);
    expect([await exit, names()]).toEqual([[null, signal], ['a']]);
    assertSame(read('a'), text(1_500_000));
  });

  test('to a file that grows meanwhile', async () => {
    const { cwd, exit, names } = await busy();
    appendFileSync(`${cwd}/a`, 'more');
    expect([await exit, names()]).toEqual([
      [2, null],
      ['a', 'a.gz'],
    ]);
  });
});
