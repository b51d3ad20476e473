import { describe, expect, test } from 'vitest';
import { deflateRaw } from 'zflate';
import { assertSame, bytesOf, join, mixture, noise, text } from '../helpers/data.js';
import { LEVELS, nativeCompress, nativeDecompress } from '../helpers/native.js';
import { analyse } from '../helpers/reference-decoder.js';

const matchesOf = (data, options) => analyse(deflateRaw(data, options), options.dictionary).matches;

test('output stays the same through thousands of reuses, which renumber the chains', () => {
  const data = text(300);
  const expected = deflateRaw(data);
  for (let count = 0; count < 6000; count++) assertSame(deflateRaw(data), expected);
});

describe.each(LEVELS.slice(1))('level %i', (level) => {
  test('finds a plain repeat and a run', () => {
    expect(matchesOf('0123456789-0123456789', { level })).toEqual([
      { at: 11, length: 10, distance: 11 },
    ]);
    expect(matchesOf('a'.repeat(259), { level })).toEqual([{ at: 1, length: 258, distance: 1 }]);
  });

  test.each([8, 12, 15])('reaches exactly 2^%i bytes back, and no further', (windowBits) => {
    const size = 2 ** windowBits;
    const marker = noise(20, 5).map((byte) => byte | 1);
    const distances = (gap) =>
      matchesOf(join(marker, new Uint8Array(gap - 20), marker), { level, windowBits }).map(
        (match) => match.distance,
      );
    expect(distances(size)).toContain(size);
    expect(Math.max(...distances(size + 1))).toBeLessThanOrEqual(size);
  });

  test('copies from a dictionary', () => {
    const dictionary = bytesOf('the tide rises');
    expect(matchesOf('the tide rises', { level, dictionary })).toEqual([
      { at: 0, length: 14, distance: 14 },
    ]);
  });

  test('keeps to each strategy', () => {
    const data = mixture(9000, 3);
    expect(matchesOf(data, { level, strategy: 'huffman' })).toEqual([]);
    expect(
      new Set(matchesOf(data, { level, strategy: 'rle' }).map((match) => match.distance)),
    ).toEqual(new Set([1]));
    expect(
      Math.min(
        ...matchesOf(text(9000), { level, strategy: 'filtered' }).map((match) => match.length),
      ),
    ).toBe(level < 4 ? 4 : 6);
    expect(
      analyse(deflateRaw(text(9000), { level, strategy: 'fixed' })).blocks.every(
        (block) => block.type === 'fixed',
      ),
    ).toBe(true);
  });
});

test('lazy matching gives up a byte for a better match, and greedy matching does not', () => {
  const data = 'abcd--bcdefghijk+abcdefghijk';
  expect(matchesOf(data, { level: 2 })[0]).toEqual({ at: 17, length: 4, distance: 17 });
  expect(matchesOf(data, { level: 6 })).toEqual([{ at: 18, length: 10, distance: 12 }]);
});

test('a repeat of incompressible data is still found', () => {
  const half = noise(20_000);
  expect(deflateRaw(join(half, half)).length).toBeLessThan(20_500);
});

test('levels form a ladder that ends below zlib', () => {
  const data = text(150_000);
  const sizes = LEVELS.map((level) => deflateRaw(data, { level }).length);
  // Levels that find the same matches may cut their blocks a few bytes better or worse.
  sizes.slice(1).forEach((size, below) => expect(size).toBeLessThan(sizes[below] + 16));
  expect(sizes[12]).toBeLessThan(0.98 * nativeCompress('raw', data, { level: 9 }).length);
});

test('near-optimal parsing copes with more matches than its cache holds', () => {
  const data = noise(170_000, 1, 2);
  assertSame(nativeDecompress('raw', deflateRaw(data, { level: 12 })), data);
});
