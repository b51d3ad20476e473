// A thread changes its loops once it has much data, wherever its streams then stand.

import { execFileSync } from 'node:child_process';
import zlib from 'node:zlib';
import { expect, test } from 'vitest';
import { REHEARSAL } from '../../src/inflate/warm-up.ts';
import { assertSame, chunked, join, noise, text } from '../helpers/data.js';
import { librariesOf } from '../helpers/exceptions.js';
import { ROOT } from '../helpers/files.js';
import { nativeCompress } from '../helpers/native.js';
import { lengthsOf, StreamBuilder } from '../helpers/stream-builder.js';

const [newLibrary] = librariesOf('Decompressor, gunzip');
const DATA = text(3000);
const MUCH_INPUT = new Uint8Array(1 << 20);

test.each([
  ['dynamic', {}],
  ['fixed', { strategy: 4 }],
  ['stored', { level: 0 }],
])('a stream goes on after a change within a %s block', (_, options) => {
  const stream = nativeCompress('raw', DATA, options);
  for (const cut of [0, 1, 2, 3, 5, 8, 13, 21, 34, 200, 201, 202, 203, 204, 205]) {
    const { Decompressor } = newLibrary();
    const codec = new Decompressor('raw', { trailing: 'ignore' });
    const start = codec.push(stream.subarray(0, cut));
    assertSame(join(start, codec.finish(join(stream.subarray(cut), MUCH_INPUT))), DATA, `${cut}`);
  }
});

test('output and checksums go on across a change that they bring about', () => {
  const member = new Uint8Array(Buffer.alloc(70_000, noise(300)));
  const data = join(Array(40).fill(member));
  const members = join(Array(40).fill(nativeCompress('gzip', member)));
  assertSame(newLibrary().gunzip(members), data, 'many members');
  const codec = new (newLibrary().Decompressor)('gzip');
  const pieces = chunked(nativeCompress('gzip', data), 500).map((chunk) => codec.push(chunk));
  assertSame(join(...pieces, codec.finish()), data, 'one member');
});

test('a fast loop that V8 compiled on literals alone still serves for matches', () => {
  const script = `import zlib from 'node:zlib';
    import { inflateRaw } from 'zflate';
    import { mixture, noise } from './test/helpers/data.js';
    import './test/helpers/warm.js';
    const literals = zlib.deflateRawSync(noise(30_000, 1, 16), { strategy: zlib.constants.Z_HUFFMAN_ONLY });
    for (let count = 0; count < 100; count++) inflateRaw(literals);
    const patterns = [1, 2, 3, 5, 20].map((period) => Buffer.alloc(3000, noise(period)));
    inflateRaw(zlib.deflateRawSync(Buffer.concat([...patterns, mixture(100_000)])));`;
  const flags = [
    '--trace-opt',
    '--trace-deopt',
    '--no-concurrent-recompilation',
    '--input-type=module',
  ];
  const trace = execFileSync(process.execPath, [...flags, '-e', script], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect(trace).toMatch(/completed compiling .*decodeFast/);
  expect(trace.match(/Insufficient type feedback.*decodeFast/g)).toBeNull();
});

test('the rehearsal is the stream that its comment describes', () => {
  // The longest match has a codeword of one bit, and literal n one of n + 2.
  const sizes = Array.from({ length: 9 }, (_, byte) => byte + 2);
  const litlens = lengthsOf(286, { ...sizes, 255: 12, 256: 12, 265: 11, 285: 1 });
  const distances = [2, 2, 0, 2, 0, 0, 0, 3, 3];
  const zeros = (count) => [[18, count - 11]];
  const listed = (lengths) => lengths.map((length) => [length]);
  const items = [
    listed(sizes),
    zeros(138),
    zeros(108),
    listed([12, 12]),
    [[17, 8 - 3], [11]],
    zeros(19),
    [[1]],
    listed(distances),
  ];

  const builder = new StreamBuilder();
  builder.dynamic({ litlens, distances, items: items.flat(), final: true });
  builder.symbol(0).symbol(0);
  for (let count = 0; count < 10; count++) builder.match(258, 2);
  for (const distance of [1, 2, 4, 16]) builder.symbol(0).symbol(0).symbol(0).match(258, distance);
  builder.symbol(255).match(11, 17).end();
  assertSame(zlib.inflateRawSync(builder.bytes), Uint8Array.from(builder.data));
  expect(REHEARSAL).toEqual([...builder.bytes]);
});
