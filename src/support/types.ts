// The public types that every layer uses.

/** Data to work on. A view means its bytes, whatever its element type; a string means its UTF-8. */
export type Input = string | ArrayBufferLike | ArrayBufferView;

/** A `Uint8Array` over a plain `ArrayBuffer`, spelled so that every TypeScript version agrees. */
export type Bytes = ReturnType<Uint8Array['slice']>;

/** Bare DEFLATE (RFC 1951), or DEFLATE in a zlib (RFC 1950) or gzip (RFC 1952) wrapper. */
export type Format = 'raw' | 'zlib' | 'gzip';

/** What can be decompressed: those, and Deflate64, which is method 9 in ZIP archives. */
export type DecoderFormat = Format | 'deflate64';

/**
 * How far a compressor must bring its output up to date with its input.
 *
 * - `'none'`: not at all, which compresses best.
 * - `'block'`: end the block. Up to seven of its bits are held back.
 * - `'partial'`: make all input so far decodable, without aligning to a byte.
 * - `'sync'`: the same, ending on a byte boundary with `00 00 ff ff`.
 * - `'full'`: as `'sync'`, and forget the past, so that decoding can start here.
 * - `'finish'`: end the stream. To a decompressor it says that no more input follows.
 */
export type Flush = 'none' | 'block' | 'partial' | 'sync' | 'full' | 'finish';

/**
 * What the compressor looks for.
 *
 * - `'filtered'`: from level 4 on, only matches of six bytes or more. For data such as PNG rows.
 * - `'huffman'`: no matches.
 * - `'rle'`: only runs of one byte.
 * - `'fixed'`: the usual matches, written without dynamic Huffman codes.
 */
export type Strategy = 'default' | 'filtered' | 'huffman' | 'rle' | 'fixed';

/** The option that only one-shot functions have. */
export interface OutputOption {
  /** Write into this array, and return a view of it. Too small an array is a `LIMIT` error. */
  output?: Uint8Array | undefined;
}
