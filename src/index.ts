// 'zflate': the one-shot functions, the codecs, and readers and writers around them.

export { fromBase64, toBase64 } from './support/base64.js';
export { adler32 } from './checksum/adler32.js';
export { adler32Combine, crc32Combine } from './checksum/combine.js';
export { crc32 } from './checksum/crc32.js';
export type { Codec } from './api/codec.js';
export { compressBound, deflate, deflateRaw, gzip } from './api/one-shot-compress.js';
export { Compressor } from './api/compressor.js';
export {
  decompress,
  type DecompressResult,
  gunzip,
  inflate,
  inflate64,
  inflateRaw,
  tryDecompress,
} from './api/one-shot-decompress.js';
export { Decompressor } from './api/decompressor.js';
export type { CompressOptions } from './encode/options.js';
export type { DecompressOptions } from './decode/options.js';
export type { OutputOption } from './support/types.js';
export type { ProcessResult } from './api/session.js';
export { type ErrorCode, ZflateError } from './support/errors.js';
export type { GzipHeader, GzipHeaderOptions } from './formats/gzip-header.js';
export { AsyncReader, type AsyncReaderOptions } from './streams/async-reader.js';
export { Reader } from './streams/reader.js';
export type { AdapterOptions } from './streams/pump.js';
export type { AsyncSource, Source } from './streams/sources.js';
export { type Sink, Writer } from './streams/writer.js';
export { toText } from './support/text.js';
export type { Bytes, Flush, Format, Input, Strategy } from './support/types.js';
