import zlib from 'node:zlib';
import { expect, test } from 'vitest';
import { REHEARSAL } from '../../src/inflate/rehearsal.ts';
import { assertSame } from '../helpers/data.js';
import { lengthsOf, StreamBuilder } from '../helpers/stream-builder.js';

test('the rehearsal is the stream that its comment describes', () => {
  // The longest match has a codeword of one bit, and literal n one of n + 2.
  const sizes = Array.from({ length: 11 }, (_, byte) => byte + 2);
  const litlens = lengthsOf(286, { ...sizes, 256: 12, 285: 1 });
  const distances = [2, 2, 2, 3, 3];
  const zeros = (count) => [[18, count - 11]];
  const listed = (lengths) => lengths.map((length) => [length]);
  const items = [
    listed(sizes),
    zeros(138),
    zeros(107),
    [[12]],
    zeros(28),
    [[1]],
    listed(distances),
  ];

  const builder = new StreamBuilder();
  builder.dynamic({ litlens, distances, items: items.flat(), final: true });
  builder.symbol(0).symbol(0).match(258, 2);
  for (const distance of [1, 2, 4]) builder.symbol(0).symbol(0).symbol(0).match(258, distance);
  builder.symbol(10).match(258, 5).end();
  assertSame(zlib.inflateRawSync(builder.bytes), Uint8Array.from(builder.data));
  expect(REHEARSAL).toEqual([...builder.bytes]);
});
