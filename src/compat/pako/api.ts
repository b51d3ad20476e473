// Everything that pako 2 or 3 exports by name.

export {
  Z_BLOCK,
  Z_BUF_ERROR,
  Z_DATA_ERROR,
  Z_DEFAULT_STRATEGY,
  Z_ERRNO,
  Z_FILTERED,
  Z_FINISH,
  Z_FIXED,
  Z_FULL_FLUSH,
  Z_HUFFMAN_ONLY,
  Z_MEM_ERROR,
  Z_NEED_DICT,
  Z_NO_FLUSH,
  Z_OK,
  Z_PARTIAL_FLUSH,
  Z_RLE,
  Z_STREAM_END,
  Z_STREAM_ERROR,
  Z_SYNC_FLUSH,
  Z_TREES,
} from '../zlib/constants.js';
export {
  deflate as zlibDeflate,
  deflateEnd as zlibDeflateEnd,
  deflateInit as zlibDeflateInit,
  deflateInit2 as zlibDeflateInit2,
  deflateReset as zlibDeflateReset,
  deflateSetDictionary as zlibDeflateSetDictionary,
  deflateSetHeader as zlibDeflateSetHeader,
} from '../zlib/deflate.js';
export {
  inflate as zlibInflate,
  inflateEnd as zlibInflateEnd,
  inflateGetHeader as zlibInflateGetHeader,
  inflateInit as zlibInflateInit,
  inflateInit2 as zlibInflateInit2,
  inflateReset as zlibInflateReset,
  inflateReset2 as zlibInflateReset2,
  inflateSetDictionary as zlibInflateSetDictionary,
} from '../zlib/inflate.js';
export { ZStream } from '../zlib/stream.js';
export { constants } from './constants.js';
export { Deflate, deflate, deflateRaw, gzip } from './deflate.js';
export { GZheader } from './header.js';
export { Inflate } from './inflate.js';
export { inflate, inflateRaw, inflate as ungzip } from './inflate-functions.js';
export { zlibDeflateResetKeep, zlibInflateResetKeep } from './low-level.js';
