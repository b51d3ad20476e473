import { runInNewContext } from 'node:vm';
import { afterEach, describe, expect, test, vi } from 'vitest';
import {
  compressBound,
  Compressor,
  Decompressor,
  deflate,
  deflateRaw,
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
  createRandom,
  mixture,
  noise,
  text,
  thrownBy,
} from '../helpers/data.js';
import { COMPRESS, DECOMPRESS } from '../helpers/drive.js';
import { FORMATS, LEVELS, nativeCompress, nativeDecompress } from '../helpers/native.js';

describe('input', () => {
  const inside = (bytes, buffer = new ArrayBuffer(bytes.length + 16)) => {
    new Uint8Array(buffer).fill(0xee).set(bytes, 8);
    return buffer;
  };
  const FORMS = {
    ArrayBuffer: (bytes) => bytes.slice().buffer,
    Buffer: (bytes) => Buffer.from(inside(bytes), 8, bytes.length),
    DataView: (bytes) => new DataView(inside(bytes), 8, bytes.length),
    Float64Array: (bytes) => new Float64Array(inside(bytes), 8, bytes.length / 8),
    Int16Array: (bytes) => new Int16Array(inside(bytes), 8, bytes.length / 2),
    'shared view': (bytes) =>
      new Uint8Array(inside(bytes, new SharedArrayBuffer(bytes.length + 16)), 8, bytes.length),
    SharedArrayBuffer: (bytes) =>
      inside(bytes, new SharedArrayBuffer(bytes.length + 16)).slice(8, -8),
    'foreign view': (bytes) => runInNewContext('Uint8Array.from(bytes)', { bytes }),
    'foreign buffer': (bytes) => runInNewContext('Uint8Array.from(bytes).buffer', { bytes }),
  };

  test.each(Object.keys(FORMS))('%s means its bytes, and is left as it was', (name) => {
    // Stored, 41 bytes make a gzip file of 64.
    const [data, stream] = [text(64), nativeCompress('gzip', text(41), { level: 0 })];
    const input = FORMS[name](data);
    assertSame(nativeDecompress('gzip', gzip(input)), data);
    expect(toText(input)).toBe(toText(data));
    expect(gunzip(FORMS[name](stream))).toEqual(text(41));
  });

  test.each([[null], [undefined], [5], [[1, 2]], [{ length: 1, byteLength: 1 }], [new Blob([])]])(
    '%o is a TypeError',
    (input) => {
      for (const call of [
        gzip,
        gunzip,
        tryDecompress,
        (chunk) => new Compressor('raw').push(chunk),
      ]) {
        expect(() => call(input)).toThrow(TypeError);
      }
    },
  );

  test('a detached buffer is not taken for an empty one', () => {
    const view = noise(8);
    structuredClone(view.buffer, { transfer: [view.buffer] });
    expect(() => gzip(view)).toThrow(/detached/);
  });

  test('a decompressor says why it cannot take a string', () => {
    for (const call of [gunzip, (chunk) => new Decompressor('auto').push(chunk)]) {
      expect(thrownBy(() => call('H4sI'))).toMatchObject({
        name: 'TypeError',
        message: expect.stringMatching(/string.*binary.*base64/),
      });
    }
  });
});

describe('text', () => {
  afterEach(() => vi.unstubAllGlobals());
  const removeTextCoders = () =>
    vi.stubGlobal('TextEncoder', undefined).stubGlobal('TextDecoder', undefined);
  const SAMPLE = '\ufeffa\x7f\x80é\u07ff\u0800日\uffff😀\u{10ffff}';

  test.each([false, true])(
    'is UTF-8, with a byte-order mark kept (no TextEncoder: %s)',
    (missing) => {
      if (missing) removeTextCoders();
      assertSame(gunzip(gzip(`${SAMPLE}\ud800x\udc00`)), bytesOf(`${SAMPLE}\ufffdx\ufffd`));
      expect(toText(bytesOf(SAMPLE))).toBe(SAMPLE);
    },
  );

  test('invalid UTF-8 is replaced just as TextDecoder does', () => {
    const decoder = new TextDecoder();
    removeTextCoders();
    const random = createRandom(1);
    const edges = [
      0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc1, 0xc2, 0xe0, 0xe1, 0xed, 0xf0, 0xf4, 0xf5,
    ];
    for (let count = 0; count < 3000; count++) {
      const bytes = new Uint8Array(6).map(() => random.pick(edges));
      expect(toText(bytes)).toBe(decoder.decode(bytes));
    }
  });
});

describe.each(FORMATS)('%s output', (format) => {
  const data = text(5000);
  const stream = COMPRESS[format](data);

  test('owns a buffer of exactly its length', () => {
    for (const size of [0, 5000, 3_000_000]) {
      const input = new Uint8Array(size);
      const compressed = COMPRESS[format](input);
      for (const result of [compressed, DECOMPRESS[format](compressed)])
        expect(result.buffer.byteLength).toBe(result.length);
    }
  });

  test.each([
    ['compressing', COMPRESS, data, stream],
    ['decompressing', DECOMPRESS, stream, data],
  ])('goes into the given array when %s, and nowhere else', (_, functions, input, expected) => {
    for (const spare of [20, 0, -1]) {
      const whole = new Uint8Array(expected.length + 60).fill(0xee);
      const output = whole.subarray(10, 10 + expected.length + spare);
      const run = () => functions[format](input, { output });
      const error = spare < 0 ? thrownBy(run) : undefined;
      const result = error ? error.partial : run();
      expect([error?.code, result.buffer === whole.buffer, result.byteOffset]).toEqual([
        error && 'LIMIT',
        true,
        10,
      ]);
      assertSame(result, expected.subarray(0, output.length));
      expect(new Set([...whole.subarray(0, 10), ...whole.subarray(10 + result.length)])).toEqual(
        new Set([0xee]),
      );
    }
  });
});

test('a stream longer than the workspace decodes', () => {
  const data = mixture(3_500_000);
  assertSame(inflate(nativeCompress('zlib', data)), data);
});

test('compressBound holds for incompressible data, with the smallest segments too', () => {
  for (const level of LEVELS) {
    for (const length of [0, 1, 4352, 4353, 40_000]) {
      for (const options of [{ level }, { level, memLevel: 1, windowBits: 8, strategy: 'fixed' }]) {
        expect(gzip(noise(length), options).length).toBeLessThanOrEqual(compressBound(length));
      }
    }
  }
  expect(compressBound(2 ** 33)).toBeGreaterThan(2 ** 33);
});

test('maxOutputLength gives the data up to the limit, and no more', () => {
  const bomb = gzip(new Uint8Array(20_000_000), { level: 1 });
  expect(thrownBy(() => gunzip(bomb, { maxOutputLength: 1000 }))).toMatchObject({
    code: 'LIMIT',
    partial: new Uint8Array(1000),
  });
  expect(tryDecompress(bomb, { maxOutputLength: 1000 }).bytesRead).toBeLessThan(100);
  expect(gunzip(gzip(''), { maxOutputLength: 0 })).toHaveLength(0);
  expect(gunzip(gzip('abc'), { maxOutputLength: Infinity })).toHaveLength(3);
});

test.each([
  [gzip, { level: 13 }, RangeError],
  [gzip, { level: 1.5 }, RangeError],
  [gzip, { level: '6' }, TypeError],
  [gzip, { strategy: 'fast' }, RangeError],
  [gzip, { strategy: 1 }, TypeError],
  [gzip, { windowBits: 7 }, RangeError],
  [gzip, { memLevel: 10 }, RangeError],
  [gzip, { dictionary: 'a' }, TypeError],
  [gzip, { header: 'name' }, TypeError],
  [gzip, { output: [] }, TypeError],
  [deflate, { header: {} }, TypeError],
  [deflateRaw, { header: {} }, TypeError],
  [gzip, { header: { mtime: '1' } }, TypeError],
  [deflateRaw, { dictionary: 5 }, TypeError],
  [gunzip, { maxOutputLength: -1 }, RangeError],
  [gunzip, { maxOutputLength: NaN }, RangeError],
  [gunzip, { verify: 'no' }, TypeError],
  [gunzip, { trailing: 'keep' }, RangeError],
  [gunzip, { onMember: 1 }, TypeError],
  [inflateRaw, { windowBits: 16 }, RangeError],
  [tryDecompress, { format: 'deflate' }, RangeError],
])('a bad option is refused by name (%#)', (call, options, type) => {
  const error = thrownBy(() => call(new Uint8Array(1), options));
  expect(error).toBeInstanceOf(type);
  expect(error.message).toContain(Object.keys(options)[0]);
});

test('options must be an object, and level -1 is the default', () => {
  expect(() => gzip('', 9)).toThrow(/options/);
  expect(gzip(text(999), { level: -1 })).toEqual(gzip(text(999), { level: 6 }));
});
