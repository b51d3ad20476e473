// The command's BGZF, rsyncable output and decoding on workers. Needs bgzip, tabix, pigz and gzip.

import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { assertSame, join, mixture, noise, text } from '../helpers/data.js';
import { scratchDirectory } from '../helpers/files.js';
import { CLI, runScript } from '../helpers/shell.js';

const tool = (program, args, input) => execFileSync(program, args, { input, maxBuffer: 1 << 28 });
const zflate = (args, input) => tool(process.execPath, [CLI, ...args], input);

test('tabix indexes and queries what --bgzf writes', () => {
  const { stdout, stderr } = runScript(`
    seq 300000 | awk '{ print "chr" int(($1 - 1) / 100000) "\\t" $1 "\\t" $1 + 1 }' >t.bed
    zflate --bgzf -k t.bed && bgzip -t t.bed.gz && tabix -p bed t.bed.gz &&
    tabix t.bed.gz chr2:250001-250002 && pigz -dc t.bed.gz | cmp - t.bed && echo same`);
  expect([stdout, stderr]).toEqual(['chr2\t250000\t250001\nchr2\t250001\t250002\nsame\n', '']);
});

test.each(['/dev/null', '<(head -c 3000000 /dev/urandom)'])(
  'bgzip accepts --bgzf of %s',
  (from) => {
    const { stdout, stderr } = runScript(
      `cat ${from} >b; zflate --bgzf <b >b.gz; bgzip -t b.gz && bgzip -dc b.gz | cmp - b && echo same`,
    );
    expect([stdout, stderr]).toEqual(['same\n', '']);
  },
);

test('after a line is inserted, --rsyncable ends in the same bytes', () => {
  const data = text(4_000_000);
  const changed = join(data.subarray(0, 999), 'a new line\n', data.subarray(999));
  const [before, after] = [data, changed].map((input) => zflate(['--rsyncable'], input));
  assertSame(tool('gzip', ['-d'], after), changed);
  const tail = (bytes) => bytes.subarray(-Math.floor(0.85 * before.length), -8);
  assertSame(tail(after), tail(before));
});

describe('workers give what one thread gives', () => {
  // Workers are used from 32 MiB of compressed data on, and with an index from 64 MiB.
  const data = join(Buffer.alloc(68e6, noise(1e5)), mixture(1_000_000), text(7_000_000));
  const made = {};
  const compressed = (program) => (made[program] ??= tool(program, [], data));
  const flipped = (bytes, at) => bytes.with(at, bytes.at(at) ^ 0x10);

  function outcome(args, input) {
    const cwd = scratchDirectory();
    writeFileSync(`${cwd}/input`, input);
    const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args, '-c', 'input'], {
      cwd,
      maxBuffer: 1 << 28,
    });
    return { status, sha256: sha256(stdout), stderr: `${stderr}` };
  }

  const changes = [
    ['sound data', '-d', 0, (stream) => stream],
    ['a flipped bit', '-d', 1, (stream) => flipped(stream, -1_000_000)],
    ['a wrong length at the end', '-t', 1, (stream) => flipped(stream, -1)],
    ['a cut', '-d', 1, (stream) => stream.subarray(0, -100_000)],
    ['junk after it', '-d', 2, (stream) => join(stream, '\x1fjunk')],
    ['junk after it, to copy', '-df', 0, (stream) => join(stream, text(2_000_000))],
    ['another member after it', '-d', 0, (stream) => join(stream, tool('gzip', [], 'more'))],
  ];

  test.each(changes)('on BGZF with %s', (_, option, status, change) => {
    const input = change(compressed('bgzip'));
    expect(input.length).toBeGreaterThan(32 << 20);
    const expected = outcome([option, '-vp1'], input);
    expect([outcome([option, '-vp3'], input), expected.status]).toEqual([expected, status]);
    if (!status) expect(expected.sha256).toBe(sha256(tool('gzip', [option], input)));
  });

  test.each(changes)('with an index and %s', (_, option, status, change) => {
    const index = `${scratchDirectory()}/index`;
    const stream = compressed('pigz');
    zflate(['-t', '--index', index], stream);
    const input = change(stream);
    expect(input.length).toBeGreaterThan(64 << 20);
    const expected = outcome([option, '--index', index, '-p1'], input);
    expect([outcome([option, '--index', index, '-p3'], input), expected.status]).toEqual([
      expected,
      status,
    ]);
    if (!status) expect(expected.sha256).toBe(sha256(tool('gzip', [option], input)));
  });

  test('in place', () => {
    const path = `${scratchDirectory()}/data`;
    const long = Buffer.alloc(40_000_000, data);
    writeFileSync(`${path}.gz`, tool('bgzip', ['-l0'], long));
    zflate(['-d', path]);
    assertSame(readFileSync(path), long);
  });
});

function sha256(bytes) {
  return createHash('sha256').update(bytes).digest('hex');
}
