// node:zlib, by zflate's format names.

import zlib from 'node:zlib';

export const FORMATS = ['raw', 'zlib', 'gzip'];
export const STRATEGIES = ['default', 'filtered', 'huffman', 'rle', 'fixed'];
export const LEVELS = Array.from({ length: 13 }, (_, level) => level);

const COMPRESS = { raw: zlib.deflateRawSync, zlib: zlib.deflateSync, gzip: zlib.gzipSync };
const DECOMPRESS = { raw: zlib.inflateRawSync, zlib: zlib.inflateSync, gzip: zlib.gunzipSync };

/** zflate's options, with the strategy as zlib's number. */
export const nativeOptions = ({ strategy = 'default', ...rest }) => ({
  ...rest,
  strategy: STRATEGIES.indexOf(strategy),
});

export const nativeCompress = (format, data, options) =>
  new Uint8Array(COMPRESS[format](data, options));
export const nativeDecompress = (format, data, options) =>
  new Uint8Array(DECOMPRESS[format](data, options));

/** What can be decoded from a stream that has not ended. */
export const nativeDecodeSoFar = (format, data, options) =>
  nativeDecompress(format, data, { ...options, finishFlush: zlib.constants.Z_SYNC_FLUSH });

/**
 * A raw compressor that is driven through its bare handle, since Node has no public way to flush
 * synchronously. `send` returns a message's output up to a sync flush, as a view that the next reuses.
 */
export function nativeSender(options) {
  const stream = zlib.createDeflateRaw(options);
  const room = Buffer.allocUnsafeSlow(1 << 15);
  const flush = zlib.constants.Z_SYNC_FLUSH;
  return {
    send(message) {
      stream._handle.writeSync(flush, message, 0, message.length, room, 0, room.length);
      return room.subarray(0, room.length - stream._writeState[0]);
    },
    close: () => stream.close(),
  };
}
