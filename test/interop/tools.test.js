// Live comparison with other programs. Needs gzip, pigz, bgzip, zopfli and libdeflate-gzip.

import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Decompressor, gunzip, gzip } from 'zflate';
import { assertSame, chunked, join, mixture, text } from '../helpers/data.js';
import { pushAll } from '../helpers/drive.js';
import { scratchDirectory } from '../helpers/files.js';
import { LEVELS } from '../helpers/native.js';

const data = join(mixture(300_000), text(200_000));
const run = (program, args, input) => execFileSync(program, args, { input, maxBuffer: 1 << 28 });

test.each([
  'gzip -1',
  'gzip -9 --rsyncable',
  'pigz',
  'pigz -i -b 32',
  'pigz -0',
  'bgzip',
  'zopfli --i1',
  'libdeflate-gzip -1',
  'libdeflate-gzip -12',
])('we read %s', (command) => {
  const [program, ...args] = command.split(' ');
  const path = `${scratchDirectory()}/data`;
  writeFileSync(path, data);
  const stream = run(program, [...args, '-c', path]);
  assertSame(gunzip(stream), data);
  expect(pushAll(new Decompressor('auto'), chunked(stream, 1234)).error).toBeUndefined();
});

test.each(LEVELS)('GNU gzip and libdeflate read level %i', (level) => {
  const stream = gzip(data, {
    level,
    header: { name: 'é', comment: 'c', extra: 'AB\0\0', headerCrc: true },
  });
  for (const program of ['gzip', 'libdeflate-gzip'])
    assertSame(run(program, ['-dc'], stream), data);
});
