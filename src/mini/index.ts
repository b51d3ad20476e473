// `zflate/mini`: six one-shot functions in a few kilobytes. docs/mini.md gives an order in which to
// read these files.

export { type ErrorCode, ZflateError } from '../support/errors.js';
export { gunzip, gzip } from './gzip.js';
export { deflateRaw, inflateRaw } from './raw.js';
export { deflate, inflate } from './zlib.js';
