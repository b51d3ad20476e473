import zlib from 'node:zlib';
import { expect, test } from 'vitest';
import { gunzip, inflate } from 'zflate';
import { bytesOf, fromHex, join, noise, text, thrownBy } from '../helpers/data.js';

const widen = (bytes, encoding = 'latin1') => Buffer.from(bytes.toString(encoding), 'utf16le');
const MARK = fromHex('fffe');

function expectName(input, name) {
  for (const decode of [gunzip, inflate]) {
    const { code, message } = thrownBy(() => decode(input));
    expect([code, message.match(/It looks like .*/)?.[0]]).toEqual([
      'HEADER',
      expect.stringContaining(name),
    ]);
  }
}

const DISGUISES = [
  ['hex', (stream) => stream.toString('hex')],
  ['hex', (stream) => `0x${stream.toString('hex').toUpperCase()}\r\n`],
  ['hex', (stream) => `\\x${stream.toString('hex')}`],
  ['hex', (stream) => stream.toString('hex').replace(/../g, '$& ')],
  ['byte values', (stream) => [...stream].join()],
  ['byte values', (stream) => `[${[...new Int8Array(stream)].join(', ')}]`],
  ['byte values', (stream) => JSON.stringify(stream)],
  ['byte values', (stream) => JSON.stringify(new Uint8Array(stream))],
  ['base64', (stream) => stream.toString('base64url')],
  ['base64', (stream) => `\ufeff"${stream.toString('base64')}"\r\n`],
  ['base64', (stream) => `data:application/gzip;base64,${stream.toString('base64')}`],
  ['widened to UTF-16', (stream) => join(MARK, widen(stream))],
  ['widened to UTF-16', (stream) => join(MARK, widen(stream, 'utf8'))],
  ['widened to UTF-16', (stream) => join(fromHex('feff'), widen(stream).swap16())],
  ['widened to UTF-16', (stream) => widen(stream)],
  ['mangled by UTF-8', (stream) => `\ufeff${stream.toString('latin1')}`],
];

test.each(DISGUISES)('gzip and zlib data in disguise is named: %s (%#)', (name, disguise) => {
  for (const data of [bytesOf(''), text(500)]) {
    expectName(bytesOf(disguise(zlib.gzipSync(data))), name);
    expectName(bytesOf(disguise(zlib.deflateSync(data))), name);
  }
});

test.each([
  ['.Z', fromHex('1f9d90 74d0940101')],
  ['hex', Buffer.from(noise(40)).toString('hex')],
  ['UTF-16 text', join(MARK, Buffer.from('xylophone', 'utf16le'))],
  ['plain text', '1999,2000,2001,2002'],
  ['plain text', '1700000000000'],
  ['plain text', 'a bad cafe'],
  ['plain text', 'one\ntwo\nthree\nfour\nfive\nsix\nseven\n'],
])('other data is named: %s (%#)', (name, input) => expectName(bytesOf(input), name));

test('text that starts as zlib data can is still text', () => {
  expect(() => gunzip(bytesOf('x = 1\n'))).toThrow('plain text');
});

test('noise is given no name', () => {
  expect(thrownBy(() => gunzip(noise(99))).message).not.toContain('looks like');
});
