import { expect, test } from 'vitest';
import { Compressor, deflateRaw } from 'zflate';
import {
  assertSame,
  bytesOf,
  createRandom,
  fromHex,
  hex,
  join,
  mixture,
  noise,
  text,
} from '../helpers/data.js';
import { LEVELS, nativeDecodeSoFar, nativeDecompress } from '../helpers/native.js';
import { analyse } from '../helpers/reference-decoder.js';
import { kraftSum } from '../helpers/rfc1951.js';

const blocksOf = (data, options) => analyse(deflateRaw(data, options)).blocks;
const typesOf = (data, options) => blocksOf(data, options).map((block) => block.type);

test('known answers', () => {
  expect(hex(deflateRaw(''))).toBe('0300');
  expect(hex(deflateRaw('a'))).toBe('4b0400');
  expect(hex(deflateRaw('a', { level: 0 }))).toBe('010100feff61');
});

test('each block has the cheapest type', () => {
  expect([typesOf('short'), typesOf(noise(3000)), typesOf(text(3000))]).toEqual([
    ['fixed'],
    ['stored'],
    ['dynamic'],
  ]);
});

test('stored blocks are as long as they can be', () => {
  expect(blocksOf(noise(70_000), { level: 0 }).map((block) => block.length)).toEqual([65535, 4465]);
});

test.each([1, 6, 12])('at level %i a block ends near where the data changes', (level) => {
  const blocks = blocksOf(
    join(
      text(40_000),
      noise(40_000, 1, 64).map((byte) => byte + 160),
    ),
    { level },
  );
  const ends = blocks.map((_, index) =>
    blocks.slice(0, index + 1).reduce((sum, block) => sum + block.length, 0),
  );
  expect(Math.min(...ends.map((end) => Math.abs(end - 40_000)))).toBeLessThan(
    level === 1 ? 15_000 : 4000,
  );
  // The text has more matches as the window fills, so its code may change. The noise needs one.
  expect(ends.filter((end) => end > 55_000)).toEqual([80_000]);
  expect(blocks.length).toBeLessThan(8);
});

test.each(LEVELS.slice(1))(
  'level %i writes complete codes with at least two distances',
  (level) => {
    const inputs = [
      [new Uint8Array(5000)],
      [noise(3000, 1, 40), 'huffman'],
      [mixture(30_000, level)],
      [text(2000), 'rle'],
    ];
    const dynamic = inputs
      .flatMap(([data, strategy]) => blocksOf(data, { level, strategy }))
      .filter((block) => block.litlens);
    expect(dynamic.length).toBeGreaterThan(3);
    for (const { litlens, distances, precode } of dynamic) {
      expect([litlens, distances, precode].map(kraftSum)).toEqual([1, 1, 1]);
      expect(distances.filter(Boolean).length).toBeGreaterThanOrEqual(2);
    }
  },
);

test('counts that would need longer codewords are held to 15 bits', () => {
  const random = createRandom(1);
  const symbols = Array.from({ length: 20 }, (_, byte) =>
    Array(Math.round(1.7 ** byte)).fill(byte),
  ).flat();
  const data = Uint8Array.from(
    symbols.map((byte) => [random(1e9), byte]).sort((a, b) => a[0] - b[0]),
    ([, byte]) => byte,
  );
  const { blocks, data: decoded } = analyse(deflateRaw(data, { strategy: 'huffman' }));
  expect(Math.max(...blocks[0].litlens)).toBe(15);
  assertSame(decoded, data);
});

test('distances with long codewords and 13 extra bits are written whole', () => {
  // Each distance symbol is 1.7 times as rare as the one before, up to the farthest.
  const data = [...noise(33_000, 9)];
  const filler = noise(40_000, 10).values();
  const distances = [
    32_000, 20_000, 14_000, 10_000, 7000, 5000, 3500, 2500, 1800, 1200, 900, 600, 450, 300, 200,
    150,
  ];
  const plan = distances.flatMap((distance, rank) =>
    Array.from({ length: Math.round(1.7 ** rank) }, (_, index) => [
      (index + 0.5) / 1.7 ** rank,
      distance,
    ]),
  );
  for (const [, distance] of plan.sort((a, b) => a[0] - b[0])) {
    for (let count = 0; count < 2; count++) data.push(filler.next().value);
    for (let count = 0; count < 6; count++) data.push(data.at(-distance));
  }
  for (let shift = 0; shift < 16; shift++) {
    const input = Uint8Array.from(data.slice(shift));
    assertSame(nativeDecompress('raw', deflateRaw(input)), input);
  }
});

test.each([0, 1, 6, 12])('at level %i a stored block holds no dictionary bytes', (level) => {
  const data = noise(500, 2);
  assertSame(
    deflateRaw(data, { level, dictionary: noise(40_000, 3) }),
    join(fromHex('01f4010bfe'), data),
  );
});

test('each flush writes its marker', () => {
  const flushed = (mode) => {
    const compressor = new Compressor('raw');
    return hex(join(compressor.push('a'), compressor.flush(mode)));
  };
  expect(['none', 'block', 'partial', 'sync', 'full', 'finish'].map(flushed)).toEqual([
    '',
    '4a04',
    '4a0408',
    '4a04000000ffff',
    '4a04000000ffff',
    '4b0400',
  ]);
});

test('decoding can start at a full flush, and not at a sync flush', () => {
  const afterFlush = (mode) => {
    const compressor = new Compressor('raw');
    compressor.push('the tide rises');
    compressor.flush(mode);
    return compressor.finish('the tide rises');
  };
  expect(nativeDecompress('raw', afterFlush('full'))).toEqual(bytesOf('the tide rises'));
  expect(() => nativeDecodeSoFar('raw', afterFlush('sync'))).toThrow('too far back');
});

test("no engine's last bits of Math.log2 can change the table of logarithms", () => {
  for (let value = 1; value < 1024; value++) {
    expect(Math.abs(((256 * Math.log2(value)) % 1) - 0.5)).toBeGreaterThan(1e-5);
  }
});
