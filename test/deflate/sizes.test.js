import { expect, test } from 'vitest';
import { Compressor, deflateRaw } from 'zflate';
import { assertSame, chunked, join, noise, text } from '../helpers/data.js';
import { generate, KINDS } from '../helpers/kinds.js';
import { nativeCompress, nativeDecompress, STRATEGIES } from '../helpers/native.js';
import { analyse } from '../helpers/reference-decoder.js';
import { checkAgainstZlib, checkHighLevels, checkMeans } from '../helpers/size-table.js';

const SAMPLES = new Map(KINDS.map((kind) => [kind, generate(kind, 64_000)]));

test('no kind is much larger than zlib makes it, at any level', () => {
  checkMeans(KINDS.map((kind) => checkAgainstZlib(SAMPLES.get(kind))));
});

test.each(KINDS)('%s gets no larger with more effort', (kind) => {
  checkHighLevels(SAMPLES.get(kind));
});

test('32-bit numbers that count on are no larger either, however high they get', () => {
  checkAgainstZlib(generate('counting Float32', 1e6), [1, 2, 6]);
});

test('in DNA, matches that cost more than their literals are left out', () => {
  const dna = SAMPLES.get('DNA');
  const literalsOnly = nativeCompress('raw', dna, { strategy: STRATEGIES.indexOf('huffman') });
  expect(deflateRaw(dna).length).toBeLessThan(1.01 * literalsOnly.length);
});

test('8 MB of zeros, which span many segments, are one block', () => {
  const zeros = new Uint8Array(8e6);
  checkAgainstZlib(zeros, [1, 4, 6, 9]);
  expect(analyse(deflateRaw(zeros.subarray(0, 6e5))).blocks).toHaveLength(1);
});

test('a low memLevel still finds what lies far back', () => {
  checkAgainstZlib(join(text(20_000), noise(9000), text(20_000)), [1, 3, 6], { memLevel: 1 });
});

test.each([1, 2, 6, 10])('at level %i, chunks and other streams change no byte', (level) => {
  // Long chains come and go, and a block that is held back meets noise, which is stored.
  const parts = [
    SAMPLES.get('DNA'),
    new Uint8Array(40_000),
    noise(40_000),
    SAMPLES.get('a gradient'),
  ];
  const data = join(parts);
  const options = { level, memLevel: 1 };
  const codec = new Compressor('raw', options);
  const pieces = chunked(data, 7001).map((chunk) => {
    deflateRaw(chunk, { level: 7 - Math.min(level, 6) });
    return codec.push(chunk);
  });
  const stream = join([...pieces, codec.finish()]);
  assertSame(stream, deflateRaw(data, options));
  assertSame(nativeDecompress('raw', stream), data);
});

test.each([1, 2, 6, 10])('at level %i, a reused dictionary gives the same bytes', (level) => {
  const options = { level, dictionary: text(40_000) };
  const messages = [text(300, 2), '', text(300, 3), text(200_000, 4), text(300, 5), text(300, 2)];
  const expected = messages.map((message) => deflateRaw(message, options));
  const codec = new Compressor('raw', options);
  messages.forEach((message, index) => {
    assertSame(codec.finish(message), expected[index]);
    if (index % 2) deflateRaw(text(500, index));
    codec.reset();
  });
});
