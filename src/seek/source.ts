import { checkInteger, refuseValue } from '../support/arguments.js';
import { compressedBytes } from '../support/bytes.js';
import { ZflateError } from '../support/errors.js';
import { type AbortSignalLike, throwIfAborted, unlessAborted } from '../support/progress.js';
import type { Bytes } from '../support/types.js';
import { takeTurn } from './turns.js';

/** Anything that can be read at an offset: a file, say, or HTTP ranges. */
export interface RandomAccess {
  /** The length in bytes. */
  readonly size: number;
  /**
   * Up to `length` bytes from `offset` on. If it returns fewer, it is asked for the rest. It may use
   * one buffer for every read.
   */
  read(
    offset: number,
    length: number,
  ): ArrayBufferView | ArrayBufferLike | Promise<ArrayBufferView | ArrayBufferLike>;
}

/** The part of a `Blob` that is used. */
export interface BlobLike {
  readonly size: number;
  slice(start: number, end: number): { arrayBuffer(): Promise<ArrayBufferLike> };
}

/** Compressed data to seek in. */
export type SeekSource = ArrayBufferView | ArrayBufferLike | BlobLike | RandomAccess;

const SOURCES =
  'bytes, a Blob, or an object with size and read(offset, length), such as fileSource(path) gives';

export function randomAccess(source: SeekSource): RandomAccess {
  if ('size' in Object(source)) {
    const sized = source as RandomAccess | BlobLike;
    const size = checkInteger('source.size', sized.size, 0, Number.MAX_SAFE_INTEGER);
    if ('read' in sized) return sized;
    if (typeof sized.slice !== 'function') refuseValue('source', source, SOURCES);
    return { size, read: (offset, length) => sized.slice(offset, offset + length).arrayBuffer() };
  }
  const isBytes = 'byteLength' in Object(source);
  if (!isBytes) refuseValue('source', source, SOURCES);
  const bytes = compressedBytes('source', source);
  return { size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

/** Exactly `length` bytes from `offset` on, in an array of their own. No other read overlaps this. */
export function readRange(
  source: RandomAccess,
  offset: number,
  length: number,
  signal?: AbortSignalLike,
): Promise<Bytes> {
  // An aborted read gives up its turn, since a source that is stuck may never answer it.
  const read = (): Promise<Bytes> => {
    throwIfAborted(signal);
    return unlessAborted(gather(source, offset, length), signal);
  };
  return unlessAborted(takeTurn(source, 'alone', read), signal);
}

/** As {@link readRange}, for bytes that `isRight` can tell, and which may so be read beside others. */
export async function readChecked(
  source: RandomAccess,
  offset: number,
  length: number,
  isRight: (bytes: Uint8Array) => boolean,
): Promise<Bytes | undefined> {
  for (const company of ['shared', 'alone'] as const) {
    const bytes = await takeTurn(source, company, () => gather(source, offset, length));
    if (isRight(bytes)) return bytes;
  }
  return undefined;
}

async function gather(source: RandomAccess, offset: number, length: number): Promise<Bytes> {
  const whole = new Uint8Array(length);
  for (let got = 0; got < length;) {
    const wanted = length - got;
    const result = source.read(offset + got, wanted);
    // Awaiting bytes that are already here would let another read overwrite them.
    const isHere = ArrayBuffer.isView(result);
    const part = compressedBytes('The result of source.read', isHere ? result : await result);
    if (!part.length) {
      throw new ZflateError(
        'TRUNCATED',
        `The source ended at byte ${offset + got}, though its size is ${source.size}. ` +
          'The file may have been cut or replaced since it was opened: open it again.',
        offset + got,
      );
    }
    if (part.length > wanted) {
      throw new RangeError(
        `source.read returned ${part.length} bytes, more than the ${wanted} that it was asked for. ` +
          'If it uses HTTP, check that the server honours the Range header.',
      );
    }
    whole.set(part, got);
    got += part.length;
  }
  return whole;
}
