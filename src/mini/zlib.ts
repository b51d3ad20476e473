// The zlib format (RFC 1950, 2.2): two bytes of header, DEFLATE data, and the Adler-32 of the original.

import type { Bytes } from '../support/types.js';
import {
  checkBytesOrText,
  type CompressOptions,
  type DecompressOptions,
  levelOf,
  limitOf,
} from './arguments.js';
import { contentOf, copyWithMargin, Guess } from './buffer.js';
import { adler32 } from './checksums.js';
import { deflateBlocks } from './deflate.js';
import { inflateBlocks } from './inflate.js';
import { createReader, expectCheck, fail, offsetOf, readBits, skipBits } from './reader.js';
import { createWriter } from './writer.js';

const enum Zlib {
  /** The first byte, CMF, has the method in its low half and the window's size in its high half. */
  MethodMask = 0x0f,
  MethodDeflate = 8,
  /** DEFLATE with its largest window, of 32 KiB. */
  MaxMethod = 0x78,
  /** In the second byte, FLG: the data needs a preset dictionary. */
  DictionaryFlag = 0x20,
  /** The two bytes, as a big-endian number, are a multiple of this. */
  CheckDivisor = 31,
  /** No dictionary, the default level, and the bits that make up that multiple. */
  UsualFlags = 0x9c,
}

/** Compresses bytes, or a string as UTF-8, to the zlib format. */
export function deflate(
  input: Uint8Array | string,
  options?: CompressOptions,
  noCallback?: never,
): Bytes {
  const data = copyWithMargin(checkBytesOrText(input));
  const writer = createWriter([Zlib.MaxMethod, Zlib.UsualFlags], data.length);
  deflateBlocks(data, writer, levelOf(options, noCallback));
  writer.view.setInt32(writer.length, adler32(data));
  writer.length += 4;
  return contentOf(writer);
}

/** Decompresses the zlib format, and ignores any bytes after it. Throws a `ZflateError` on bad data. */
export function inflate(input: Uint8Array, options?: DecompressOptions, noCallback?: never): Bytes {
  const limit = limitOf(options, noCallback);
  const reader = createReader(input);
  const method = readBits(reader, 8);
  const flags = readBits(reader, 8);
  const isDeflate = (method & Zlib.MethodMask) === Zlib.MethodDeflate && method <= Zlib.MaxMethod;
  if (!isDeflate || ((method << 8) | flags) % Zlib.CheckDivisor) {
    fail(reader, 'HEADER', 'The data is not zlib.');
  }
  if (flags & Zlib.DictionaryFlag) {
    // The dictionary's Adler-32.
    skipBits(reader, 32);
    fail(reader, 'DICTIONARY', 'The data needs a dictionary: use zflate.');
  }

  const output = copyWithMargin([], Math.min(Guess.UsualRatio * reader.length, limit));
  inflateBlocks(reader, output, limit);
  const checksum = reader.view.getInt32(offsetOf(reader));
  skipBits(reader, 32);
  expectCheck(reader, checksum, adler32(output));
  return contentOf(output);
}
