// The gzip format (RFC 1952): one member or more. Each is a header, DEFLATE data, and a trailer with
// the CRC-32 and the length of the original.

import type { Bytes } from '../support/types.js';
import {
  checkBytesOrText,
  type CompressOptions,
  type DecompressOptions,
  levelOf,
  limitOf,
} from './arguments.js';
import { contentOf, copyWithMargin, Guess } from './buffer.js';
import { crc32 } from './checksums.js';
import { deflateBlocks } from './deflate.js';
import { inflateBlocks } from './inflate.js';
import {
  createReader,
  expectCheck,
  fail,
  offsetOf,
  readBits,
  type Reader,
  skipBits,
} from './reader.js';
import { createWriter } from './writer.js';

const enum Gzip {
  Magic1 = 0x1f,
  Magic2 = 0x8b,
  Magic = Magic1 | (Magic2 << 8),
  MethodDeflate = 8,
  UnknownSystem = 255,
  /** The core's limit on a name or a comment, which the format leaves unbounded. */
  MaxText = 1 << 20,
}

/** The bits of FLG. All but the reserved ones say that a further field is there. */
const enum Flag {
  HeaderCrc = 2,
  Extra = 4,
  Name = 8,
  Comment = 16,
  Reserved = 0xe0,
}

/** Compresses bytes, or a string as UTF-8, to gzip. */
export function gzip(
  input: Uint8Array | string,
  options?: CompressOptions,
  noCallback?: never,
): Bytes {
  const data = copyWithMargin(checkBytesOrText(input));
  // No flags, no time and no extra flags.
  const header = [
    Gzip.Magic1,
    Gzip.Magic2,
    Gzip.MethodDeflate,
    0,
    0,
    0,
    0,
    0,
    0,
    Gzip.UnknownSystem,
  ];
  const writer = createWriter(header, data.length);
  deflateBlocks(data, writer, levelOf(options, noCallback));
  writer.view.setInt32(writer.length, crc32(data, 0, data.length), true);
  writer.view.setInt32(writer.length + 4, data.length, true);
  writer.length += 8;
  return contentOf(writer);
}

/** Decompresses gzip, with all its members. Throws a `ZflateError` on bad data. */
export function gunzip(input: Uint8Array, options?: DecompressOptions, noCallback?: never): Bytes {
  const limit = limitOf(options, noCallback);
  const reader = createReader(input);
  // The input most often ends with the output's length. That is only the sender's word.
  const stated = reader.view.getUint32(Math.max(0, reader.length - 4), true);
  const output = copyWithMargin([], Math.min(stated, Guess.MaxRatio * reader.length, limit));
  let rest: Uint8Array;
  do {
    const start = output.length;
    readHeader(reader);
    inflateBlocks(reader, output, limit);
    expectCheck(reader, readInt32(reader), crc32(output, start, output.length));
    expectCheck(reader, readInt32(reader), (output.length - start) | 0);
    rest = reader.bytes.subarray(offsetOf(reader), reader.length);
    // A first magic byte that ends the input is a member that was cut short.
  } while (rest[0] === Gzip.Magic1 && (rest[1] ?? Gzip.Magic2) === Gzip.Magic2);
  if (!rest.every(isPadding)) fail(reader, 'TRAILING', 'Stray bytes follow the data.');
  return contentOf(output);
}

/** 2.3: checks a member's header, and passes over its fields. */
function readHeader(reader: Reader): void {
  const start = offsetOf(reader);
  if (readBits(reader, 16) !== Gzip.Magic) fail(reader, 'HEADER', 'The data is not gzip.');
  const method = readBits(reader, 8);
  const flags = readBits(reader, 8);
  if (method !== Gzip.MethodDeflate || flags & Flag.Reserved)
    fail(reader, 'HEADER', 'The data is not gzip.');
  // The time, the extra flags and the system.
  skipBits(reader, 32 + 8 + 8);
  if (flags & Flag.Extra) skipBits(reader, 8 * readBits(reader, 16));
  if (flags & Flag.Name) skipText(reader);
  if (flags & Flag.Comment) skipText(reader);
  if (flags & Flag.HeaderCrc) {
    const crc = crc32(reader, start, offsetOf(reader));
    expectCheck(reader, readBits(reader, 16), crc & 0xffff);
  }
}

/** A name or a comment ends with a zero. */
function skipText(reader: Reader): void {
  for (let length = 1; readBits(reader, 8); length++) {
    if (length > Gzip.MaxText) fail(reader, 'LIMIT', 'The header is too long.');
  }
}

function readInt32(reader: Reader): number {
  return readBits(reader, 16) | (readBits(reader, 16) << 16);
}

/** Tapes and archives pad with zeros, and a script that prints a body may add white space. */
function isPadding(byte: number): boolean {
  return byte === 0 || byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);
}
