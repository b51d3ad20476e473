// The Compression Standard's two streams, with options.

import { flushMode } from '../api/codec.js';
import { Compressor } from '../api/compressor.js';
import { Decompressor } from '../api/decompressor.js';
import type { DecompressOptions } from '../decode/options.js';
import type { CompressOptions } from '../encode/options.js';
import { checkChoice, checkType, refuseValue } from '../support/arguments.js';
import type { FlushMode } from '../support/constants.js';
import { type Hidden, hide } from '../support/hidden.js';
import type { Bytes, DecoderFormat, Flush, Format } from '../support/types.js';
import { type Chunk, StreamPair } from './stream-pair.js';

/** The standard's names: `'deflate'` is the zlib format. */
export type CompressionFormat = 'gzip' | 'deflate' | 'deflate-raw';

/** Those, and Deflate64, which is method 9 in ZIP archives. */
type DecompressionFormat = CompressionFormat | 'deflate64-raw';

/** Options for a {@link CompressionStream}. */
export interface CompressionStreamOptions extends CompressOptions {
  /** Flush after each chunk. With `'sync'`, each can be decoded as soon as it arrives. */
  flush?: Exclude<Flush, 'finish'> | undefined;
}

/** The platform's `CompressionStream`, with levels, dictionaries, gzip headers and flushing. */
export class CompressionStream {
  /** Gives the compressed bytes, in chunks of at most 64 KiB. */
  readonly readable: ReadableStream<Bytes>;
  /** Takes the bytes to compress. */
  readonly writable: WritableStream<Chunk>;
  /** @internal */
  readonly streamPair: Hidden<StreamPair>;

  constructor(format: CompressionFormat, options?: CompressionStreamOptions) {
    const compressor = new Compressor(compressibleFormat(format), options);
    const pair = new StreamPair(compressor, openFlushMode(options?.flush ?? 'none'));
    this.readable = pair.readable;
    this.writable = pair.writable;
    this.streamPair = hide(pair);
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return 'CompressionStream';
  }

  /** Makes all that has been written decodable. Like a write, it may have to wait for the reader. */
  async flush(mode: Exclude<Flush, 'finish'> = 'sync'): Promise<void> {
    await this.streamPair().flush(openFlushMode(mode));
  }
}

/**
 * The platform's `DecompressionStream`, with dictionaries and limits. As the standard says, any
 * byte after the first stream is an error, unless `multiMember` or `trailing` allows it.
 */
export class DecompressionStream {
  /** Gives the decompressed bytes, in chunks of at most 64 KiB, made as they are read. */
  readonly readable: ReadableStream<Bytes>;
  /** Takes the compressed bytes. */
  readonly writable: WritableStream<Chunk>;

  constructor(format: DecompressionFormat, options: DecompressOptions = {}) {
    checkType('options', options, 'object');
    const { multiMember = false, trailing = 'error' } = options;
    const pair = new StreamPair(
      new Decompressor(coreFormat(format), { ...options, multiMember, trailing }),
    );
    this.readable = pair.readable;
    this.writable = pair.writable;
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return 'DecompressionStream';
  }
}

function coreFormat(format: DecompressionFormat): DecoderFormat {
  const name = String(format);
  if (name === 'gzip') return name;
  if (name === 'deflate') return 'zlib';
  if (name === 'deflate-raw') return 'raw';
  if (name === 'deflate64-raw') return 'deflate64';
  const names = "one of 'gzip', 'deflate', 'deflate-raw' or, to decompress, 'deflate64-raw'";
  return refuseValue('format', format, names);
}

function compressibleFormat(format: CompressionFormat): Format {
  const core = coreFormat(format);
  if (core !== 'deflate64') return core;
  throw new TypeError(
    "Deflate64 can only be decompressed. Compress with the format 'deflate-raw', which is method 8 in a ZIP archive.",
  );
}

function openFlushMode(flush: Flush): FlushMode {
  return flushMode(
    checkChoice<Flush>('flush', flush, ['none', 'block', 'partial', 'sync', 'full']),
  );
}
