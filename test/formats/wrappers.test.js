import { describe, expect, test } from 'vitest';
import {
  adler32,
  compressBound,
  decompress,
  Decompressor,
  deflate,
  gunzip,
  gzip,
  inflate,
  inflateRaw,
  toText,
  tryDecompress,
} from 'zflate';
import {
  assertSame,
  bytesOf,
  chunked,
  fromHex,
  hex,
  join,
  noise,
  text,
  thrownBy,
} from '../helpers/data.js';
import { processAll, pushAll } from '../helpers/drive.js';
import { fixture } from '../helpers/files.js';
import { FORMATS, LEVELS, nativeCompress, nativeDecompress } from '../helpers/native.js';

const headerOf = (header) => tryDecompress(gzip('x', { header })).header;

test("Go's zlib output decodes", () => {
  const bytes = [
    120, 156, 202, 72, 205, 201, 201, 215, 81, 40, 207, 47, 202, 73, 225, 2, 4, 0, 0, 255, 255, 33,
    231, 4, 147,
  ];
  expect(toText(inflate(Uint8Array.from(bytes)))).toBe('hello, world\n');
});

test.each([
  'gnu.gz',
  'pigz.gz',
  'pigz.zz',
  'bgzip.gz',
  'zopfli.gz',
  'zopfli.deflate',
  'libdeflate.gz',
])('%s decodes', (name) => {
  assertSame(decompress(fixture(name)), fixture('sample.txt'));
});

describe('zlib', () => {
  test('the header tells the level, the window and the dictionary', () => {
    const start = (options) => hex(deflate('', options).subarray(0, 2));
    expect([1, 5, 6, 9].map((level) => start({ level }))).toEqual(['7801', '785e', '789c', '78da']);
    expect(start({ windowBits: 8 })).toBe('0899');
    expect(hex(deflate('', { dictionary: 'Wikipedia' }).subarray(0, 6))).toBe('78bb11e60398');
    for (const level of LEVELS)
      for (let windowBits = 8; windowBits < 16; windowBits++)
        expect(parseInt(start({ level, windowBits }), 16) % 31).toBe(0);
  });

  test('a dictionary can be looked up, even by a function that uses zflate itself', () => {
    const stream = nativeCompress('zlib', 'the tide rises', { dictionary: bytesOf('the tide') });
    const stored = { [adler32('the tide')]: gzip('the tide') };
    expect(toText(inflate(stream, { dictionary: (id) => gunzip(stored[id]) }))).toBe(
      'the tide rises',
    );
    for (const dictionary of [undefined, () => undefined, 'other']) {
      expect(thrownBy(() => inflate(stream, { dictionary }))).toMatchObject({
        code: 'DICTIONARY',
        dictionaryId: adler32('the tide'),
      });
    }
  });

  test.each(['7900', '7709', '8898'])('%s is no header', (header) => {
    expect(thrownBy(() => inflate(fromHex(header)))).toMatchObject({ code: 'HEADER', offset: 0 });
  });
});

describe('gzip headers', () => {
  test('the default has no time and an unknown system', () => {
    expect(hex(gzip(''))).toBe('1f8b08000000000000ff03000000000000000000');
  });

  test('every field is written as RFC 1952 lays it out, and read back at any chunking', () => {
    const header = {
      name: 'é',
      comment: 'c',
      mtime: new Date(0x01020304 * 1000 + 999),
      os: 3,
      extra: fromHex('41420000'),
      text: true,
      headerCrc: true,
    };
    const stream = gzip('data', { header, level: 9 });
    expect(hex(stream.subarray(0, 21))).toBe('1f8b081f04030201020304004142' + '0000c3a9006300');
    expect(toText(nativeDecompress('gzip', stream))).toBe('data');
    const decompressor = new Decompressor('auto');
    pushAll(decompressor, chunked(stream, 1));
    expect(decompressor.header).toEqual({
      ...header,
      mtime: 0x01020304,
      extraFlags: 2,
      nameBytes: bytesOf('é'),
      commentBytes: bytesOf('c'),
    });
  });

  test('names are UTF-8 where valid and Latin-1 otherwise, and their bytes are kept', () => {
    expect(headerOf({ name: '\ufeff日本語\t😀%41' }).name).toBe('\ufeff日本語\t😀%41');
    expect(headerOf({ name: fromHex('636166e980') })).toMatchObject({
      name: 'café\x80',
      nameBytes: fromHex('636166e980'),
    });
    expect(headerOf({ comment: fromHex('eda080') }).comment).toBe('\xed\xa0\x80');
    expect(headerOf({ name: '' }).name).toBe('');
  });

  test.each([
    { name: 'a\0b' },
    { comment: Uint8Array.of(0) },
    { mtime: -1 },
    { mtime: 2 ** 32 },
    { mtime: new Date(NaN) },
    { os: 256 },
    { extra: noise(65536) },
    { name: 'n'.repeat(2 ** 20 + 1) },
  ])('a bad field is refused by name (%#)', (header) => {
    const error = thrownBy(() => gzip('', { header }));
    expect(error).toBeInstanceOf(RangeError);
    expect(error.message).toContain(`header.${Object.keys(header)}`);
  });

  test('a name may be 1 MiB, and no more', () => {
    const header = { name: 'n'.repeat(2 ** 20), extra: noise(65535) };
    const stream = gzip('data', { header });
    expect(stream.length).toBeLessThanOrEqual(compressBound(4, { header }));
    expect(tryDecompress(stream).header.name).toHaveLength(2 ** 20);
    const longer = join(stream.subarray(0, 70_000), 'n', stream.subarray(70_000));
    expect(pushAll(new Decompressor('gzip'), chunked(longer, 1000)).error.code).toBe('LIMIT');
  });

  test('an unknown method is refused', () => {
    expect(() => gunzip(fromHex('1f8b0700'))).toThrow(/unknown compression method \(at byte 0\)/);
  });
});

describe('gzip members', () => {
  const [first, second] = [
    gzip('first', { header: { name: '1' } }),
    gzip('second', { header: { name: '2' } }),
  ];

  test('onMember tells where each starts', () => {
    const seen = [];
    const result = tryDecompress(join(first, second), {
      onMember: (header, ...offsets) => seen.push([header.name, ...offsets, toText(gunzip(first))]),
    });
    expect(seen).toEqual([
      ['1', 0, 0, 'first'],
      ['2', first.length, 5, 'first'],
    ]);
    expect([toText(result.data), result.header.name]).toEqual(['firstsecond', '1']);
  });

  test('a callback that throws fails the stream', () => {
    const decompressor = new Decompressor('gzip', { onMember: () => JSON.parse('') });
    expect(() => decompressor.push(first)).toThrow(SyntaxError);
    expect(thrownBy(() => decompressor.finish()).code).toBe('STATE');
  });

  test.each([
    ['00000000', undefined, undefined],
    ['200d0a09', undefined, undefined],
    ['0000', 'error', 'TRAILING'],
    ['004a', undefined, 'TRAILING'],
    [`00${hex(second)}`, undefined, 'TRAILING'],
    ['1f4a', undefined, 'TRAILING'],
    ['1f', undefined, 'TRUNCATED'],
    ['1f4a', 'ignore', undefined],
    ['4a4a', 'ignore', undefined],
  ])('%s after a member, with trailing %s, gives %s', (tail, trailing, code) => {
    for (const size of [1, 100]) {
      const decompressor = new Decompressor('gzip', { trailing });
      const { data, error } = processAll(
        decompressor,
        chunked(join(first, fromHex(tail)), size),
        () => 3,
      );
      expect([toText(data), error?.code, decompressor.bytesRead]).toEqual([
        'first',
        code,
        first.length,
      ]);
    }
  });

  test('a member cannot copy from the one before', () => {
    const raw = nativeCompress('raw', 'first', { dictionary: bytesOf('first') });
    expect(
      thrownBy(() => gunzip(join(first, gzip('').subarray(0, 10), raw, first.subarray(-8)))).code,
    ).toBe('DATA');
  });
});

describe('detection', () => {
  test.each(FORMATS)('finds %s', (format) => {
    expect(tryDecompress(nativeCompress(format, text(500)))).toMatchObject({
      format,
      data: text(500),
      error: undefined,
    });
  });

  test('takes what only starts like zlib for raw', () => {
    const stream = fromHex('08 0100 feff 41 0300');
    expect(pushAll(new Decompressor('auto'), chunked(stream, 1))).toEqual({ data: bytesOf('A') });
  });

  test('knows no format before there is a byte', () => {
    expect(tryDecompress(new Uint8Array(0))).toMatchObject({
      format: undefined,
      error: { code: 'TRUNCATED' },
    });
  });
});

describe('a wrong format is named', () => {
  const mangled = (bytes) => bytesOf(Buffer.from(bytes).toString('latin1'));
  test.each([
    ['ZIP', fromHex('504b03041400000008')],
    ['zstd', fromHex('28b52ffd2001090000')],
    ['bzip2', bytesOf('BZh91AY&SY')],
    ['xz', fromHex('fd377a585a00')],
    ['base64', bytesOf(Buffer.from(gzip('x')).toString('base64'))],
    ['base64', bytesOf(Buffer.from(deflate('x')).toString('base64'))],
    ['base64', bytesOf(Buffer.from(noise(60)).toString('base64'))],
    ['mangled by UTF-8', mangled(gzip('x'))],
    ['mangled by UTF-8', mangled(deflate('x'))],
    ['mangled by UTF-8', bytesOf(Buffer.from(gzip('x')).toString())],
    ['plain text', bytesOf('<!doctype html>\n<title>Café</title>')],
    ['plain text', bytesOf('{"error": "not found"}')],
  ])('%s (%#)', (name, input) => {
    for (const decode of [gunzip, inflate]) {
      expect(thrownBy(() => decode(input))).toMatchObject({
        code: 'HEADER',
        message: expect.stringContaining(name),
      });
    }
  });

  test('by the raw and the detecting decoder too', () => {
    expect(() => inflateRaw(gzip('x'))).toThrow('use gunzip');
    expect(() => inflateRaw(deflate(text(99)))).toThrow('use inflate');
    expect(thrownBy(() => decompress(fromHex('28b52ffd2001090000')))).toMatchObject({
      code: 'HEADER',
      message: expect.stringContaining('zstd'),
    });
  });
});
