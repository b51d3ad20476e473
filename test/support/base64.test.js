import { afterEach, describe, expect, test, vi } from 'vitest';
import { fromBase64, gunzip, toBase64 } from 'zflate';
import { assertSame, bytesOf, createRandom, noise, thrownBy } from '../helpers/data.js';

test('both alphabets agree with Buffer, both ways', () => {
  for (const length of [0, 1, 2, 3, 4, 5, 6, 100, 100_001]) {
    const bytes = noise(length, length);
    for (const [encoding, options] of [['base64'], ['base64url', { url: true }]]) {
      const text = Buffer.from(bytes).toString(encoding);
      expect(toBase64(bytes, options)).toBe(text);
      const back = fromBase64(text);
      assertSame(back, bytes);
      expect(back.buffer.byteLength).toBe(length);
    }
  }
});

test('a view means its bytes', () => {
  expect(toBase64(new DataView(bytesOf('.tide.').buffer, 1, 4))).toBe('dGlkZQ==');
});

test('reading takes and refuses what atob does, and the URL alphabet too', () => {
  const random = createRandom(1);
  for (let count = 0; count < 3000; count++) {
    const text = Array.from({ length: random(9) }, () => random.pick('AQz9+/-_== \n.')).join('');
    let expected;
    try {
      expected = Buffer.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), 'latin1');
    } catch {
      expect(() => fromBase64(text), text).toThrow(RangeError);
      continue;
    }
    assertSame(fromBase64(text), expected, text);
  }
});

test.each([
  ['QQ%3D%3D', /'%' at position 2.*decodeURIComponent/],
  ['data:application/gzip;base64,QQ==', /':' at position 4.*prefix/],
  ['QQ==\u001b', /U\+001B at position 4/],
  ['QUJ\u0141', /U\+0141 at position 3/],
  ['\ufeffQQ==', /byte-order mark/],
  ['Q\0Q\0', /UTF-16/],
  ['QQ==QQ==', /several pieces/],
  ['QUJDR', /cut short/],
])('%j is refused with its cause', (text, cause) => {
  expect(thrownBy(() => fromBase64(text)).message).toMatch(cause);
});

test('arguments of the wrong type are refused', () => {
  expect(() => fromBase64(null)).toThrow('text must be a string of base64, but got null.');
  expect(() => toBase64('text')).toThrow(TypeError);
  expect(() => toBase64(noise(1), { url: 1 })).toThrow(/url/);
});

test('the messages about text name these functions', () => {
  expect(() => gunzip('H4sI')).toThrow('fromBase64');
  expect(() => gunzip(bytesOf('H4sI'))).toThrow('fromBase64');
});

describe("the engine's own", () => {
  afterEach(() => vi.unstubAllGlobals());

  test('writes, if it is there', () => {
    const bytes = Object.assign(noise(1), { toBase64: vi.fn(() => 'native') });
    expect([toBase64(bytes), toBase64(bytes, { url: true })]).toEqual(['native', 'native']);
    expect(bytes.toBase64.mock.calls).toEqual([
      [{ alphabet: 'base64', omitPadding: false }],
      [{ alphabet: 'base64url', omitPadding: true }],
    ]);
  });

  test('reads what it can, and leaves the rest to us', () => {
    const alphabets = [];
    class WithBase64 extends Uint8Array {
      static fromBase64(text, { alphabet }) {
        alphabets.push(alphabet);
        if (text === '+_+_') throw new SyntaxError('mixed alphabets');
        return [text.length];
      }
    }
    vi.stubGlobal('Uint8Array', WithBase64);
    const results = ['++', '___', '+_+_'].map((text) => [...fromBase64(text)]);
    expect(results).toEqual([[2], [3], [0xfb, 0xff, 0xbf]]);
    expect(alphabets).toEqual(['base64', 'base64url', 'base64url']);
  });
});
