// An index of places from which a stream can be decoded, and its stored form.

import { refuseValue } from '../support/arguments.js';
import type { Bytes, Format, Input } from '../support/types.js';
import { STORED_FORMATS } from './decoder-state.js';
import { FieldReader, type Kind, seal, unseal, writeFields } from './records.js';

export const INDEX: Kind = { magic: 'ZFIX', name: 'index' };

/** A stretch of the data that can be decoded by itself. */
export interface Span {
  /** Where it lies in the compressed data. */
  readonly compressedOffset: number;
  readonly compressedLength: number;
  /** Where it lies in the uncompressed data. */
  readonly offset: number;
  readonly length: number;
  /** @internal The CRC-32 of its compressed bytes. */
  readonly crc: number;
  /** @internal The decoder at its start, from `saveDecoder`. */
  readonly state: Uint8Array;
}

/** Access points into one compressed file. Store it with {@link serializeIndex}. */
export interface SeekIndex {
  /** The file's format. */
  readonly format: Format;
  /** The length of the uncompressed data. */
  readonly size: number;
  /** The length of the compressed file. */
  readonly compressedSize: number;
  /** The spans, in order and with no gaps. */
  readonly spans: readonly Span[];
}

export function checkIndex(index: SeekIndex): void {
  if (!Array.isArray(index?.spans)) {
    refuseValue('index', index, 'what buildIndex resolves to or parseIndex returns');
  }
}

/** An index as bytes, which every later release can read. They hold samples of the data. */
export function serializeIndex(index: SeekIndex): Bytes {
  checkIndex(index);
  const { format, compressedSize, spans } = index;
  const fields = spans.flatMap((span) => [
    span.compressedLength,
    span.length,
    span.crc,
    span.state,
  ]);
  return seal(
    INDEX,
    writeFields([STORED_FORMATS.indexOf(format), compressedSize, spans.length, ...fields]),
  );
}

/** Loads what {@link serializeIndex} made. Throws a `ZflateError` if it is damaged or too new. */
export function parseIndex(bytes: Exclude<Input, string>): SeekIndex {
  const fields = new FieldReader(INDEX, unseal(INDEX, bytes));
  const format = STORED_FORMATS[fields.number(2)] as Format;
  const compressedSize = fields.number();
  const spans: Span[] = [];
  let compressedOffset = 0;
  let offset = 0;
  for (let left = fields.number(); left > 0; left--) {
    const compressedLength = fields.number(compressedSize - compressedOffset);
    const length = fields.number(Number.MAX_SAFE_INTEGER - offset);
    spans.push({
      compressedOffset,
      compressedLength,
      offset,
      length,
      crc: fields.number(0xffffffff),
      state: fields.bytes(),
    });
    compressedOffset += compressedLength;
    offset += length;
  }
  return { format, size: offset, compressedSize, spans };
}
