// Raw DEFLATE (RFC 1951): the compressed data alone, with no header and no checksum.

import type { Bytes } from '../support/types.js';
import {
  checkBytesOrText,
  type CompressOptions,
  type DecompressOptions,
  levelOf,
  limitOf,
} from './arguments.js';
import { contentOf, copyWithMargin, Guess } from './buffer.js';
import { deflateBlocks } from './deflate.js';
import { inflateBlocks } from './inflate.js';
import { createReader } from './reader.js';
import { createWriter } from './writer.js';

/** Compresses bytes, or a string as UTF-8, to raw DEFLATE. */
export function deflateRaw(
  input: Uint8Array | string,
  options?: CompressOptions,
  noCallback?: never,
): Bytes {
  const data = copyWithMargin(checkBytesOrText(input));
  const writer = createWriter([], data.length);
  deflateBlocks(data, writer, levelOf(options, noCallback));
  return contentOf(writer);
}

/** Decompresses raw DEFLATE, and ignores any bytes after it. Throws a `ZflateError` on bad data. */
export function inflateRaw(
  input: Uint8Array,
  options?: DecompressOptions,
  noCallback?: never,
): Bytes {
  const limit = limitOf(options, noCallback);
  const reader = createReader(input);
  const output = copyWithMargin([], Math.min(Guess.UsualRatio * reader.length, limit));
  inflateBlocks(reader, output, limit);
  return contentOf(output);
}
