import { describe, expect, test } from 'vitest';
import { Compressor, Decompressor, deflate, deflateRaw, gunzip, gzip, toText } from 'zflate';
import {
  assertSame,
  bytesOf,
  chunked,
  hex,
  join,
  mixture,
  noise,
  text,
  thrownBy,
} from '../helpers/data.js';
import { pushAll } from '../helpers/drive.js';
import { nativeCompress, nativeDecodeSoFar, nativeDecompress } from '../helpers/native.js';
import { analyse } from '../helpers/reference-decoder.js';

const NOTHING = new Uint8Array(0);

describe('Compressor', () => {
  test.each([
    [['a\ud83d', '\ude00b'], 'a😀b'],
    [['\ud83d', '', NOTHING, '\ude00'], '😀'],
    [['\ud83d', bytesOf('x')], '\ufffdx'],
    [['a\ud83d'], 'a\ufffd'],
  ])('keeps a surrogate pair whole across pushes (%#)', (chunks, expected) => {
    expect(toText(gunzip(pushAll(new Compressor('gzip'), chunks).data))).toBe(expected);
  });

  test('keeps half a pair through a flush and a clone, and refuses process until it is whole', () => {
    const compressor = new Compressor('gzip');
    const start = join(compressor.push('\ud83d'), compressor.flush());
    expect(thrownBy(() => compressor.process(NOTHING, new Uint8Array(9))).code).toBe('STATE');
    expect(toText(gunzip(join(start, compressor.clone().finish('\ude00'))))).toBe('😀');
  });

  test('flush always writes its marker, and a repeated process only once', () => {
    const compressor = new Compressor('raw');
    expect([hex(compressor.flush()), hex(compressor.flush())]).toEqual([
      '000000ffff',
      '000000ffff',
    ]);
    const output = new Uint8Array(7);
    expect(compressor.process(bytesOf('a'), output, 'sync')).toEqual({
      read: 1,
      written: 7,
      done: false,
    });
    expect(compressor.process(NOTHING, output, 'sync').written).toBe(0);
  });

  test('configure applies from where it is called, and only a change ends the block', () => {
    const compressor = new Compressor('raw');
    compressor.push(text(2000));
    compressor.configure({ level: 6, strategy: 'default' });
    compressor.push(text(1000, 2));
    compressor.configure({ level: 0 });
    const { blocks } = analyse(compressor.finish(text(500)));
    expect(blocks.map(({ type, length }) => [type, length])).toEqual([
      ['dynamic', 3000],
      ['stored', 500],
    ]);
  });

  test('reset keeps the options that it is not given, and its own copy of the dictionary', () => {
    const dictionary = text(300);
    const compressor = new Compressor('zlib', { level: 1, dictionary });
    compressor.push('abandoned\ud83d');
    dictionary.fill(0);
    compressor.reset({ level: 9 });
    expect(compressor.finish(text(400))).toEqual(
      deflate(text(400), { level: 9, dictionary: text(300) }),
    );
    compressor.reset({ dictionary: undefined });
    expect(compressor.finish(text(400))).toEqual(deflate(text(400), { level: 9 }));
  });

  test('a bad reset or configure leaves the stream as it was', () => {
    const compressor = new Compressor('raw');
    compressor.push('kept');
    expect(() => compressor.reset({ level: 99 })).toThrow(RangeError);
    expect(() => compressor.configure({ strategy: 'x' })).toThrow(RangeError);
    expect(() => compressor.flush('all')).toThrow(RangeError);
    expect(compressor.finish()).toEqual(deflateRaw('kept'));
  });

  test('a window that fills exactly gives the same bytes as one call', () => {
    const data = mixture(2 ** 15 + 2 ** 17);
    assertSame(pushAll(new Compressor('raw'), [data]).data, deflateRaw(data));
  });

  test('a clone takes the output that is still pending', () => {
    const compressor = new Compressor('gzip');
    const start = new Uint8Array(20);
    compressor.process(noise(999), start, 'sync');
    for (const codec of [compressor.clone(), compressor])
      assertSame(gunzip(join(start, codec.finish())), noise(999));
  });
});

describe('Decompressor', () => {
  const data = text(3000);

  test('hands over every byte that its input allows', () => {
    const stream = nativeCompress('raw', data);
    const decompressor = new Decompressor('raw');
    for (let at = 0; at < stream.length; at++) {
      decompressor.push(stream.subarray(at, at + 1));
      expect(decompressor.bytesWritten).toBe(
        nativeDecodeSoFar('raw', stream.subarray(0, at + 1)).length,
      );
    }
  });

  test('keeps what follows the stream as the remainder', () => {
    const stream = nativeCompress('zlib', data);
    const decompressor = new Decompressor('auto');
    decompressor.push(stream.subarray(0, 9));
    expect([decompressor.format, decompressor.done, decompressor.remainder]).toEqual([
      'zlib',
      false,
      NOTHING,
    ]);
    decompressor.push(join(stream.subarray(9), 'next'));
    decompressor.finish();
    expect([decompressor.done, decompressor.bytesRead, toText(decompressor.remainder)]).toEqual([
      true,
      stream.length,
      'next',
    ]);
  });

  test('has the right remainder wherever two members are split', () => {
    const stream = join(gzip('a'), gzip('b'), 'next');
    for (let at = 0; at < stream.length - 4; at++) {
      const decompressor = new Decompressor('gzip', { trailing: 'ignore' });
      pushAll(decompressor, [stream.subarray(0, at), stream.subarray(at)]);
      expect(toText(decompressor.remainder)).toBe('next');
    }
  });

  test('with gzip is done only when told that the input is over, or after one member', () => {
    const [all, one] = [new Decompressor('gzip'), new Decompressor('gzip', { multiMember: false })];
    for (const decompressor of [all, one]) decompressor.push(join(gzip('a'), gzip('b')));
    expect([all.done, one.done, one.remainder]).toEqual([false, true, gzip('b')]);
    all.finish();
    expect(all.done).toBe(true);
  });

  test("with trailing: 'error' refuses a later chunk too", () => {
    const decompressor = new Decompressor('zlib', { trailing: 'error' });
    decompressor.push(deflate('a'));
    expect(thrownBy(() => decompressor.push(Uint8Array.of(0)))).toMatchObject({
      code: 'TRAILING',
      offset: 9,
    });
  });

  test('stays failed until reset, and process delivers before it throws', () => {
    const stream = gzip(data);
    stream[stream.length - 8] ^= 1;
    const decompressor = new Decompressor('gzip');
    expect(decompressor.process(stream, new Uint8Array(4000), 'finish')).toMatchObject({
      written: 3000,
      done: false,
    });
    for (const again of [
      () => decompressor.process(NOTHING, new Uint8Array(1)),
      () => decompressor.push(stream),
      () => decompressor.clone().finish(),
    ]) {
      expect(thrownBy(again)).toMatchObject({ code: 'CHECKSUM', offset: stream.length - 8 });
    }
    decompressor.reset({ verify: false });
    assertSame(decompressor.finish(stream), data);
  });

  test('counts maxOutputLength over all its pushes', () => {
    const result = pushAll(
      new Decompressor('gzip', { maxOutputLength: 2999 }),
      chunked(gzip(data), 50),
    );
    expect([result.error.code, result.data.length]).toEqual(['LIMIT', 2999]);
  });

  test('keeps a look-up function, or its own copy of a dictionary, through a reset', () => {
    const dictionary = text(300);
    const codecs = [dictionary, () => text(300)].map(
      (option) => new Decompressor('zlib', { dictionary: option }),
    );
    dictionary.fill(0);
    for (const decompressor of codecs) {
      decompressor.reset();
      assertSame(
        decompressor.finish(nativeCompress('zlib', data, { dictionary: text(300) })),
        data,
      );
    }
  });
});

describe.each([
  [
    'Compressor',
    () => new Compressor('gzip'),
    mixture(400_000),
    (output) => nativeDecompress('gzip', output),
  ],
  [
    'Decompressor',
    () => new Decompressor('gzip'),
    nativeCompress('gzip', mixture(400_000)),
    (output) => output,
  ],
])('%s', (_, create, input, plain) => {
  test('keeps nothing of the input, never changes its output, and may take turns with others', () => {
    const codecs = [create(), create()];
    const outputs = [[], []];
    const buffer = new Uint8Array(777);
    for (const chunk of chunked(input, buffer.length)) {
      codecs.forEach((codec, index) => {
        buffer.set(chunk);
        outputs[index].push(codec.push(buffer.subarray(0, chunk.length)));
        buffer.fill(0);
      });
    }
    codecs.forEach((codec, index) => {
      const output = join([...outputs[index], codec.finish()]);
      assertSame(plain(output), mixture(400_000));
      expect([codec.bytesRead, codec.bytesWritten]).toEqual([input.length, output.length]);
    });
  });

  test('can be extended by a class with fields of any usual name, and its own reset', () => {
    class Extended extends create().constructor {
      reset() {
        throw new Error('not from the constructor');
      }
    }
    const codec = new Extended('gzip');
    for (const name of [...'abcdefghijklmnopqrstuvwxyz', 'options', 'state']) codec[name] = 0;
    assertSame(plain(codec.finish(input)), mixture(400_000));
  });

  test('refuses input after finish', () => {
    const codec = create();
    codec.finish(input);
    for (const call of [
      () => codec.push(input),
      () => codec.finish(),
      () => codec.process(input, new Uint8Array(1)),
    ]) {
      expect(thrownBy(call).code).toBe('STATE');
    }
    expect(codec.process(NOTHING, new Uint8Array(1))).toEqual({ read: 0, written: 0, done: true });
  });
});

test('an unknown format is refused', () => {
  expect(() => new Compressor('auto')).toThrow(/format/);
  expect(() => new Decompressor()).toThrow(/format/);
});
