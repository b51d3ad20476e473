// Everything that a reader accepts, as an iterator of chunks.

import { checkInteger, refuse } from '../arguments.js';
import type { Input } from '../types.js';
import { Piece, type ChunkResult } from './pump.js';

/** All the input at once, its chunks, or a function that fills a buffer and returns 0 at the end. */
export type Source = Input | Iterable<Input> | ((buffer: Uint8Array) => number);

/** The part of a web `ReadableStream` that a reader uses. */
export interface ReadableStreamLike {
  getReader(): {
    read(): Promise<{ done: boolean; value?: unknown }>;
    cancel(reason?: unknown): Promise<void>;
    releaseLock(): void;
  };
}

/** A {@link Source}, an async iterable or function, a `ReadableStream` or a `Blob`. */
export type AsyncSource =
  | Source
  | AsyncIterable<Input>
  | ((buffer: Uint8Array) => Promise<number>)
  | ReadableStreamLike
  | { stream(): ReadableStreamLike };

export interface Chunks<Next = ChunkResult> {
  next(): Next;
  /** Tells the source that no more will be read. */
  return?(reason?: unknown): unknown;
  /** Lets go of the source, and leaves it open. */
  release?(): void;
}

export function openSource(source: Source): Chunks {
  if (typeof source === 'function') {
    const buffer = new Uint8Array(Piece.MaxSize);
    return { next: () => filled(buffer, source(buffer)) };
  }
  const isOneChunk =
    typeof source === 'string' || ArrayBuffer.isView(source) || 'byteLength' in Object(source);
  const chunks = isOneChunk ? [source] : (source as Iterable<Input> | undefined);
  if (!chunks?.[Symbol.iterator]) refuse('source', 'bytes, chunks or a function');
  return chunks[Symbol.iterator]();
}

export function openAsyncSource(source: AsyncSource): Chunks<ChunkResult | Promise<ChunkResult>> {
  if (typeof source === 'function') {
    const buffer = new Uint8Array(Piece.MaxSize);
    return { next: async () => filled(buffer, await source(buffer)) };
  }
  const object = Object(source) as Partial<
    ReadableStreamLike & AsyncIterable<Input> & { stream(): ReadableStreamLike }
  >;
  if (object.getReader) {
    const reader = object.getReader();
    return {
      next: () => reader.read(),
      return: (reason) => reader.cancel(reason),
      release: () => reader.releaseLock(),
    };
  }
  const iterator = object[Symbol.asyncIterator]?.();
  return (
    iterator ?? (object.stream ? openAsyncSource(object.stream()) : openSource(source as Source))
  );
}

function filled(buffer: Uint8Array, count: number): ChunkResult {
  checkInteger("source's count", count, 0, buffer.length);
  return { done: !count, value: buffer.subarray(0, count) };
}
