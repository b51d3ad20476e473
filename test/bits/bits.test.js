import { expect, test } from 'vitest';
import { peekBits, peekWord } from '../../src/bits/bit-reader.ts';
import { BitWriter } from '../../src/bits/bit-writer.ts';
import { fromHex, hex } from '../helpers/data.js';

const written = (writer) => hex(writer.bytes.subarray(0, writer.position >> 3));

test('the writer packs bits from the least significant up, and pads with zeros', () => {
  const writer = new BitWriter(new Uint8Array(16));
  writer.write(0b101, 3);
  writer.write(0xabcdef, 24);
  expect(writer.position).toBe(27);
  writer.writeAligned([]);
  writer.writeAligned([1, 2]);
  expect(written(writer)).toBe('7d6f5e050102');
});

test('the writer goes back, and keeps nothing of what it wrote from there on', () => {
  const writer = new BitWriter(new Uint8Array(16));
  writer.write(-1, 20);
  writer.position = 3;
  writer.write(-2, 2);
  writer.writeAligned([]);
  expect(written(writer)).toBe('17');
});

test('the reader sees 25 bits in one load, and 32 in two, at every alignment', () => {
  const view = new DataView(fromHex('f1e2d3c4b5a6').buffer);
  for (let position = 0; position < 8; position++) {
    const expected = Number(BigInt.asIntN(32, 0xb5c4d3e2f1n >> BigInt(position)));
    expect(peekWord(view, position) & 0x1ffffff).toBe(expected & 0x1ffffff);
    expect(peekBits(view, position)).toBe(expected);
  }
});
