// pako 3's low-level interface, where it differs from zflate/zlib.

import { Z_OK, Z_STREAM_ERROR } from '../zlib/constants.js';
import { deflateReset } from '../zlib/deflate.js';
import { inflateGetDictionary, inflateReset, inflateSetDictionary } from '../zlib/inflate.js';
import type { ZStream } from '../zlib/stream.js';

/** The same as `zlibDeflateReset`: the new stream makes no use of the old one's data. */
export function zlibDeflateResetKeep(strm: ZStream): number {
  return deflateReset(strm);
}

/** As `zlibInflateReset`, but a raw stream may still copy from the old one's data. */
export function zlibInflateResetKeep(strm: ZStream): number {
  const window = new Uint8Array(0x8000);
  const { status, length } = inflateGetDictionary(strm, window);
  if (status !== Z_OK) return Z_STREAM_ERROR;
  inflateReset(strm);
  inflateSetDictionary(strm, window.subarray(0, length));
  return Z_OK;
}
