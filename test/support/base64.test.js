import { afterEach, describe, expect, test, vi } from 'vitest';
import { deflateRaw, fromBase64, gunzip, toBase64 } from 'zflate';
import {
  assertSame,
  bytesOf,
  createRandom,
  noise,
  text as prose,
  thrownBy,
} from '../helpers/data.js';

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

test("the standard's options are honoured, alone and beside url", () => {
  const write = (options) => toBase64(Uint8Array.of(0xfb, 0xff), options);
  expect(write({ alphabet: 'base64url', omitPadding: true })).toBe('-_8');
  expect(write({ alphabet: 'base64url' })).toBe('-_8=');
  expect(write({ omitPadding: true })).toBe('+/8');
  expect(write({ url: true, omitPadding: false })).toBe('-_8=');
  expect(write({ url: true, alphabet: 'base64' })).toBe('+/8');
  expect(() => write({ alphabet: 'url' })).toThrow("one of 'base64', 'base64url'");
});

test('plus signs that a URL has turned into spaces are never skipped', () => {
  const words = prose(5000);
  const wrap = (text) => text.replace(/.{64}/g, '$&\n');
  let lostCount = 0;
  for (let count = 0; count < 4000; count++) {
    const length = 8 + (count % 200);
    const bytes =
      count % 2 ? noise(length, count) : deflateRaw(words.subarray(count, count + length));
    for (const sent of [toBase64(bytes), wrap(toBase64(bytes))]) {
      if (!sent.includes('+')) continue;
      lostCount++;
      const received = new URLSearchParams(`r=${sent}`).get('r');
      expect(() => fromBase64(received), received).toThrow('plus signs');
    }
  }
  expect(lostCount).toBeGreaterThan(4000);
});

test('line breaks, indentation and regular groups read', () => {
  const every = (size, gap) => (text) => text.replace(new RegExp(`.{${size}}`, 'g'), `$&${gap}`);
  const padded = [
    every(2, ' '),
    every(5, ' '),
    every(8, '  '),
    every(76, ' '),
    every(16, '\n '),
    (text) => ` ${text} `,
  ];
  const any = [
    every(4, ' '),
    every(16, '\r\n'),
    (text) => ` ${every(16, '\n ')(text)}\n `,
    (text) => `\n    ${every(20, '\n    ')(text)}\n  `,
    (text) => every(20, '\n\t')(every(4, ' ')(text)),
  ];
  for (let length = 0; length < 130; length++) {
    // Such bytes give no "+", which would settle the matter.
    const bytes = noise(length, length).map((byte) => byte & 0x33);
    for (const layOut of [...padded, ...any])
      assertSame(fromBase64(layOut(toBase64(bytes))), bytes);
    for (const layOut of any) assertSame(fromBase64(layOut(toBase64(bytes, { url: true }))), bytes);
  }
});

test('a view means its bytes', () => {
  expect(toBase64(new DataView(bytesOf('.tide.').buffer, 1, 4))).toBe('dGlkZQ==');
});

test('reading takes and refuses what atob does, and the URL alphabet too', () => {
  const random = createRandom(1);
  for (let count = 0; count < 3000; count++) {
    const text = Array.from({ length: random(9) }, () => random.pick('AQz9+/-_==\t\n.')).join('');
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
