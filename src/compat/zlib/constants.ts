// The constants of zlib.h.

/** The release of zlib whose interface this follows. */
export const ZLIB_VERSION = '1.2.13';
/** The same as a number, with a hexadecimal digit for each part. */
export const ZLIB_VERNUM = 0x12d0;

/** Flush: let the compressor gather input. */
export const Z_NO_FLUSH = 0;
/** Flush: make all input decodable, without aligning to a byte. */
export const Z_PARTIAL_FLUSH = 1;
/** Flush: make all input decodable, and align to a byte. */
export const Z_SYNC_FLUSH = 2;
/** Flush: as `Z_SYNC_FLUSH`, and let decoding restart here. */
export const Z_FULL_FLUSH = 3;
/** Flush: end the stream. */
export const Z_FINISH = 4;
/** Flush: end the block, or when inflating stop at the next block boundary. */
export const Z_BLOCK = 5;
/** Flush, for `inflate` only: as `Z_BLOCK`, and stop after each block header too. */
export const Z_TREES = 6;

/** Status: progress was made. */
export const Z_OK = 0;
/** Status: the stream is complete. */
export const Z_STREAM_END = 1;
/** Status: call `inflateSetDictionary`; `adler` says with which. */
export const Z_NEED_DICT = 2;
/** Status: a file system error. Never returned. */
export const Z_ERRNO = -1;
/** Status: a bad argument, or a stream in the wrong state. */
export const Z_STREAM_ERROR = -2;
/** Status: bad data; `msg` says how. */
export const Z_DATA_ERROR = -3;
/** Status: out of memory. Never returned. */
export const Z_MEM_ERROR = -4;
/** Status: no progress was possible. Not fatal: give more input or more room. */
export const Z_BUF_ERROR = -5;
/** Status: a mismatched library. Never returned. */
export const Z_VERSION_ERROR = -6;

/** Level: store. */
export const Z_NO_COMPRESSION = 0;
/** Level: the fastest. */
export const Z_BEST_SPEED = 1;
/** Level: zlib's smallest. */
export const Z_BEST_COMPRESSION = 9;
/** Level: the default, 6. */
export const Z_DEFAULT_COMPRESSION = -1;

/** Strategy: the usual one. */
export const Z_DEFAULT_STRATEGY = 0;
/** Strategy: only long matches. */
export const Z_FILTERED = 1;
/** Strategy: no matches. */
export const Z_HUFFMAN_ONLY = 2;
/** Strategy: only runs. */
export const Z_RLE = 3;
/** Strategy: no dynamic codes. */
export const Z_FIXED = 4;

/** `data_type`: not text. */
export const Z_BINARY = 0;
/** `data_type`: text. */
export const Z_TEXT = 1;
/** The older name of `Z_TEXT`. */
export const Z_ASCII = 1;
/** `data_type`: no data yet. */
export const Z_UNKNOWN = 2;

/** The one compression method. */
export const Z_DEFLATED = 8;
/** No buffer. */
export const Z_NULL = null;
/** The largest `windowBits`. */
export const MAX_WBITS = 15;
/** The largest `memLevel`. */
export const MAX_MEM_LEVEL = 9;
