// `zflate/node`: Node streams, gzip files, and files as sources for seeking.

export { fileSource } from './file-source.js';
export { type GzipFile, openGzipFile } from './gzip-file.js';
export {
  type CodecStream,
  createCompressStream,
  createDecompressStream,
  type StreamOptions,
} from './transform.js';
