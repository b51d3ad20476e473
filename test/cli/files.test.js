// The command's handling of files, run in this process with its standard streams captured.

import * as fs from 'node:fs';
import zlib from 'node:zlib';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { gzip, tryDecompress } from 'zflate';
import { buildIndex, parseIndex, readAt, serializeIndex } from 'zflate/seek';
import { compressAsync } from 'zflate/workers';
import { parseArguments } from '../../src/cli/arguments.ts';
import { run as runCommand } from '../../src/cli/run.ts';
import { bgzfBlocks } from '../helpers/bgzf.js';
import { assertSame, join, text } from '../helpers/data.js';
import { scratchDirectory } from '../helpers/files.js';
import { nativeDecompress } from '../helpers/native.js';
import { DEFLATE64 } from '../helpers/rfc1951.js';
import { StreamBuilder } from '../helpers/stream-builder.js';

const standard = vi.hoisted(() => ({ 1: [], 2: [], terminal: false, failure: undefined }));
vi.mock('node:tty', () => ({ isatty: () => standard.terminal }));
vi.mock('../../src/node/descriptor.ts', async (original) => {
  const real = await original();
  const writeFully = (fd, bytes) => {
    if (standard.failure && fd !== 2)
      throw Object.assign(new Error(standard.failure), { code: standard.failure });
    return fd > 2 ? real.writeFully(fd, bytes) : standard[fd].push(bytes.slice());
  };
  return { ...real, writeFully, writeFullyAsync: async (fd, bytes) => writeFully(fd, bytes) };
});

const data = text(50_000);
const packed = gzip(data);
const blocks = bgzfBlocks(text(70_000));
const NEXT_MEMBER = `starts at byte ${packed.length}: tail -c +${packed.length + 1} `;
const names = () => fs.readdirSync('.', { recursive: true }).sort().join(' ');

function create(files) {
  for (const [name, bytes] of Object.entries(files)) fs.writeFileSync(name, bytes);
}

async function run(...args) {
  Object.assign(standard, { 1: [], 2: [] });
  const status = await runCommand(args);
  return { status, stdout: Buffer.concat(standard[1]), stderr: `${Buffer.concat(standard[2])}` };
}

beforeEach(() => {
  const [before, directory] = [process.cwd(), `${scratchDirectory()}/work`];
  fs.mkdirSync(directory);
  process.chdir(directory);
  Object.assign(standard, { terminal: false, failure: undefined });
  onTestFinished(() => process.chdir(before));
});

test.each([
  [{ a: data }, '-k --fast a', 0, 'a a.gz', ''],
  [{ a: data }, '-v -9 -p1 a', 0, 'a.gz', /^a:\t \d\d\.\d% -- replaced with a.gz\n$/],
  [{ a: data }, '--best -S -x a', 0, 'a-x', ''],
  [{ a: data }, 'missing a', 1, 'a.gz', 'missing: no such file'],
  [{ a: data, 'a.gz': 'old' }, 'a', 2, 'a a.gz', 'already exists'],
  [{ a: data, 'a.gz': 'old' }, '-q a', 2, 'a a.gz', ''],
  [{ a: data, 'a.gz': 'old' }, '-f a', 0, 'a.gz', ''],
  [{ 'a.gz': packed }, 'a.gz', 0, 'a.gz', 'already has .gz suffix'],
  [{ 'a.gz': packed }, '-f a.gz', 0, 'a.gz.gz', ''],
  [{ 'a.gz': packed }, '--uncompress -kv a', 0, 'a a.gz', 'created a'],
  [{ 'a.gz': packed }, '-tv a.gz', 0, 'a.gz', 'OK'],
  [{ 'a.TGZ': packed }, '-d a.TGZ', 0, 'a.tar', ''],
  [{ a: packed }, '-d a', 2, 'a', 'unknown suffix'],
  [{ a: packed }, '-dq a', 0, 'a', ''],
  [{}, '-d a', 1, '', 'a.gz: no such file'],
  [{ 'a.gz': data }, '-d a.gz', 1, 'a.gz', 'plain text'],
  [{ 'a.gz': join(packed, new Uint8Array(9)) }, '-d a.gz', 0, 'a', ''],
  // Junk may be a damaged member, so the input stays.
  [{ 'a.gz': join(packed, 'junk') }, '-d a.gz', 2, 'a a.gz', 'trailing garbage'],
  [{ a: data }, '-a --synchronous -b 12 a', 0, 'a.gz', '--ascii ignored'],
  [{ a: data }, '-tf a', 0, 'a', ''],
  [
    { a: zlib.deflateSync(data) },
    '-t a',
    1,
    'a',
    /\(at byte 0\)\. It looks like zlib data\. --format/,
  ],
  [{ a: packed.subarray(0, 99) }, '-t a', 1, 'a', /\(at byte 99\)\. A download .* is there\.\n$/],
  [{ a: join(blocks) }, '-t a', 0, 'a', ''],
  [{ a: join(blocks.slice(0, -1)) }, '-t a', 0, 'a', 'end-of-file marker is missing'],
  [{ a: join(blocks.slice(0, -1)) }, '-tq a', 0, 'a', ''],
  [{ 'a.gz': join(blocks, blocks[0], new Uint8Array(9)) }, '-d a.gz', 0, 'a', 'marker is missing'],
  [{ a: join(packed, blocks[0]) }, '-t a', 0, 'a', 'marker is missing'],
  [{ a: join(blocks, packed) }, '-t a', 0, 'a', ''],
  [{ a: join(packed.with(-6, ~packed.at(-6)), packed) }, '-t a', 1, 'a', NEXT_MEMBER],
  [{ a: join(packed.with(30, ~packed[30]), packed) }, '-t a', 1, 'a', NEXT_MEMBER],
  [{ a: join(packed, 'junk', packed) }, '-t a', 2, 'a', `starts at byte ${packed.length + 4}:`],
  [
    { a: new StreamBuilder(DEFLATE64).stored([1], true).bytes },
    '-t --format=deflate64 a',
    0,
    'a',
    '',
  ],
  [{ a: data }, '-lf a', 1, 'a', 'plain text'],
  [{ a: data }, '-rtv .', 2, 'a', 'unknown suffix'],
  [{ '-k': data }, '-- -k', 0, '-k.gz', ''],
  [{}, '.', 2, '', 'is a directory'],
])('status, files and complaint (%#)', async (files, args, status, left, complaint) => {
  create(files);
  const result = await run(...args.split(' '));
  expect([result.status, names(), !result.stderr]).toEqual([status, left, !complaint]);
  expect(result.stderr).toMatch(complaint);
});

test.each([
  ['gzip', 'a.gz'],
  ['zlib', 'a.zz'],
  ['raw', 'a.deflate'],
])('--format %s makes %s, and restores it', async (format, name) => {
  create({ a: data });
  expect([(await run('--format', format, '--level=12', 'a')).status, names()]).toEqual([0, name]);
  assertSame(nativeDecompress(format, fs.readFileSync(name)), data);
  expect([(await run('-d', `--format=${format}`, name)).status, names()]).toEqual([0, 'a']);
  assertSame(fs.readFileSync('a'), data);
});

test.each([
  ['--level 13', "level must be from 0 to 12, not '13'"],
  ['-20', "level must be from 0 to 12, not '20'"],
  ['-p0', "(-p) must be from 1 to 1024, not '0'"],
  ['--format=zip', "gzip, zlib, raw or deflate64, not 'zip'"],
  ['--format=deflate64', 'can only be decompressed'],
  ['-d --format=deflate64 --index=i a', 'has no index'],
  ['--keep=1', '--keep takes no value'],
  ['-S', '-S needs a value'],
  ['-x', 'unknown option -x'],
  ['--\x1b', 'unknown option --\\x1b'],
  ['--n', '--no-name, --name'],
  ['--suffix=a/b', "invalid suffix 'a/b'"],
  ['--bgzf --format=raw', 'cannot go with --format raw'],
  ['--index=i a', 'goes with -d or -t'],
  ['-t --index=i a b', 'takes only one'],
  ['-t --index= a', 'needs the name of a file'],
])('%s is refused', async (args, complaint) => {
  const { status, stderr } = await run(...args.split(' '));
  expect([status, stderr]).toEqual([1, expect.stringContaining(complaint)]);
});

test.each([
  ['-0', 0],
  ['-10', 10],
  ['-k11v', 11],
  ['-12', 12],
  ['-1 -2', 2],
  ['-19', 9],
  ['--lev 11 --fa', 1],
])('%s is level %i', (args, level) => {
  expect(parseArguments(args.split(' '), 'zflate').level).toBe(level);
});

test("abbreviations mean what they do in GNU gzip, and so do the command's other names", () => {
  expect(parseArguments(['--dec', '--for', '--su', '.x', '--form=raw'], 'zflate')).toMatchObject({
    action: 'decompress',
    force: true,
    suffix: '.x',
    format: 'raw',
  });
  const called = (name, ...args) => {
    const { action, toStdout } = parseArguments(args, `/usr/bin/${name}`);
    return `${action} ${toStdout}`;
  };
  expect([called('gzip'), called('gunzip'), called('zcat'), called('gunzip', '-t')]).toEqual([
    'compress false',
    'decompress false',
    'decompress true',
    'test false',
  ]);
});

test('the name and time are saved and restored as asked', async () => {
  create({ a: data });
  fs.utimesSync('a', 1e9, 1e9);
  expect(tryDecompress((await run('-cn', 'a')).stdout).header).toMatchObject({ mtime: 0, os: 3 });
  create({ 'b.gz': (await run('-c', 'a')).stdout });
  await run('-dfN', 'b.gz');
  expect([names(), fs.statSync('a').mtimeMs]).toEqual(['a', 1e12]);
});

test('-m and -M decide about the time alone', async () => {
  create({ a: data });
  fs.utimesSync('a', 1e9, 1e9);
  const saved = async (option) => {
    const { name, mtime } = tryDecompress((await run(option, 'a')).stdout).header;
    return [name, mtime];
  };
  expect([await saved('-cm'), await saved('-cnM')]).toEqual([
    ['a', 0],
    [undefined, 1e9],
  ]);
  create({ 'b.gz': (await run('-c', 'a')).stdout });
  await run('-dM', 'b.gz');
  expect(fs.statSync('b').mtimeMs).toBe(1e12);
});

test.each(['0', '-5.25', '4294967296'])('the time %s is left out, with a warning', async (time) => {
  create({ a: data });
  fs.utimesSync('a', time, time);
  const { mtimeMs } = fs.statSync('a');
  expect(await run('a')).toMatchObject({ status: 2, stderr: expect.stringContaining('timestamp') });
  expect(tryDecompress(fs.readFileSync('a.gz')).header.mtime).toBe(0);
  expect(fs.statSync('a.gz').mtimeMs).toBe(mtimeMs);
});

test('an output is never older than its source, and hardly newer', async () => {
  const files = Array.from({ length: 12 }, (_, at) => `f${at}`);
  const timeOf = (name) => fs.statSync(name, { bigint: true }).mtimeNs;
  for (const [at, name] of files.entries()) {
    create({ [name]: name });
    // The system's own times have nanoseconds. Those set here have microseconds.
    if (at % 2) fs.utimesSync(name, 0, 1.7e9 + at / 13);
  }
  await run('-k', ...files);
  for (const name of files) {
    const lead = Number(timeOf(`${name}.gz`) - timeOf(name));
    expect(lead).toBeGreaterThanOrEqual(0);
    expect(lead).toBeLessThanOrEqual(1000);
  }
});

describe.runIf(process.platform === 'linux')('a name with no room for the suffix', () => {
  const x = (count) => 'x'.repeat(count);

  test.each([
    [x(254), `${x(252)}.gz`],
    [`${x(250)}.txt`, `${x(248)}.txt.gz`],
    [`${x(250)}.tar`, `${x(250)}.tgz`],
    [`x${'é'.repeat(127)}`, `x${'é'.repeat(125)}.gz`],
  ])('is shortened, and -N restores it (%#)', async (name, short) => {
    create({ [name]: data });
    const { status, stderr } = await run(name);
    expect([status, stderr, names()]).toEqual([
      0,
      `zflate: ${name} compressed to ${short}\n`,
      short,
    ]);
    expect([(await run('-dN', short)).status, names()]).toEqual([0, name]);
  });

  test("never replaces another file's output", async () => {
    create({ [`${x(253)}a`]: 'first', [`${x(253)}b`]: 'second' });
    expect((await run('-f', `${x(253)}a`, `${x(253)}b`)).status).toBe(2);
    expect(names()).toBe(`${x(252)}.gz ${x(253)}b`);
  });

  test('is an error if it has no long part', async () => {
    const name = 'x.'.repeat(127);
    create({ [name]: data });
    expect(await run(name)).toMatchObject({ status: 1, stderr: expect.stringMatching(/too long/) });
    expect(names()).toBe(name);
  });
});

test('a name whose bytes cannot be found out is refused', async () => {
  create({ 'caf\ufffd': data });
  const { status, stderr } = await run('caf\ufffd');
  expect([status, stderr, names()]).toEqual([1, expect.stringMatching(/UTF-8/), 'caf\ufffd']);
});

test('the data before a fault is written', async () => {
  const long = text(3_000_000);
  create({ 'a.gz': zlib.gzipSync(long, { level: 0 }).subarray(0, -3) });
  const { status, stdout } = await run('-dc', 'a.gz');
  expect(status).toBe(1);
  assertSame(stdout, long);
});

test('--bgzf and --rsyncable give the same bytes as the library', async () => {
  create({ a: data });
  const expected = (options) => compressAsync('gzip', data, { ...options, workers: 0 });
  assertSame((await run('-c', '--bgzf', 'a')).stdout, await expected({ bgzf: true }));
  assertSame(
    (await run('-cn', '--rsyncable', 'a')).stdout,
    await expected({ rsyncable: true, header: { os: 3 } }),
  );
});

test('a large BGZF file is decoded to its end, and junk after it is found', async () => {
  const zeros = new Uint8Array(1_200_000);
  const blocks = await compressAsync('gzip', zeros, { bgzf: true, level: 0, workers: 0 });
  create({ 'a.gz': join(blocks, packed, 'junk') });
  expect([(await run('-dp2', 'a.gz')).status, names()]).toEqual([2, 'a a.gz']);
  assertSame(fs.readFileSync('a'), join(zeros, data));
});

describe('--index', () => {
  const long = text(1_200_000);
  const stream = zlib.gzipSync(long, { level: 1 });

  test('is written while decoding, as private as the input, and then left alone', async () => {
    create({ 'a.gz': join(stream, new Uint8Array(5)) });
    fs.chmodSync('a.gz', 0o750);
    expect(await run('-dk', '--index', 'i', 'a.gz')).toMatchObject({ status: 0, stderr: '' });
    assertSame(fs.readFileSync('a'), long);
    const index = parseIndex(fs.readFileSync('i'));
    expect([names(), index.spans.length]).toEqual(['a a.gz i', 2]);
    assertSame(await readAt(fs.readFileSync('a.gz'), index, 1e6, 2e5), long.subarray(1e6));
    const { ino, mode } = fs.statSync('i');
    if (process.platform !== 'win32') expect(mode & 0o777).toBe(0o640);
    expect(await run('-t', '--index=i', 'a.gz')).toMatchObject({ status: 0, stderr: '' });
    expect(fs.statSync('i').ino).toBe(ino);
  });

  test('of another file gives the right data, and a note', async () => {
    create({ 'a.gz': packed, i: serializeIndex(await buildIndex(gzip('other'))) });
    const { status, stdout, stderr } = await run('-dc', '--index=i', 'a.gz');
    expect([status, stderr]).toEqual([0, expect.stringContaining('i is for another file')]);
    assertSame(stdout, data);
  });

  test.each([
    [{ 'a.gz': packed.subarray(0, -1) }, '-d --index=i', 1, 'cut short'],
    [{ 'a.gz': data }, '-tf --index=i', 0, /^$/],
    [{ 'a.gz': packed, i: 'notes' }, '-df --index=i', 1, /its index i: .*zflate index.*\. To have/],
    [{ 'a.gz': packed }, '-d --index=no/i', 1, 'its index no/i: no such file'],
    [{ 'a.gz': packed }, '-d --index=.', 1, 'its index .: '],
  ])('that cannot be had changes no file (%#)', async (files, args, status, complaint) => {
    create(files);
    const before = names();
    const result = await run(...args.split(' '), 'a.gz');
    expect([result.status, names()]).toEqual([status, before]);
    expect(result.stderr).toMatch(complaint);
    for (const [name, bytes] of Object.entries(files))
      assertSame(fs.readFileSync(name), join(bytes));
  });
});

test('-dcf passes through what is not gzip, even when a read ends within it', async () => {
  const filling = gzip(new Uint8Array(262_100), { level: 0 });
  const member = gzip(new Uint8Array(262_100), {
    level: 0,
    header: { name: 'n'.repeat(2 ** 19 - 2 - filling.length) },
  });
  create({ plain: data, one: 'x', mixed: join(member, '\x1fjunk') });
  assertSame(
    (await run('-dcf', 'plain', 'one', 'mixed')).stdout,
    join(data, 'x', new Uint8Array(262_100), '\x1fjunk'),
  );
});

test('-l lists sizes and totals', async () => {
  create({ 'a.gz': packed, 'b.gz': gzip('', { header: { mtime: 1e9 } }) });
  const rows = `${(await run('-l', 'a.gz', 'b.gz')).stdout}`
    .trim()
    .split('\n')
    .map((row) => row.trim().split(/ +/));
  expect(rows.slice(1).map((row) => row.toSpliced(2, 1))).toEqual([
    [`${packed.length}`, '50000', 'a'],
    ['20', '0', 'b'],
    [`${packed.length + 20}`, '50000', '(totals)'],
  ]);
  expect(`${(await run('-lvN', 'b.gz')).stdout}`).toMatch(/\ndefla 00000000 Sep +[89] /);
});

test.runIf(process.platform !== 'win32')(
  '-r walks directories, and links are followed only with -f',
  async () => {
    fs.mkdirSync('d/e', { recursive: true });
    create({ 'd/a': data, 'd/e/b': data, 'd/c.gz': packed });
    fs.symlinkSync('a', 'd/soft');
    fs.linkSync('d/e/b', 'hard');
    const first = await run('-rk', 'd');
    expect([first.status, first.stderr]).toEqual([
      1,
      expect.stringMatching(/e\/b: has other links.*\n.*soft: is a symbolic link/),
    ]);
    expect((await run('-rt', 'd')).status).toBe(0);
    fs.symlinkSync('..', 'd/e/up');
    const second = await run('-rkf', 'd/');
    expect([second.status, second.stderr, fs.existsSync('d/soft.gz')]).toEqual([
      2,
      expect.stringContaining('leads back'),
      true,
    ]);
    fs.chmodSync('d/a', 0o4644);
    expect((await run('-f', 'd/a', '/dev/null')).stderr).toMatch(/set-user-ID.*\n.*regular file/);
  },
);

test('on a terminal, compressed data is refused and progress is drawn', async () => {
  create({ a: data, 'b.gz': packed });
  standard.terminal = true;
  expect(await run('-c', 'a')).toMatchObject({ status: 1, stdout: Buffer.alloc(0) });
  let now = 0;
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => (now += 300));
  onTestFinished(() => clock.mockRestore());
  expect((await run('a')).stderr).toMatch(/\[#{24}\] 100% 0.1 MB a\r.\[K$/);
});

describe('a stored name', () => {
  test.each([
    ['../../out', 'out'],
    ['/etc/out', 'out'],
    ['C:\\dir\\out', process.platform === 'win32' ? 'out' : 'C:\\dir\\out'],
    ['..', 'file'],
    ['dir/', 'file'],
  ])('%s gives the file %s', async (name, expected) => {
    create({ 'file.gz': gzip(data, { header: { name } }) });
    expect([(await run('-dN', 'file.gz')).status, names(), fs.readdirSync('..')]).toEqual([
      0,
      expected,
      ['work'],
    ]);
  });

  test('replaces no other file, and never the input', async () => {
    const files = {
      kept: data.subarray(9),
      'other.gz': gzip(data, { header: { name: 'kept' } }),
      'self.gz': gzip(data, { header: { name: 'self.gz' } }),
    };
    create(files);
    expect([
      (await run('-dNf', 'self.gz')).status,
      (await run('-dN', 'other.gz')).status,
      names(),
    ]).toEqual([1, 2, 'kept other.gz self.gz']);
    for (const [name, bytes] of Object.entries(files)) assertSame(fs.readFileSync(name), bytes);
  });

  test('is printed with its controls escaped', async () => {
    create({ 'file.gz': gzip(data, { header: { name: 'é\x1b[2J\n\x9b\u202e' } }) });
    expect(`${(await run('-lN', 'file.gz')).stdout}`).toContain(' é\\x1b[2J\\x0a\\x9b\\u202e\n');
  });
});

test.each([
  ['bad data', undefined],
  ['a full disk', 'ENOSPC'],
])('%s leaves both the input and an older output as they were', async (_, failure) => {
  const input = packed.map((byte, index) => byte ^ (!failure && index === 9000));
  create({ 'a.gz': input, a: 'old' });
  standard.failure = failure;
  expect([(await run('-df', 'a.gz')).status, names(), `${fs.readFileSync('a')}`]).toEqual([
    1,
    'a a.gz',
    'old',
  ]);
  assertSame(fs.readFileSync('a.gz'), input);
});

test('a closed pipe ends it quietly', async () => {
  create({ a: data });
  standard.failure = 'EPIPE';
  expect(await run('-c', 'a', 'missing')).toMatchObject({ status: 141, stderr: '' });
});
