import zlib from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compressBound, Compressor, Decompressor } from 'zflate';
import { fuzzDecoder } from '../fuzz/decoder.js';
import { fuzzModel } from '../fuzz/model.js';
import { assertSame, chunked, createRandom, join, mixture, noise, text } from '../helpers/data.js';
import { COMPRESS, DECOMPRESS, processAll } from '../helpers/drive.js';
import {
  FORMATS,
  LEVELS,
  nativeCompress,
  nativeDecompress,
  STRATEGIES,
} from '../helpers/native.js';

const seeds = fc.integer({ min: 1, max: 1e6 });
const structured = (maxLength) =>
  fc
    .tuple(
      fc.constantFrom(mixture, mixture, text, noise),
      fc.oneof(fc.nat(600), fc.integer({ min: maxLength / 8, max: maxLength })),
      seeds,
    )
    .map(([make, length, seed]) => make(length, seed));
const geometry = fc.record({
  windowBits: fc.constantFrom(15, 15, 8, 9, 12),
  memLevel: fc.integer({ min: 1, max: 9 }),
});
const formats = fc.constantFrom(...FORMATS);
const flushes = fc.array(fc.constantFrom('block', 'partial', 'sync', 'full'), { maxLength: 4 });

/** Sizes of all magnitudes, but not so small that long data takes long. */
const sizer = (random, total) => () => 1 + (total >> 9) + random(2 ** random(17));

describe.each(LEVELS)('level %i', (level) => {
  test.each(STRATEGIES)(
    '%s: both decoders read it, within the bound, whatever the chunking',
    (strategy) => {
      const inputs = structured(level > 9 ? 40_000 : 240_000);
      const property = fc.property(
        inputs,
        formats,
        geometry,
        flushes,
        seeds,
        (data, format, sizes, modes, seed) => {
          const options = { level, strategy, ...sizes };
          const size = sizer(createRandom(seed), data.length);
          const stream = COMPRESS[format](data, options);
          assertSame(nativeDecompress(format, stream), data);
          assertSame(DECOMPRESS[format](stream, { windowBits: sizes.windowBits }), data);
          expect(stream.length).toBeLessThanOrEqual(compressBound(data.length, options));
          assertSame(
            processAll(new Compressor(format, options), chunked(data, size), size).data,
            stream,
          );

          const parts = chunked(data, Math.ceil(data.length / (modes.length + 1)));
          const flushed = (cut) => {
            const compressor = new Compressor(format, options);
            const outputs = parts.flatMap((part, index) => [
              ...cut(part).map((chunk) => compressor.push(chunk)),
              compressor.flush(modes[index] ?? 'none'),
            ]);
            return join([...outputs, compressor.finish()]);
          };
          const whole = flushed((part) => [part]);
          assertSame(nativeDecompress(format, whole), data);
          assertSame(
            flushed((part) => chunked(part, size)),
            whole,
          );
        },
      );
      fc.assert(property, { seed: 10 * level + STRATEGIES.indexOf(strategy), numRuns: 5 });
    },
  );
});

test("we read node:zlib's streams, whatever the chunking", () => {
  const options = fc.record({
    level: fc.nat(9),
    strategy: fc.nat(4),
    flush: fc.constantFrom(zlib.constants.Z_NO_FLUSH, zlib.constants.Z_SYNC_FLUSH),
  });
  const property = fc.property(
    structured(200_000),
    formats,
    options,
    seeds,
    (data, format, nativeOptions, seed) => {
      const stream = nativeCompress(format, data, nativeOptions);
      const size = sizer(createRandom(seed), data.length);
      assertSame(DECOMPRESS.auto(stream), data);
      expect(
        processAll(new Decompressor(format), chunked(stream, size), size).error,
      ).toBeUndefined();
      assertSame(processAll(new Decompressor(format), chunked(stream, size), size).data, data);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 80 });
});

test('mutated and generated streams get the verdict and the bytes that node:zlib gives', () => {
  const tally = {};
  for (let seed = 1; seed <= 200; seed++) fuzzDecoder(seed, tally);
  expect(Object.keys(tally)).toEqual(
    expect.arrayContaining(['valid', 'DATA', 'TRUNCATED', 'CHECKSUM', 'HEADER']),
  );
});

test('random sequences of push, flush, configure, clone and reset follow the model', () => {
  fc.assert(fc.property(seeds, fuzzModel), { seed: 1, numRuns: 120 });
});
