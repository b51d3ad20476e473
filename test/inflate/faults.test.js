import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { Decompressor, inflateRaw, tryDecompress } from 'zflate';
import { assertSame, chunked, createRandom, join, thrownBy } from '../helpers/data.js';
import { processAll, pushAll } from '../helpers/drive.js';
import { nativeDecompress } from '../helpers/native.js';
import { analyse } from '../helpers/reference-decoder.js';
import { strangeStream } from '../helpers/strange-streams.js';
import { lengthsOf, StreamBuilder } from '../helpers/stream-builder.js';
import '../helpers/warm.js';

const litlens = lengthsOf(258, { 65: 1, 256: 2, 257: 2 });
const dynamic = (builder, fields) => builder.dynamic({ litlens, distances: [1, 1], ...fields });

/** How to commit each fault, our words for it, and zlib's. */
const FAULTS = [
  [(b) => b.bits(6, 3), 'block type', 'invalid block type'],
  [
    (b) => b.stored([]).bits(0, 8).bits(1, 16).bits(1, 16),
    'stored block length',
    'invalid stored block lengths',
  ],
  [(b) => dynamic(b, { litlens: lengthsOf(287, {}) }), 'symbol count', 'too many length'],
  [(b) => dynamic(b, { distances: lengthsOf(31, {}) }), 'symbol count', 'too many length'],
  [
    (b) => dynamic(b, { precode: lengthsOf(19, { 0: 1 }), items: [] }),
    'code length code',
    'invalid code lengths set',
  ],
  [
    (b) => dynamic(b, { precode: Array(19).fill(1), items: [] }),
    'code length code',
    'invalid code lengths set',
  ],
  [
    (b) => dynamic(b, { precode: Array(19).fill(0), items: [] }).bits(0, 300),
    'end-of-block',
    'missing end-of-block',
  ],
  [(b) => dynamic(b, { items: [[16, 0]] }), 'repeat', 'invalid bit length repeat'],
  [
    (b) =>
      dynamic(b, {
        items: [
          [18, 127],
          [18, 127],
        ],
      }),
    'repeat',
    'invalid bit length repeat',
  ],
  [
    (b) => dynamic(b, { litlens: lengthsOf(257, { 0: 1, 1: 1 }) }),
    'end-of-block',
    'missing end-of-block',
  ],
  [
    (b) => dynamic(b, { litlens: lengthsOf(257, { 0: 2, 256: 1 }) }),
    'literal/length code',
    'invalid literal/lengths set',
  ],
  [
    (b) => dynamic(b, { litlens: lengthsOf(257, { 0: 1, 1: 1, 256: 1 }) }),
    'literal/length code',
    'invalid literal/lengths set',
  ],
  [(b) => dynamic(b, { distances: [2] }), 'distance code', 'invalid distances set'],
  [(b) => dynamic(b, { distances: [1, 1, 1] }), 'distance code', 'invalid distances set'],
  [(b) => b.fixed().symbol(66).symbol(286), 'literal/length symbol', 'invalid literal/length code'],
  [(b) => b.fixed().symbol(287), 'literal/length symbol', 'invalid literal/length code'],
  [
    (b) => dynamic(b, { litlens: lengthsOf(257, { 256: 1 }) }).bits(1, 1),
    'literal/length symbol',
    'invalid literal/length code',
  ],
  [(b) => b.fixed().symbol(257).codeword('11110'), 'distance symbol', 'invalid distance code'],
  [
    (b) => b.fixed().symbol(66).symbol(257).codeword('11111'),
    'distance symbol',
    'invalid distance code',
  ],
  [
    (b) =>
      dynamic(b, { distances: [1] })
        .symbol(257)
        .bits(1, 1),
    'distance symbol',
    'invalid distance code',
  ],
  [
    (b) =>
      dynamic(b, { distances: [0] })
        .symbol(257)
        .bits(0, 1),
    'distance symbol',
    'invalid distance code',
  ],
  [(b) => b.fixed().symbol(66).match(3, 5), 'need a dictionary', 'too far back'],
];

describe.each(FAULTS.map(([commit, ours, theirs]) => [ours, commit, theirs]))(
  '%s (%#)',
  (ours, commit, theirs) => {
    const builder = commit(new StreamBuilder().stored([1, 2, 3]));
    const { bytes } = builder;
    // The fast loop runs only with input and room to spare.
    const padded = join(bytes, new Uint8Array(64));

    test('is met alike in the fast loop, in the careful path and by zlib', () => {
      expect(() => zlib.inflateRawSync(padded)).toThrow(theirs);
      const fast = tryDecompress(padded, { format: 'raw' });
      const careful = processAll(new Decompressor('raw'), chunked(bytes, 1), () => 1);
      for (const { data, error } of [fast, careful, pushAll(new Decompressor('raw'), [bytes])]) {
        expect(error).toMatchObject({
          code: 'DATA',
          offset: fast.bytesRead - 1,
          message: expect.stringContaining(ours),
        });
        expect([...data]).toEqual(builder.data);
      }
    });
  },
);

test('a distance past a smaller window is refused, on both paths', () => {
  const stream = (distance) =>
    new StreamBuilder().stored(Array(300).fill(7)).fixed(true).match(3, distance).end().bytes;
  for (const padding of [0, 64]) {
    expect(inflateRaw(join(stream(256), new Uint8Array(padding)), { windowBits: 8 })).toHaveLength(
      303,
    );
    expect(
      thrownBy(() => inflateRaw(join(stream(257), new Uint8Array(padding)), { windowBits: 8 }))
        .code,
    ).toBe('DATA');
  }
});

test('no stream can copy from the one decoded before it', () => {
  const thief = join(new StreamBuilder().fixed(true).match(6, 6).end().bytes, new Uint8Array(64));
  const decompressor = new Decompressor('raw');
  decompressor.push(zlib.deflateRawSync('secret'));
  decompressor.reset();
  expect(pushAll(decompressor, [thief])).toMatchObject({
    data: new Uint8Array(0),
    error: { code: 'DATA' },
  });
  inflateRaw(zlib.deflateRawSync('secret'));
  expect(thrownBy(() => inflateRaw(thief)).partial).toHaveLength(0);
});

test('the longest distance, with a 15-bit codeword, is read at every alignment', () => {
  const distances = lengthsOf(30, {
    ...Array.from({ length: 15 }, (_, index) => index + 1),
    29: 15,
  });
  const builder = new StreamBuilder().stored(
    Array.from({ length: 32768 }, (_, index) => index % 251),
  );
  dynamic(builder, { distances, final: true });
  for (let count = 0; count < 40; count++) builder.symbol(65).match(3, 32768 - count);
  assertSame(inflateRaw(builder.end().bytes), Uint8Array.from(builder.data));
});

test('strange streams decode as they were built, and the generator makes every kind', () => {
  const seen = new Set();
  for (let seed = 1; seed <= 400; seed++) {
    const { bytes, data } = strangeStream(createRandom(seed));
    const reference = analyse(bytes);
    for (const decoded of [inflateRaw(bytes), reference.data, nativeDecompress('raw', bytes)])
      assertSame(decoded, data);
    if (reference.matches.some((match) => match.distance === 32768)) seen.add('longest distance');
    for (const { litlens, distances, length } of reference.blocks.filter(
      (block) => block.litlens,
    )) {
      if (litlens.includes(15) && distances.includes(15)) seen.add('15 bits');
      if (!length) seen.add('empty');
      if (litlens.filter(Boolean).length === 1) seen.add('one symbol');
      if (new Set([...litlens.slice(-3), ...distances.slice(0, 3)]).size === 1)
        seen.add('crossing run');
    }
  }
  expect(seen.size).toBe(5);
});
