// What Deflate64 adds to DEFLATE, in streams that are built by hand.

import { expect, test } from 'vitest';
import { Decompressor, inflate64, inflateRaw, tryDecompress } from 'zflate';
import { assertSame, chunked, createRandom, join, noise, thrownBy } from '../helpers/data.js';
import { processAll } from '../helpers/drive.js';
import { analyse } from '../helpers/reference-decoder.js';
import { DEFLATE64 } from '../helpers/rfc1951.js';
import { strangeStream } from '../helpers/strange-streams.js';
import { lengthsOf, StreamBuilder } from '../helpers/stream-builder.js';
import '../helpers/warm.js';

/** The index of length symbol 285. */
const ANY_LENGTH = 28;
const [LONGEST, FURTHEST] = [65_538, 65_536];
/** The fast loop runs only with input to spare. */
const padded = (bytes) => join(bytes, new Uint8Array(16));
const withHistory = () => new StreamBuilder(DEFLATE64).stored([...noise(FURTHEST - 1)]).stored([7]);

/** In one call, and a byte at a time while another stream keeps taking the workspace. */
function expectToDecode(builder, start = 0) {
  const [bytes, data] = [builder.bytes, Uint8Array.from(builder.data)];
  assertSame(inflate64(padded(bytes)), data);
  const other = new StreamBuilder().fixed(true).symbol(1).match(258, 1).end().bytes;
  const chunks = [bytes.subarray(0, start), ...chunked(bytes.subarray(start), 1)];
  const takeTurn = () => expect(inflateRaw(other)).toHaveLength(259);
  const streamed = processAll(new Decompressor('deflate64'), chunks, () => 30_000, takeTurn);
  expect(streamed.error).toBeUndefined();
  assertSame(streamed.data, data);
}

test('symbol 285 spells any length, and symbols 30 and 31 reach 64 KiB', () => {
  const builder = withHistory().fixed(true);
  for (const length of [3, 258, 259, 260, 32_771, LONGEST]) {
    for (const distance of [1, 3, 32_768, 32_769, 49_152, 49_153, FURTHEST]) {
      builder.symbol(length & 255).match(length, distance, ANY_LENGTH);
    }
  }
  expectToDecode(builder.end(), FURTHEST);
});

test.each([1, 9, 10, 15])('their extra bits follow codewords of %i at every alignment', (size) => {
  // One codeword of each size, so that the codes are complete.
  const sizes = { ...Array.from({ length: 15 }, (_, symbol) => symbol + 1), [size - 1]: 0 };
  const litlens = lengthsOf(286, { ...sizes, 256: 15, 285: size });
  const distances = lengthsOf(32, { ...sizes, 30: 15, 31: size });
  const builder = withHistory().dynamic({ litlens, distances, final: true });
  for (let count = 0; count < 16; count++) {
    builder.symbol((size + (count % 14)) % 15);
    builder.match(count % 2 ? LONGEST - count : 3 + count, FURTHEST - count, ANY_LENGTH);
  }
  expectToDecode(builder.end(), FURTHEST);
});

test('faults are found after matches that DEFLATE cannot spell', () => {
  const start = () =>
    new StreamBuilder(DEFLATE64)
      .fixed()
      .symbol(1)
      .match(FURTHEST - 2, 1);
  for (const [builder, words] of [
    [start().match(3, FURTHEST), 'too far back'],
    [start().symbol(286), 'literal/length symbol'],
    [start().symbol(287), 'literal/length symbol'],
  ]) {
    const { data, error } = tryDecompress(padded(builder.bytes), { format: 'deflate64' });
    expect([data.length, error.message]).toEqual([FURTHEST - 1, expect.stringContaining(words)]);
  }
});

test('the worst expansion is 29,128 to 1, and a limit holds within one match', () => {
  const litlens = lengthsOf(286, { 0: 2, 256: 2, 285: 1 });
  const builder = new StreamBuilder(DEFLATE64).dynamic({ litlens, distances: [1] }).symbol(0);
  const before = builder.bytes.length;
  for (let count = 0; count < 4; count++) builder.match(LONGEST, 1);
  expect((4 * LONGEST) / (builder.bytes.length - before)).toBe(29_128);
  const error = thrownBy(() => inflate64(padded(builder.bytes), { maxOutputLength: 70_000 }));
  expect([error.code, error.partial.length]).toEqual(['LIMIT', 70_000]);
});

test('strange streams decode as they were built, with the longest and furthest matches', () => {
  const matches = [];
  for (let seed = 1; seed <= 80; seed++) {
    const { bytes, data } = strangeStream(createRandom(seed), DEFLATE64);
    const reference = analyse(bytes, [], DEFLATE64);
    for (const decoded of [inflate64(bytes), reference.data]) assertSame(decoded, data);
    matches.push(...reference.matches);
  }
  expect(matches.some(({ length }) => length === LONGEST)).toBe(true);
  expect(matches.some(({ distance }) => distance === FURTHEST)).toBe(true);
});
