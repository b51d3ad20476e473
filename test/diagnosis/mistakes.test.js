// Input that is not what the caller takes it for, and what they are told about it.

import { describe, expect, test } from 'vitest';
import {
  decompress,
  Decompressor,
  deflate,
  gunzip,
  gzip,
  inflate,
  Reader,
  tryDecompress,
} from 'zflate';
import {
  assertSame,
  bytesOf,
  chunked,
  createRandom,
  fromHex,
  hex,
  join,
  noise,
  text,
  thrownBy,
} from '../helpers/data.js';
import { DECOMPRESS, processAll, pushAll } from '../helpers/drive.js';
import { nativeCompress } from '../helpers/native.js';

const PLAIN_TEXT = { code: 'HEADER', message: expect.stringContaining('plain text') };

describe('text that passes for raw DEFLATE', () => {
  const samples = [
    '{\n  "id": 7\n}',
    '{\r\n\t"id": 7\r\n}',
    '[\n  1,\n  2\n]',
    '{\n    "name": "日本語"\n}\n',
    '# Title\n\nSome words.\n',
  ].map(bytesOf);

  test.each([...samples, Buffer.from('{\n  "name": "Café"\n}', 'latin1')])(
    'is refused on every interface, in chunks of any size (%#)',
    (input) => {
      const ignore = { truncation: 'ignore', trailing: 'ignore' };
      expect(thrownBy(() => decompress(input, ignore))).toMatchObject(PLAIN_TEXT);
      expect(tryDecompress(input, ignore).data).toHaveLength(0);
      for (let size = 1; size <= input.length; size++) {
        const create = () => new Decompressor('auto', ignore);
        const chunks = chunked(input, size);
        expect(pushAll(create(), chunks).error).toMatchObject(PLAIN_TEXT);
        expect(processAll(create(), chunks, () => 1).error).toMatchObject(PLAIN_TEXT);
        expect(thrownBy(() => new Reader(create(), chunks).readAll())).toMatchObject(PLAIN_TEXT);
      }
    },
  );

  test('never decodes, whatever it starts with', () => {
    const random = createRandom(1);
    const pieces = [...'{}[]<>"#:,=abeKsS019', '\n', '\r\n', '\t', ' ', '  ', 'é'];
    const prose = text(3000);
    for (let count = 0; count < 2000; count++) {
      const start = Array.from({ length: 6 }, () => random.pick(pieces)).join('');
      const { error } = tryDecompress(join(start, prose.subarray(count, count + 60)));
      expect(error, JSON.stringify(start)).toBeDefined();
    }
  });

  test('is named when it ends first, and a copy of a stream knows what the original saw', () => {
    expect(tryDecompress(bytesOf('{"id":7}')).error.message).toContain('plain text');
    const codec = new Decompressor('auto');
    codec.push(bytesOf('{\n '));
    expect(thrownBy(() => codec.clone().push(bytesOf(' "')))).toMatchObject(PLAIN_TEXT);
    // With nothing after them, those three bytes are a sound stream.
    expect([codec.finish().length, codec.done]).toEqual([0, true]);
  });

  test('is no reason to refuse real raw data, with anything after it', () => {
    // In fixed codes these letters are themselves letters, up to the end of the block.
    const letters = bytesOf('abcdefg');
    for (const data of [letters, bytesOf(''), bytesOf('a'), text(50), text(900), noise(40)]) {
      for (const level of [0, 1, 9]) {
        for (const tail of ['', '\n', ' and some text', noise(9)]) {
          const input = join(nativeCompress('raw', data, { level }), tail);
          assertSame(decompress(input), data);
          expect(pushAll(new Decompressor('auto'), chunked(input, 1))).toEqual({ data });
        }
      }
    }
    const cut = nativeCompress('raw', letters).subarray(0, 7);
    assertSame(decompress(cut, { truncation: 'ignore' }), letters.subarray(0, 6));
  });
});

test('raw data given to inflate or gunzip names inflateRaw', () => {
  const prose = text(800);
  for (let seed = 1; seed <= 100; seed++) {
    const input = nativeCompress('raw', prose.subarray(seed, 8 * seed), { level: seed % 10 });
    for (const format of ['zlib', 'gzip']) {
      expect(() => DECOMPRESS[format](input)).toThrow('inflateRaw');
      for (const size of [1, 5]) {
        const { error } = pushAll(new Decompressor(format), chunked(input, size));
        expect(error.message).toContain('inflateRaw');
      }
    }
  }
});

test.each(['4a4a', '0000', '0a', '1f4a', '004a1f'])(
  'the stray bytes %s before another member bring no advice to drop it',
  (digits) => {
    const member = nativeCompress('gzip', 'data');
    const stray = fromHex(digits);
    const input = join(member, stray, member);
    const whole = thrownBy(() => gunzip(input));
    const { error: streamed } = pushAll(new Decompressor('gzip'), [member, join(stray, member)]);
    for (const { code, offset, message } of [whole, streamed]) {
      expect([code, offset]).toEqual(['TRAILING', member.length]);
      expect(message).toContain(`member starts at byte ${member.length + stray.length}`);
      expect(message).not.toContain('ignore');
    }
    expect(() => gunzip(join(member, stray, 'junk'))).toThrow(/any member after.*'ignore'/);
  },
);

test.each([
  [-15, 'inflateRaw'],
  [31, 'gunzip'],
  [47, 'decompress'],
])('windowBits %i names %s', (windowBits, name) => {
  expect(() => inflate(deflate(''), { windowBits })).toThrow(`use ${name}`);
  expect(() => new Decompressor('zlib', { windowBits })).toThrow(`use ${name}`);
});

test("a header's level hint is node:zlib's under every strategy", () => {
  ['default', 'filtered', 'huffman', 'rle', 'fixed'].forEach((strategy, number) => {
    for (let level = 0; level <= 9; level++) {
      expect(hex(deflate('a', { level, strategy }).subarray(0, 2))).toBe(
        hex(nativeCompress('zlib', 'a', { level, strategy: number }).subarray(0, 2)),
      );
      expect(gzip('a', { level, strategy })[8]).toBe(
        nativeCompress('gzip', 'a', { level, strategy: number })[8],
      );
    }
  });
});
