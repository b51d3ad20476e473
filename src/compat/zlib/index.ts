// 'zflate/zlib': the interface of zlib.h.

export * from './checksums.js';
export * from './constants.js';
export * from './deflate.js';
export * from './inflate.js';
export * from './inflate-back.js';
export * from './inflate-sync.js';
export { zError } from './messages.js';
export { GzHeader, type LengthResult, ZStream } from './stream.js';
export * from './utilities.js';
