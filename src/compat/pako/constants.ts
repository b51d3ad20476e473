// pako's constants, as the one object that pako 2 exports.

import * as zlib from '../zlib/constants.js';

// They are listed because a bundler can drop an unused literal, but not a module's namespace.

/** zlib's constants in one object, as in pako 2. */
export const constants = {
  ZLIB_VERSION: zlib.ZLIB_VERSION,
  Z_NO_FLUSH: zlib.Z_NO_FLUSH,
  Z_PARTIAL_FLUSH: zlib.Z_PARTIAL_FLUSH,
  Z_SYNC_FLUSH: zlib.Z_SYNC_FLUSH,
  Z_FULL_FLUSH: zlib.Z_FULL_FLUSH,
  Z_FINISH: zlib.Z_FINISH,
  Z_BLOCK: zlib.Z_BLOCK,
  Z_TREES: zlib.Z_TREES,
  Z_OK: zlib.Z_OK,
  Z_STREAM_END: zlib.Z_STREAM_END,
  Z_NEED_DICT: zlib.Z_NEED_DICT,
  Z_ERRNO: zlib.Z_ERRNO,
  Z_STREAM_ERROR: zlib.Z_STREAM_ERROR,
  Z_DATA_ERROR: zlib.Z_DATA_ERROR,
  Z_MEM_ERROR: zlib.Z_MEM_ERROR,
  Z_BUF_ERROR: zlib.Z_BUF_ERROR,
  Z_VERSION_ERROR: zlib.Z_VERSION_ERROR,
  Z_NO_COMPRESSION: zlib.Z_NO_COMPRESSION,
  Z_BEST_SPEED: zlib.Z_BEST_SPEED,
  Z_BEST_COMPRESSION: zlib.Z_BEST_COMPRESSION,
  Z_DEFAULT_COMPRESSION: zlib.Z_DEFAULT_COMPRESSION,
  Z_DEFAULT_STRATEGY: zlib.Z_DEFAULT_STRATEGY,
  Z_FILTERED: zlib.Z_FILTERED,
  Z_HUFFMAN_ONLY: zlib.Z_HUFFMAN_ONLY,
  Z_RLE: zlib.Z_RLE,
  Z_FIXED: zlib.Z_FIXED,
  Z_BINARY: zlib.Z_BINARY,
  Z_TEXT: zlib.Z_TEXT,
  Z_ASCII: zlib.Z_ASCII,
  Z_UNKNOWN: zlib.Z_UNKNOWN,
  Z_DEFLATED: zlib.Z_DEFLATED,
  Z_NULL: zlib.Z_NULL,
  MAX_WBITS: zlib.MAX_WBITS,
  MAX_MEM_LEVEL: zlib.MAX_MEM_LEVEL,
} as const;
