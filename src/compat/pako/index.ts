// 'zflate/pako': the API of pako 2 and 3.

import * as api from './api.js';

export * from './api.js';
export type { DeflateOptions, InflateOptions } from './options.js';

/** A `Z_…` return code. */
export type Z_CallStatus = number;
/** A `Z_…` flush mode. */
export type Z_FlushMode = number;
/** A `Z_…` strategy. */
export type Z_Strategy = number;

// A bundler can drop a literal that is not used. With `api` itself here, it would keep everything.

/** All the named exports in one object, as in pako 2. */
const pako: typeof api = {
  Z_BLOCK: api.Z_BLOCK,
  Z_BUF_ERROR: api.Z_BUF_ERROR,
  Z_DATA_ERROR: api.Z_DATA_ERROR,
  Z_DEFAULT_STRATEGY: api.Z_DEFAULT_STRATEGY,
  Z_ERRNO: api.Z_ERRNO,
  Z_FILTERED: api.Z_FILTERED,
  Z_FINISH: api.Z_FINISH,
  Z_FIXED: api.Z_FIXED,
  Z_FULL_FLUSH: api.Z_FULL_FLUSH,
  Z_HUFFMAN_ONLY: api.Z_HUFFMAN_ONLY,
  Z_MEM_ERROR: api.Z_MEM_ERROR,
  Z_NEED_DICT: api.Z_NEED_DICT,
  Z_NO_FLUSH: api.Z_NO_FLUSH,
  Z_OK: api.Z_OK,
  Z_PARTIAL_FLUSH: api.Z_PARTIAL_FLUSH,
  Z_RLE: api.Z_RLE,
  Z_STREAM_END: api.Z_STREAM_END,
  Z_STREAM_ERROR: api.Z_STREAM_ERROR,
  Z_SYNC_FLUSH: api.Z_SYNC_FLUSH,
  Z_TREES: api.Z_TREES,
  zlibDeflate: api.zlibDeflate,
  zlibDeflateEnd: api.zlibDeflateEnd,
  zlibDeflateInit: api.zlibDeflateInit,
  zlibDeflateInit2: api.zlibDeflateInit2,
  zlibDeflateReset: api.zlibDeflateReset,
  zlibDeflateSetDictionary: api.zlibDeflateSetDictionary,
  zlibDeflateSetHeader: api.zlibDeflateSetHeader,
  zlibInflate: api.zlibInflate,
  zlibInflateEnd: api.zlibInflateEnd,
  zlibInflateGetHeader: api.zlibInflateGetHeader,
  zlibInflateInit: api.zlibInflateInit,
  zlibInflateInit2: api.zlibInflateInit2,
  zlibInflateReset: api.zlibInflateReset,
  zlibInflateReset2: api.zlibInflateReset2,
  zlibInflateSetDictionary: api.zlibInflateSetDictionary,
  ZStream: api.ZStream,
  constants: api.constants,
  Deflate: api.Deflate,
  deflate: api.deflate,
  deflateRaw: api.deflateRaw,
  gzip: api.gzip,
  GZheader: api.GZheader,
  Inflate: api.Inflate,
  inflate: api.inflate,
  inflateRaw: api.inflateRaw,
  ungzip: api.ungzip,
  zlibDeflateResetKeep: api.zlibDeflateResetKeep,
  zlibInflateResetKeep: api.zlibInflateResetKeep,
};
export default pako;
