import type { ReadableStreamLike } from '../../streams/sources.js';

/** The part of a `Blob` or `File` that is used. */
export interface BlobInput {
  stream(): ReadableStreamLike;
  arrayBuffer(): Promise<ArrayBufferLike>;
}

/** Goes by the methods, so that a `Blob` from another realm or library passes too. */
export function isBlob(input: unknown): input is BlobInput {
  const { stream, arrayBuffer } = Object(input) as Partial<BlobInput>;
  return typeof stream === 'function' && typeof arrayBuffer === 'function';
}
