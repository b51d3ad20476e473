// Writes compressed output as bits (RFC 1951, 3.1.1), in the order in which reader.ts reads them.

import { type ByteBuffer, copyWithMargin } from './buffer.js';

/** Its `length` counts whole bytes. The byte after those holds `bitCount` further bits. */
export interface Writer extends ByteBuffer {
  bitCount: number;
}

/** A writer with room for `inputLength` bytes once compressed. It starts with `header`. */
export function createWriter(header: number[], inputLength: number): Writer {
  // No block is larger than if it were stored, which adds 5 bytes to at least 4,096. The buffer's
  // margin takes care of the last block, the header and the trailer.
  const { bytes, view, length } = copyWithMargin(
    header,
    inputLength + Math.floor(inputLength / 512),
  );
  return { bytes, view, length, bitCount: 0 };
}

/** Writes `value`, which must fit `count` bits. That is at most 25. */
export function writeBits(writer: Writer, value: number, count: number): void {
  const { length, bitCount } = writer;
  writer.view.setInt32(length, writer.bytes[length] | (value << bitCount), true);
  writer.length = length + ((bitCount + count) >> 3);
  writer.bitCount = (bitCount + count) & 7;
}

export function padToByte(writer: Writer): void {
  writeBits(writer, 0, -writer.bitCount & 7);
}
