import { describe, expect, test } from 'vitest';
import { Compressor } from 'zflate';
import { assertSame, createRandom, join } from '../helpers/data.js';
import { hardToShrink } from '../helpers/hard-cases.js';
import { generate, KINDS } from '../helpers/kinds.js';
import { nativeDecodeSoFar, nativeSender } from '../helpers/native.js';
import { checkAgainstZlib, checkSize, ZLIB_LEVELS } from '../helpers/size-table.js';

function checkFlushed(messages, options) {
  const [ours, native] = [new Compressor('raw', options), nativeSender(options)];
  const stream = join(messages.map((message) => ours.push(message, 'sync')));
  const nativeSize = messages.reduce((size, message) => size + native.send(message).length, 0);
  native.close();
  assertSame(nativeDecodeSoFar('raw', stream, options), join(messages));
  checkSize(stream.length, nativeSize, options);
}

describe('no level is much larger than zlib', () => {
  test.each(Object.entries(hardToShrink(2)))('on %s', (_name, [messages, options]) => {
    if (messages.length === 1) checkAgainstZlib(messages[0], ZLIB_LEVELS, options);
    else for (const level of ZLIB_LEVELS) checkFlushed(messages, { ...options, level });
  });

  // Levels 1 and 2 still lose here: see "Where zflate loses" in docs/performance.md.
  test('from level 3, on records that a far row matches no better than the last', () => {
    const below = createRandom(2);
    const record = () => [below(256), 0, 0, 0, 0, 0, 0, 0, 7, 0, 0, 0, 0, 0, 128, 63];
    const data = Buffer.from(Array.from({ length: 1250 }, record).flat());
    checkAgainstZlib(data, [3, 4, 5, 6, 9]);
  });

  const samples = KINDS.map((kind) => generate(kind, 24_000, 2));
  test.each([
    { windowBits: 9 },
    { windowBits: 10, memLevel: 2 },
    { memLevel: 1 },
    { strategy: 'fixed' },
    { strategy: 'filtered' },
    { strategy: 'rle' },
    { strategy: 'huffman' },
  ])('with %o', (options) => {
    const ratios = samples.flatMap((data) => checkAgainstZlib(data, [1, 3, 4, 6, 9], options));
    expect(ratios.reduce((sum, ratio) => sum + ratio) / ratios.length).toBeLessThan(1.01);
  });
});
