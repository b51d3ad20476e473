// Everything that a reader accepts, as an iterator of chunks.

import { checkInteger, refuseValue } from '../support/arguments.js';
import { Borrowed } from '../support/borrowed.js';
import { asBytes } from '../support/bytes.js';
import type { Input } from '../support/types.js';
import { blobChunks, type BlobLike, hasSlices } from './blob.js';
import { Piece } from './pump.js';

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
  | { stream(): ReadableStreamLike }
  | BlobLike;

/** What an iterator or a web stream's reader gives. */
export interface ChunkResult {
  done?: boolean | undefined;
  value?: unknown;
}

export interface Chunks<Next = ChunkResult> {
  next(): Next;
  /** Tells the source that no more will be read. */
  return?(reason?: unknown): unknown;
  /** Lets go of the source, and leaves it open. */
  release?(): void;
}

/** The part of a Node `Readable` that is used. A server's request has a `method` and a `socket`. */
interface NodeReadable extends AsyncIterable<Input> {
  pipe: unknown;
  destroy(): unknown;
  on(event: 'error', listener: () => void): unknown;
  method?: unknown;
  socket?: unknown;
}

/** What Babel makes of an async generator where there is no `Symbol.asyncIterator`, as in Hermes. */
interface LoweredAsyncIterable {
  '@@asyncIterator'(): AsyncIterator<Input>;
}

export function openSource(source: Source): Chunks {
  if (typeof source === 'function') {
    const buffer = new Uint8Array(Piece.MaxSize);
    return { next: () => filled(buffer, source(buffer)) };
  }
  const expected =
    'bytes, an iterable of chunks or a function (an AsyncReader takes streams and Blobs too)';
  return iterate(source) ?? refuseValue('source', source, expected);
}

export function openAsyncSource(source: AsyncSource): Chunks<ChunkResult | Promise<ChunkResult>> {
  if (typeof source === 'function') {
    const buffer = new Uint8Array(Piece.MaxSize);
    return { next: async () => filled(buffer, await source(buffer)) };
  }
  const object = Object(source) as Partial<
    ReadableStreamLike & NodeReadable & LoweredAsyncIterable & { stream(): ReadableStreamLike }
  >;
  if (object.getReader) return openWebStream(object as ReadableStreamLike);
  if (object[Symbol.asyncIterator]) {
    const isNodeStream = object.pipe && object.destroy && object.on;
    return isNodeStream ? openNodeStream(object as NodeReadable) : object[Symbol.asyncIterator]!();
  }
  if (object['@@asyncIterator']) return object['@@asyncIterator']();
  if (object.stream) return openAsyncSource(object.stream());
  if (hasSlices(source)) return openAsyncSource(blobChunks(source));
  const expected =
    "bytes, an iterable of chunks, a function, a Blob or a stream (such as a Response's body)";
  return iterate(source) ?? refuseValue('source', source, expected);
}

function iterate(source: unknown): Chunks | undefined {
  const isOneChunk =
    typeof source === 'string' || ArrayBuffer.isView(source) || 'byteLength' in Object(source);
  const bytes = isOneChunk && asBytes(source);
  if (bytes) return only(new Borrowed(bytes));
  const chunks = isOneChunk ? [source] : (source as Partial<Iterable<Input>> | undefined);
  return chunks?.[Symbol.iterator]?.();
}

function* only(bytes: Borrowed): Generator<Uint8Array, void, void> {
  yield bytes.view(0);
}

function openWebStream(stream: ReadableStreamLike): Chunks<Promise<ChunkResult>> {
  const reader = stream.getReader();
  return {
    next: () => reader.read(),
    return: (reason) => reader.cancel(reason),
    release: () => reader.releaseLock(),
  };
}

/** Node's iterator closes its stream only between two reads: not before the first, nor within one. */
function openNodeStream(stream: NodeReadable): Chunks<Promise<ChunkResult>> {
  const iterator = stream[Symbol.asyncIterator]();
  let isBetweenReads = false;
  return {
    next() {
      isBetweenReads = false;
      return iterator.next().finally(() => (isBetweenReads = true));
    },
    return() {
      if (!isBetweenReads) destroyNodeStream(stream);
      return iterator.return?.();
    },
  };
}

function destroyNodeStream(stream: NodeReadable): void {
  // Nobody is left to hear of an error, such as that of a file that is still being opened.
  stream.on('error', () => {});
  // As Node's iterator does, spare a request's socket, so that the response can still be sent.
  if (typeof stream.method === 'string' && stream.socket) stream.socket = null;
  stream.destroy();
}

function filled(buffer: Uint8Array, count: number): ChunkResult {
  checkInteger('The count of bytes that the source function returns', count, 0, buffer.length);
  return { done: !count, value: buffer.subarray(0, count) };
}
