// A stream that starts where none was expected: behind a prefix, after the end, or after damage.

import { describe, expect, test } from 'vitest';
import {
  Compressor,
  decompress,
  Decompressor,
  gunzip,
  inflate,
  Reader,
  tryDecompress,
} from 'zflate';
import { checkpoint } from 'zflate/seek';
import { assertSame, bytesOf, chunked, join, noise, text, thrownBy } from '../helpers/data.js';
import { pushAll } from '../helpers/drive.js';
import { nativeCompress } from '../helpers/native.js';

const lengthOf = (value, size) => Uint8Array.from({ length: size }, (_, at) => value / 256 ** at);
const startsAt = (format, offset) => `${format} data starts at byte ${offset},`;

describe.each(['gzip', 'zlib'])('%s behind a prefix', (format) => {
  const short = nativeCompress(format, 'hello tides');
  const long = nativeCompress(format, text(9000));

  test('is found behind any length, and never taken for raw DEFLATE', () => {
    for (let value = 0; value < 70_000; value += value < 1000 ? 1 : 97) {
      const prefix = lengthOf(value, [4, 4, 8, 2][value % 3 ? 0 : (value / 3) % 4]);
      const { data, error } = tryDecompress(join(prefix, value % 5 ? short : long));
      expect(data, `${prefix}`).toHaveLength(0);
      expect(error?.message, `${prefix}`).toContain(startsAt(format, prefix.length));
    }
  });

  test('fails in chunks of any size', () => {
    for (let value = 3; value < 600; value += 8) {
      const prefix = lengthOf(value, 4);
      const input = join(prefix, value % 5 ? short : long);
      for (const chunks of [chunked(input, 1), chunked(input, 3), [prefix, input.subarray(4)]]) {
        expect(pushAll(new Decompressor('auto'), chunks).error, `${value}`).toBeDefined();
        expect(() => new Reader(new Decompressor('auto'), chunks).readAll()).toThrow('byte');
      }
    }
  });

  test.each([
    '\ufeff',
    '\n',
    '\r\n',
    '1a3\r\n',
    '{\n "warning": "the cache is cold" }\n',
    '<br />\n<b>Warning</b>: Undefined variable $é on line 3<br />\n'.repeat(40),
  ])('is found behind text, by every function (%#)', (words) => {
    const input = join(words, long);
    const push = (name) => (bytes) => new Decompressor(name).finish(bytes);
    const oneShot = format === 'gzip' ? [gunzip, inflate] : [inflate];
    for (const call of [...oneShot, decompress, push('gzip'), push('zlib'), push('auto')]) {
      const { message } = thrownBy(() => call(input));
      expect(message).toContain(startsAt(format, bytesOf(words).length));
      expect(message).not.toContain('inflateRaw');
    }
  });

  test('is no reason to refuse raw data that holds it, or that it follows', () => {
    const cases = [0, 6].flatMap((level) => [
      [nativeCompress('raw', long, { level }), long],
      [nativeCompress('raw', join('ab', short), { level }), join('ab', short)],
      [join(nativeCompress('raw', 'hello tides', { level }), long), bytesOf('hello tides')],
    ]);
    for (const [input, data] of cases) {
      assertSame(decompress(input), data);
      expect(pushAll(new Decompressor('auto'), chunked(input, 2))).toEqual({ data });
    }
  });

  test("is named under trailing: 'error', when it follows another", () => {
    const options = { trailing: 'error', multiMember: false };
    const whole = tryDecompress(join(short, long), options);
    const streamed = pushAll(new Decompressor(format, options), [short, long]);
    for (const { error } of [whole, streamed]) {
      expect(error.code).toBe('TRAILING');
      expect(error.message).toContain(`${format} stream starts at byte ${short.length}`);
      expect(error.message).not.toContain('ignore');
    }
  });
});

test('a tiny raw stream is done at once', () => {
  const codec = new Decompressor('auto');
  assertSame(codec.push(join(nativeCompress('raw', 'P'), new Uint8Array(2))), bytesOf('P'));
  expect([codec.done, codec.remainder.length]).toEqual([true, 2]);
});

describe('a damaged gzip member', () => {
  const members = [1, 2, 3].map((seed) => nativeCompress('gzip', text(600, seed)));
  const file = join(members);
  const [start, next] = [members[0].length, members[0].length + members[1].length];

  test('names the next, wherever the damage is, and never a dictionary', () => {
    const codes = new Set();
    for (let at = start; at < next; at++) {
      const damaged = file.map((byte, index) => (index === at ? byte ^ 0xa5 : byte));
      const { error } = tryDecompress(damaged);
      // The time and the system are not checked.
      if (at >= start + 4 && at < start + 10) continue;
      codes.add(error.code);
      expect(error.message, `${at}`).toContain(`member starts at byte ${next}:`);
      expect(error.message).not.toContain('dictionary');
      expect(thrownBy(() => gunzip(damaged)).message).toBe(error.message);
    }
    expect([...codes]).toEqual(expect.arrayContaining(['TRAILING', 'HEADER', 'DATA', 'CHECKSUM']));
  });

  test('names the next if it was cut and the file went on', () => {
    for (let cut = start + 20; cut < next; cut += 7) {
      const { error } = tryDecompress(join(file.subarray(0, cut), members[2]));
      expect(error.message).toContain(`member starts at byte ${cut}:`);
    }
  });

  test('names none if it is the last, even if it stores a gzip file', () => {
    const outer = nativeCompress('gzip', join(noise(50), members[0]), { level: 0 });
    outer[outer.length - 6] ^= 1;
    expect(thrownBy(() => gunzip(join(members[1], outer))).message).not.toContain('member');
  });
});

test('Deflate64 is refused where it cannot serve, and says so', () => {
  expect(() => new Compressor('deflate64')).toThrow('Deflate64 can only be decompressed');
  expect(() => checkpoint(new Decompressor('deflate64'))).toThrow('Deflate64 can only be read');
});
