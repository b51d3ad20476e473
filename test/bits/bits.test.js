import { expect, test } from 'vitest';
import { BitReader } from '../../src/bits/bit-reader.ts';
import { BitWriter } from '../../src/bits/bit-writer.ts';
import { fromHex, hex } from '../support/data.js';

test('the writer packs bits from the least significant up, and pads with zeros', () => {
  const writer = new BitWriter(16);
  writer.write(0b101, 3);
  writer.write(0xabcdef, 24);
  expect([writer.length, writer.bitCount]).toEqual([3, 3]);
  writer.alignToByte();
  writer.alignToByte();
  writer.writeBytes([1, 2]);
  expect(hex(writer.bytes.subarray(0, writer.length))).toBe('7d6f5e050102');
});

test('the reader takes the same fields back, and knows where its input ends', () => {
  const reader = new BitReader(new DataView(fromHex('7d6f5e05 ffffffffff').buffer));
  reader.end = 32;
  expect([reader.take(3), reader.take(24)]).toEqual([0b101, 0xabcdef]);
  expect([reader.has(5), reader.has(6)]).toEqual([true, false]);
  reader.alignToByte();
  expect(reader.position).toBe(32);
});

test('the reader sees 31 bits at every alignment', () => {
  const reader = new BitReader(new DataView(fromHex('f1e2d3c4b5').buffer));
  for (reader.position = 0; reader.position < 8; reader.position++) {
    expect(reader.peek()).toBe(Number((0xb5c4d3e2f1n >> BigInt(reader.position)) & 0x7fffffffn));
  }
});
