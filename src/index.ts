export { fromBase64, toBase64 } from './base64.js';
export { adler32 } from './checksum/adler32.js';
export { adler32Combine, crc32Combine } from './checksum/combine.js';
export { crc32 } from './checksum/crc32.js';
export type { Codec } from './codec/codec.js';
export { compressBound, deflate, deflateRaw, gzip } from './codec/compress.js';
export { Compressor } from './codec/compressor.js';
export {
  decompress,
  type DecompressResult,
  gunzip,
  inflate,
  inflateRaw,
  tryDecompress,
} from './codec/decompress.js';
export { Decompressor } from './codec/decompressor.js';
export type { CompressOptions, DecompressOptions, OutputOption } from './codec/options.js';
export type { ProcessResult } from './codec/session.js';
export { type ErrorCode, ZflateError } from './errors.js';
export type { GzipHeader, GzipHeaderOptions } from './formats/gzip-header.js';
export { AsyncReader, type AsyncReaderOptions } from './streams/async-reader.js';
export { Reader } from './streams/reader.js';
export type { AdapterOptions } from './streams/pump.js';
export type { AsyncSource, Source } from './streams/sources.js';
export { type Sink, Writer } from './streams/writer.js';
export { toText } from './text.js';
export type { Bytes, Flush, Format, Input, Strategy } from './types.js';
