import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createMeanings } from '../../src/huffman/alphabet.ts';
import { listByLength, nextCodeword } from '../../src/huffman/canonical.ts';
import { createLengthBuilder } from '../../src/huffman/code-lengths.ts';
import { createTableBuilder, decodeValue, lookUp } from '../../src/huffman/decode-table.ts';
import { codewords, DISTANCES, kraftSum, LENGTHS } from '../helpers/rfc1951.js';

const meanings = createMeanings();
const buildLengths = createLengthBuilder();
const reversed = (word) => parseInt([...word].reverse().join(''), 2);

function lengthsFor(counts, maxBits = 15) {
  const lengths = new Uint8Array(counts.length);
  buildLengths(Int32Array.from(counts), 0, counts.length, maxBits, lengths);
  return [...lengths];
}

test('symbols mean what the tables of RFC 1951 say', () => {
  const meaning = (symbol) => ({
    base: (meanings[symbol] >> 10) - (symbol < 288 ? 254 : 0),
    extra: meanings[symbol] & 31,
  });
  expect(LENGTHS.map((_, index) => meaning(257 + index))).toEqual(LENGTHS);
  expect(DISTANCES.map((_, index) => meaning(288 + index))).toEqual(DISTANCES);
  expect([LENGTHS[27], DISTANCES[29]]).toEqual([
    { base: 227, extra: 5 },
    { base: 24577, extra: 13 },
  ]);
});

test('codewords are those of the example in RFC 1951, 3.2.2', () => {
  const lists = new Int32Array(355);
  listByLength(lists, Uint8Array.of(3, 3, 3, 3, 3, 2, 4, 4), 0, 8);
  const found = [];
  for (let length = 1, codeword = 0; length <= 15; length++) {
    for (let symbol = lists[339 + length]; symbol >= 0; symbol = lists[symbol]) {
      found.push([symbol, length, codeword]);
      codeword = nextCodeword(codeword, length);
    }
  }
  const words = ['010', '011', '100', '101', '110', '00', '1110', '1111'];
  expect(found.sort()).toEqual(words.map((word, symbol) => [symbol, word.length, reversed(word)]));
});

test('known counts get known lengths', () => {
  expect(lengthsFor([45, 13, 12, 16, 9, 5])).toEqual([1, 3, 3, 3, 4, 4]);
  expect(lengthsFor([1, 1, 2, 4, 8], 3)).toEqual([3, 3, 3, 3, 1]);
  expect(lengthsFor([0, 0, 7])).toEqual([1, 0, 1]);
  expect(lengthsFor([0, 0, 0])).toEqual([1, 1, 0]);
});

const skewedCounts = fc.array(
  fc.nat(17).chain((bits) => fc.nat(2 ** bits - 1)),
  { minLength: 2, maxLength: 256, size: 'max' },
);

test('codes are complete, within the limit, and optimal when the limit is not reached', () => {
  const property = fc.property(skewedCounts, fc.integer({ min: 8, max: 15 }), (counts, maxBits) => {
    const lengths = lengthsFor(counts, maxBits);
    expect(kraftSum(lengths)).toBe(1);
    expect(Math.max(...lengths)).toBeLessThanOrEqual(maxBits);
    expect(counts.every((count, symbol) => !count || lengths[symbol])).toBe(true);
    const weights = counts.filter(Boolean);
    if (Math.max(...lengths) === maxBits || weights.length < 2) return;
    let optimum = 0;
    while (weights.sort((a, b) => a - b).length > 1)
      optimum += weights[weights.push(weights.shift() + weights.shift()) - 1];
    expect(counts.reduce((sum, count, symbol) => sum + count * lengths[symbol], 0)).toBe(optimum);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a decode table finds every codeword, whatever bits follow it', () => {
  // What earlier codes left in the table must not show.
  const entries = new Int32Array(1 << 17);
  const allLengths = new Uint8Array(339);
  const buildTable = createTableBuilder(entries, allLengths, meanings);
  const property = fc.property(skewedCounts, fc.nat(0xffff), (counts, following) => {
    const lengths = lengthsFor(counts);
    allLengths.fill(0).set(lengths);
    expect(buildTable(0)).toBe(true);
    codewords(lengths).forEach((word, symbol) => {
      const entry = lookUp(entries, 0, reversed(word) | (following << word.length));
      expect([decodeValue(entry, 0) & 0xff, entry & 31]).toEqual([symbol, word.length]);
    });
  });
  fc.assert(property, { seed: 2, numRuns: 50 });
});
