// Many gzip members, the size that a trailer states, and callbacks that use zflate themselves.

import { afterEach, describe, expect, test, vi } from 'vitest';
import { Decompressor, gunzip, inflate, Reader, toText, tryDecompress } from 'zflate';
import { checkpoint, resume } from 'zflate/seek';
import { Gatherer } from '../../src/support/gatherer.ts';
import { assertSame, chunked, createRandom, join, noise, text, thrownBy } from '../helpers/data.js';
import { nativeCompress } from '../helpers/native.js';

afterEach(() => vi.unstubAllGlobals());

/** Returns the action's result, and the length of every array that it made by the constructor. */
function withAllocations(action, refuseOver = Infinity) {
  const lengths = [];
  const construct = (target, args) => {
    if (args[0] > refuseOver) throw new RangeError('Array buffer allocation failed');
    const array = new target(...args);
    if (args.length === 1) lengths.push(array.length);
    return array;
  };
  vi.stubGlobal('Uint8Array', new Proxy(Uint8Array, { construct }));
  const result = action();
  vi.unstubAllGlobals();
  return { result, lengths };
}

test('small members make neither a piece nor an array each', () => {
  const member = nativeCompress('gzip', 'a');
  const input = Buffer.alloc(20_000 * member.length, member);
  const expected = Buffer.alloc(20_000, 'a');
  expect([...new Reader(new Decompressor('gzip'), [input])].length).toBeLessThan(10);
  for (const options of [{}, { onMember() {} }]) {
    const { result, lengths } = withAllocations(() => gunzip(input, options));
    assertSame(result, expected);
    expect(lengths.length).toBeLessThan(30);
  }
});

test('pieces of any sizes are gathered into an array of their own', () => {
  for (let seed = 1; seed <= 30; seed++) {
    const random = createRandom(seed);
    const data = noise(random(random.pick([9, 200_000])), seed);
    const pieces = chunked(data, () => 1 + random(random.pick([3, 3000, 90_000])));
    const last = random(2) ? pieces.pop() : undefined;
    const gatherer = new Gatherer();
    for (const piece of pieces) {
      gatherer.add(piece);
      if (!random(9)) gatherer.reserve(random(2) ? data.length : gatherer.length + random(99));
    }
    const whole = gatherer.finish(last);
    assertSame(whole, data);
    expect(whole.buffer.byteLength).toBe(data.length);
  }
});

describe("a trailer's size", () => {
  const data = Buffer.alloc(3_000_000, text(40_000));
  const stream = nativeCompress('gzip', data, { level: 1 });
  const stating = (size) => {
    const copy = Buffer.from(stream);
    copy.writeUInt32LE(size, copy.length - 4);
    return copy;
  };
  const largeOf = ({ lengths }) => lengths.filter((length) => length > 100_000);
  gunzip(stream);

  test('lets a large result be made in one array', () => {
    expect(largeOf(withAllocations(() => gunzip(stream)))).toEqual([data.length]);
  });

  test.each([0, 2_000_000, 3_000_001, 900_000_000, 0xffffffff])(
    'of %i changes nothing in the result, and claims little',
    (size) => {
      const run = withAllocations(() => gunzip(stating(size), { verify: false }));
      assertSame(run.result, data);
      expect(run.result.buffer.byteLength).toBe(data.length);
      expect(Math.max(...run.lengths)).toBeLessThan(30_000_000);
      expect(tryDecompress(stating(size)).error.code).toBe('CHECKSUM');
    },
  );

  test('claims no more than the limit allows, nor than the input could expand to', () => {
    const limited = { verify: false, maxOutputLength: data.length };
    const { lengths } = withAllocations(() => gunzip(stating(3_000_001), limited));
    expect(Math.max(...lengths)).toBe(data.length);

    const zeros = Buffer.from(nativeCompress('gzip', new Uint8Array(2_000_000)));
    zeros.writeUInt32LE(1033 * zeros.length, zeros.length - 4);
    const run = withAllocations(() => gunzip(zeros, { verify: false }));
    expect(Math.max(...run.lengths)).toBe(2_000_000);
  });

  test('for which there is no memory is passed over', () => {
    const run = withAllocations(() => gunzip(stating(9_000_000), { verify: false }), 4_000_000);
    assertSame(run.result, data);
  });
});

describe('a callback', () => {
  const members = ['one ', 'two ', 'three'].map((part) => nativeCompress('gzip', part));
  const input = join(members);

  test('is called for a member only once those before it have been handed over', () => {
    const events = [];
    const codec = new Decompressor('gzip', { onMember: (_, __, offset) => events.push(offset) });
    for (const chunk of new Reader(codec, [input])) events.push(toText(chunk));
    expect(events).toEqual([0, 'one ', 4, 'two ', 8, 'three']);
  });

  test.each(['push', 'finish', 'reset'])(
    'may not call %s on its stream, which goes on',
    (method) => {
      const codes = [];
      const argument = method === 'reset' ? undefined : members[0];
      const misuse = () => codes.push(thrownBy(() => codec[method](argument)).code);
      let codec = new Decompressor('gzip', { onMember: misuse });
      expect(toText(codec.finish(input))).toBe('one two three');

      const dictionary = text(99);
      codec = new Decompressor('zlib', { dictionary: () => misuse() && dictionary });
      assertSame(codec.finish(nativeCompress('zlib', text(300), { dictionary })), text(300));
      expect(codes).toEqual(Array(4).fill('STATE'));
    },
  );

  test('may copy its stream, or take a checkpoint of it', () => {
    const copies = [];
    let isOriginal = true;
    const codec = new Decompressor('gzip', {
      onMember: () => isOriginal && copies.push(codec.clone(), resume(checkpoint(codec))),
    });
    codec.push(input);
    isOriginal = false;
    const rests = copies.map((copy) => toText(copy.finish(input.subarray(copy.bytesRead))));
    expect(rests).toEqual(['one two three', 'two three', 'three'].flatMap((rest) => [rest, rest]));
  });

  test('may return a dictionary in the very array that takes the output', () => {
    const [dictionary, data] = [text(300), text(300).reverse()];
    const stream = nativeCompress('zlib', join(data, dictionary), { dictionary });
    const output = join(dictionary, dictionary);
    const options = { dictionary: () => output.subarray(0, 300), output };
    assertSame(inflate(stream, options), join(data, dictionary));
  });
});

test('a reused decompressor checks each dictionary that it is given', () => {
  const [one, other] = [text(99, 1), text(99, 2)];
  const stream = nativeCompress('zlib', one, { dictionary: one });
  const codec = new Decompressor('zlib', { dictionary: one });
  for (let round = 0; round < 2; round++, codec.reset()) assertSame(codec.finish(stream), one);
  codec.reset({ dictionary: other });
  expect(thrownBy(() => codec.finish(stream)).code).toBe('DICTIONARY');
});
