import { expect, test } from 'vitest';
import { inflateRaw } from 'zflate';
import { assertSame, join, noise } from '../helpers/data.js';
import { nativeCompress, nativeDecompress } from '../helpers/native.js';
import { lengthsOf, StreamBuilder } from '../helpers/stream-builder.js';
import '../helpers/warm.js';

/** The fast loop runs only with input to spare. */
function expectToDecode({ bytes, data }) {
  assertSame(inflateRaw(join(bytes, new Uint8Array(16))), nativeDecompress('raw', bytes));
  expect(inflateRaw(bytes)).toHaveLength(data.length);
}

test('every length is copied rightly from each distance at which the copying changes', () => {
  const builder = new StreamBuilder().stored([...noise(300)]).fixed(true);
  for (const distance of [...Array.from({ length: 17 }, (_, index) => index + 1), 100, 257, 258]) {
    for (let length = 3; length <= 258; length += length < 40 || length > 250 ? 1 : 7) {
      for (const byte of noise(4, length)) builder.symbol(byte);
      builder.match(length, distance);
    }
  }
  expectToDecode(builder.end());
});

test.each([1, 5, 6, 7, 10, 11, 12, 15])(
  'a length with five extra bits is read after a codeword of %i',
  (size) => {
    // One codeword of each size, so that the code is complete: literals, but for the length's.
    const sizes = Object.fromEntries(Array.from({ length: 15 }, (_, byte) => [byte, byte + 1]));
    const litlens = lengthsOf(286, { ...sizes, [size - 1]: 0, 256: 15, 283: size });
    const builder = new StreamBuilder().stored([...noise(4)]);
    builder.dynamic({ litlens, distances: [2, 2, 2, 2], final: true });
    for (let extra = 0; extra < 32; extra++) {
      builder.symbol((size + (extra % 14)) % 15).match(195 + extra, 1 + (extra % 4));
    }
    expectToDecode(builder.end());
  },
);

test('stored blocks of any size, between compressed ones, pass the end of the workspace', () => {
  const parts = [300, 5000, 70_000, 1_200_000].flatMap((size) => [noise(size), noise(size, 2, 4)]);
  const data = join(parts);
  assertSame(inflateRaw(nativeCompress('raw', data, { level: 1 })), data);
});
