import { expect, test } from 'vitest';
import { peekBits, peekWord } from '../../src/bits/bit-reader.ts';
import * as writer from '../../src/bits/bit-writer.ts';
import { fromHex, hex } from '../support/data.js';

const written = () => hex(writer.writtenBytes.subarray(0, writer.bitPosition >> 3));

test('the writer packs bits from the least significant up, and pads with zeros', () => {
  writer.openWriter(16);
  writer.writeBits(0b101, 3);
  writer.writeBits(0xabcdef, 24);
  expect(writer.bitPosition).toBe(27);
  writer.writeAligned([]);
  writer.writeAligned([1, 2]);
  expect(written()).toBe('7d6f5e050102');
});

test('the writer goes back, and keeps nothing of what it wrote from there on', () => {
  writer.openWriter(16);
  writer.seekBits(0);
  writer.writeBits(-1, 20);
  writer.seekBits(3);
  writer.writeBits(-2, 2);
  writer.writeAligned([]);
  expect(written()).toBe('17');
});

test('the reader sees 25 bits in one load, and 32 in two, at every alignment', () => {
  const view = new DataView(fromHex('f1e2d3c4b5a6').buffer);
  for (let position = 0; position < 8; position++) {
    const expected = Number(BigInt.asIntN(32, 0xb5c4d3e2f1n >> BigInt(position)));
    expect(peekWord(view, position) & 0x1ffffff).toBe(expected & 0x1ffffff);
    expect(peekBits(view, position)).toBe(expected);
  }
});
