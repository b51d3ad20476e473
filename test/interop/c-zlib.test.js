// The same calls on zflate/zlib and on C zlib. Needs cc and zlib's headers.

import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { Compressor } from 'zflate';
import { Z_BLOCK, Z_FINISH, Z_NO_FLUSH, Z_SYNC_FLUSH, Z_TREES } from 'zflate/zlib';
import {
  assertSame,
  bytesOf,
  chunked,
  createRandom,
  fromHex,
  join,
  mixture,
  text,
} from '../helpers/data.js';
import { ROOT } from '../helpers/files.js';
import { FORMATS, nativeCompress, nativeDecompress } from '../helpers/native.js';
import { strangeStream } from '../helpers/strange-streams.js';
import { runInC, runInZflate } from './zlib-script.js';

const driver = `${ROOT}.cache/zlib-driver`;
const WINDOW_BITS = { raw: -15, zlib: 15, gzip: 31 };
const PLENTY = 1 << 20;
const times = (count, ...steps) => Array(count).fill(steps).flat();
const reading = (windowBits, bytes) => [['inflateInit2', windowBits], ['data', bytes], ['load']];

beforeAll(() => {
  mkdirSync(`${ROOT}.cache`, { recursive: true });
  execFileSync('cc', ['-O1', '-o', driver, `${ROOT}test/interop/zlib-driver.c`, '-lz']);
});

/** Compares what `view` shows of each step, and returns our steps. */
function expectSame(script, view = (step) => step) {
  const ours = runInZflate(script);
  expect(ours.map(view)).toEqual(runInC(driver, script).map(view));
  return ours;
}

/** Within a block or a header, zlib reads a few bits ahead, and `data_type` shows that. */
const atBoundaries = ({ data_type, ...step }) => ({
  ...step,
  data_type: data_type >= 128 ? data_type : 0,
});
const outputOf = (steps) => fromHex(steps.map((step) => step.output).join(''));

describe('inflate', () => {
  test.each(FORMATS.flatMap((format) => [Z_BLOCK, Z_TREES].map((flush) => [format, flush])))(
    '%s with flush %i stops where zlib does',
    (format, flush) => {
      const stream = nativeCompress(format, mixture(60_000), { memLevel: 4 });
      const steps = expectSame([
        ...reading(WINDOW_BITS[format], stream),
        ['give', PLENTY],
        ...times(150, ['inflate', flush, PLENTY], ['inflateMark']),
      ]);
      expect(steps.filter((step) => step.data_type & 128).length).toBeGreaterThan(8);
      assertSame(outputOf(steps), mixture(60_000));
    },
  );

  test('strange streams, in small pieces, under every flush', () => {
    for (let seed = 1; seed <= 150; seed++) {
      const random = createRandom(seed);
      const { bytes } = strangeStream(random);
      const size = random.pick([1, 7, 100]);
      const step = () => [
        ['give', size],
        ['inflate', random.pick([Z_NO_FLUSH, Z_SYNC_FLUSH, Z_FINISH, Z_BLOCK, Z_TREES]), PLENTY],
        ['inflateSyncPoint'],
      ];
      expectSame(
        [...reading(-15, bytes), ...Array.from({ length: bytes.length / size + 15 }, step).flat()],
        atBoundaries,
      );
    }
  });

  test('one byte of room at a time gives the same codes and bytes', () => {
    const stream = nativeCompress('gzip', text(700));
    const view = ({ result, total_out, adler, output }) => ({ result, total_out, adler, output });
    expectSame(
      [
        ...reading(47, stream),
        ['give', PLENTY],
        ['inflate', 0, 0],
        ['inflate', 0, 0],
        ...times(702, ['inflate', 0, 1]),
      ],
      view,
    );
  });

  test('inflateMark within a match', () => {
    const script = [
      ...reading(-15, nativeCompress('raw', 'a'.repeat(200))),
      ['give', PLENTY],
      ['inflate', 0, 50],
      ['inflateMark'],
    ];
    expect(expectSame(script, atBoundaries).at(-1).result % 65536).toBeGreaterThan(40);
  });

  test('damaged streams get the same code, message and data', () => {
    const messages = new Set();
    for (let seed = 1; seed <= 60; seed++) {
      const random = createRandom(seed);
      const format = random.pick(FORMATS);
      const stream = nativeCompress(format, text(random.pick([20, 600]), seed));
      const script = Array.from({ length: 60 }, () => {
        const bytes = stream.slice();
        bytes[random(2) ? random(Math.min(30, bytes.length)) : bytes.length - 1 - random(9)] ^=
          1 << random(8);
        return [
          ...reading(format === 'raw' ? -15 : random.pick([47, WINDOW_BITS[format]]), bytes),
          ['give', PLENTY],
          ['inflate', Z_FINISH, PLENTY],
        ];
      }).flat();
      for (const { msg } of expectSame(script, ({ result, msg, output }) => ({
        result,
        msg,
        output,
      })))
        messages.add(msg);
    }
    expect(messages.size).toBeGreaterThan(12);
  });

  test.each([-16, -8, -7, 0, 7, 8, 9, 15, 16, 24, 31, 32, 40, 47, 48])(
    'windowBits %i',
    (windowBits) => {
      for (const format of FORMATS) {
        const stream = nativeCompress(format, 'the tide', { windowBits: 9 });
        expectSame(
          [
            ...reading(windowBits, stream),
            ['give', PLENTY],
            ['inflate', 0, 99],
            ['inflateEnd'],
            ['inflateEnd'],
          ],
          ({ result, msg, output }) => ({ result, msg, output }),
        );
      }
    },
  );

  test('dictionaries, copying and resetting', () => {
    const dictionary = text(500);
    const stream = nativeCompress('zlib', text(900), { dictionary });
    const script = [
      ...reading(15, stream),
      ['inflateSetDictionary'],
      ['give', 100],
      ['inflate', 0, PLENTY],
      ['inflate', 0, PLENTY],
      ['inflateSetDictionary'],
      ['data', dictionary],
      ['inflateSetDictionary'],
      ['inflateGetDictionary'],
      ['inflate', 0, PLENTY],
      ['inflateCopy'],
      ['inflateGetDictionary'],
      ['give', PLENTY],
      ['inflate', 0, PLENTY],
      ['inflate', 0, PLENTY],
      ['inflateReset2', -15],
      ['inflateSetDictionary'],
      ['data', nativeCompress('raw', text(900), { dictionary })],
      ['load'],
      ['give', PLENTY],
      ['inflate', Z_FINISH, PLENTY],
      ['inflateReset'],
      ['inflateGetDictionary'],
    ];
    // zlib forgets to count the header's bytes when it returns Z_NEED_DICT.
    expectSame(script, (step) => ({ ...step, total_in: 0, data_type: 0 }));
  });

  test('priming restarts at a bit offset', () => {
    const stream = nativeCompress('raw', text(300));
    const script = [
      ...reading(-15, stream.subarray(2)),
      ['inflatePrime', 5, 1],
      ['inflatePrime', -1, 0],
      ['inflatePrime', 17, 0],
      ['inflatePrime', 3, stream[0]],
      ['inflatePrime', 13, (stream[0] >> 3) | (stream[1] << 5)],
      ['give', PLENTY],
      ['inflate', 0, PLENTY],
    ];
    assertSame(outputOf(expectSame(script)), text(300));
  });

  test.each(FORMATS)('inflateSync recovers %s after damage', (format) => {
    const compressor = new Compressor(format);
    const parts = chunked(text(9000), 3000).map((part) =>
      join(compressor.push(part), compressor.flush('full')),
    );
    parts[1].fill(0xff, 0, 40);
    const script = [
      ...reading(WINDOW_BITS[format], join([...parts, compressor.finish()])),
      ['inflateSync'],
      ['give', parts[0].length + 99],
      ['inflate', 0, PLENTY],
      ['inflateSync'],
      ['inflate', 0, PLENTY],
      ['give', parts[1].length - 101],
      ['inflateSync'],
      ['give', PLENTY],
      ['inflateSync'],
      ['inflate', 0, PLENTY],
    ];
    const steps = expectSame(script, ({ result, total_in, total_out, avail_in, output }) => ({
      result,
      total_in,
      total_out,
      avail_in,
      output,
    }));
    assertSame(outputOf(steps), join(text(9000).subarray(0, 3000), text(9000).subarray(6000)));
  });
});

describe('deflate', () => {
  // The compressed bytes differ, and with them total_out and when data_type is set.
  const view = ({ call, result, total_in, avail_in, adler, msg }) => ({
    call,
    result,
    total_in,
    avail_in,
    adler,
    msg,
  });

  test.each(FORMATS)(
    'random calls on %s give the same codes and counters, and valid output',
    (format) => {
      for (let seed = 1; seed <= 60; seed++) {
        const random = createRandom(seed);
        const data = mixture(20_000, seed);
        const calls = Array.from({ length: 25 }, () =>
          random.pick([
            ['give', random(2000)],
            ['deflate', random.pick([0, 0, 1, 2, 3, 5, 6]), PLENTY],
            ['deflate', random(4), PLENTY],
            ['deflate', 0, 0],
            ['deflateCopy'],
            ['deflateTune', 4, 8, 16, 9],
          ]),
        );
        const script = [
          ['deflateInit2', random(10), WINDOW_BITS[format], 8, random(5)],
          ['data', data],
          ['load'],
          ...calls,
          ['give', PLENTY],
          ['deflate', Z_FINISH, PLENTY],
          ['deflate', Z_FINISH, PLENTY],
          ['deflate', 0, PLENTY],
          ['deflateEnd'],
        ];
        assertSame(nativeDecompress(format, outputOf(expectSame(script, view))), data);
      }
    },
  );

  test('parameters, dictionaries and an early end', () => {
    const setups = [
      [-2, 15, 8, 0],
      [6, 16, 8, 0],
      [6, 7, 8, 0],
      [6, 32, 8, 0],
      [6, 15, 0, 0],
      [6, 15, 10, 0],
      [6, 15, 8, 5],
    ];
    expectSame(
      setups.flatMap((setup) => [['deflateInit2', ...setup], ['deflate', 0, 9], ['deflateEnd']]),
      ({ result }) => result,
    );
    for (const windowBits of Object.values(WINDOW_BITS)) {
      const script = [
        ['deflateInit2', 6, windowBits, 8, 0],
        ['deflateParams', 1, 0],
        ['data', bytesOf('the tide')],
        ['deflateSetDictionary'],
        ['deflateGetDictionary'],
        ['data', text(900)],
        ['load'],
        ['give', 300],
        ['deflate', 0, PLENTY],
        ['deflateSetDictionary'],
        ['give', 300],
        ['deflateParams', 9, 1],
        ['deflateParams', 9, 7],
        ['deflateGetDictionary'],
        ['deflateSetDictionary'],
        ['deflateReset'],
        ['deflateGetDictionary'],
        ['give', 300],
        ['deflate', 2, PLENTY],
        ['deflateEnd'],
      ];
      expectSame(script, (step) => ({
        ...view(step),
        total_in: 0,
        dictionary: step.call === 'deflateGetDictionary' && step.output,
      }));
    }
  });

  test.each(FORMATS)('after Z_FINISH on %s, the window and new parameters', (format) => {
    for (const length of [0, 900, 40_000]) {
      for (const [level, strategy] of [
        [6, 0],
        [9, 0],
        [1, 0],
        [0, 0],
        [6, 1],
      ]) {
        const script = [
          ['deflateInit2', 6, WINDOW_BITS[format], 8, 0],
          ['data', text(length)],
          ['load'],
          ['give', PLENTY],
          ['deflate', Z_FINISH, PLENTY],
          ['deflateGetDictionary'],
          ['deflateParams', level, strategy],
          ['deflate', Z_FINISH, PLENTY],
          ['deflateEnd'],
        ];
        expectSame(script, (step) => ({
          ...view(step),
          dictionary: step.call === 'deflateGetDictionary' && step.output,
        }));
      }
    }
  });

  test("the zlib header's level hint, under every level and strategy", () => {
    const script = Array.from({ length: 50 }, (_, index) => [
      ['deflateInit2', index % 10, 15, 8, Math.floor(index / 10)],
      ['deflate', Z_FINISH, PLENTY],
    ]).flat();
    expectSame(script, ({ output }) => output.slice(0, 4));
  });

  test('primed bits come first', () => {
    expectSame(
      [
        ['deflateInit2', 6, -15, 8, 0],
        ['deflatePrime', 17, 0],
        ['deflatePrime', 10, 2],
        ['deflate', Z_FINISH, 99],
      ],
      ({ result, output }) => ({ result, output }),
    );
  });
});
