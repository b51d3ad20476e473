// `zflate/seek`: random access to compressed data, and decoding that stops and resumes.

export type { Progress } from '../support/progress.js';
export { buildIndex, type IndexOptions } from './build-index.js';
export { checkpoint, resume } from './checkpoint.js';
export { readAt, readFrom } from './read.js';
export { parseIndex, type SeekIndex, serializeIndex } from './seek-index.js';
export type { RandomAccess, SeekSource } from './source.js';
