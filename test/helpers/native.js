// node:zlib, by zflate's format names.

import zlib from 'node:zlib';

export const FORMATS = ['raw', 'zlib', 'gzip'];
export const STRATEGIES = ['default', 'filtered', 'huffman', 'rle', 'fixed'];
export const LEVELS = Array.from({ length: 13 }, (_, level) => level);

const COMPRESS = { raw: zlib.deflateRawSync, zlib: zlib.deflateSync, gzip: zlib.gzipSync };
const DECOMPRESS = { raw: zlib.inflateRawSync, zlib: zlib.inflateSync, gzip: zlib.gunzipSync };

export const nativeCompress = (format, data, options) =>
  new Uint8Array(COMPRESS[format](data, options));
export const nativeDecompress = (format, data, options) =>
  new Uint8Array(DECOMPRESS[format](data, options));

/** What can be decoded from a stream that has not ended. */
export const nativeDecodeSoFar = (format, data, options) =>
  nativeDecompress(format, data, { ...options, finishFlush: zlib.constants.Z_SYNC_FLUSH });
