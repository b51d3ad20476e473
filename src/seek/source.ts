import { checkInteger } from '../arguments.js';
import { compressedBytes, concat } from '../bytes.js';
import { ZflateError } from '../errors.js';

/** Anything that can be read at an offset: a file, say, or HTTP ranges. */
export interface RandomAccess {
  /** The length in bytes. */
  readonly size: number;
  /** Up to `length` bytes from `offset` on. If it returns fewer, it is asked for the rest. */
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

export function randomAccess(source: SeekSource): RandomAccess {
  if ('size' in Object(source)) {
    const sized = source as RandomAccess | BlobLike;
    const size = checkInteger('source.size', sized.size, 0, Number.MAX_SAFE_INTEGER);
    if ('read' in sized) return sized;
    return { size, read: (offset, length) => sized.slice(offset, offset + length).arrayBuffer() };
  }
  const bytes = compressedBytes('source', source);
  return { size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

/** Exactly `length` bytes from `offset` on. */
export async function readRange(
  source: RandomAccess,
  offset: number,
  length: number,
): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  for (let got = 0; got < length;) {
    const part = compressedBytes(
      'what source.read returns',
      await source.read(offset + got, length - got),
    );
    if (part.length === length) return part;
    if (!part.length) {
      throw new ZflateError('TRUNCATED', 'the source ended before its size', offset + got);
    }
    got += part.length;
    if (got > length) throw new RangeError('source.read returned more than it was asked for');
    // The source may use its buffer again for the next read.
    parts.push(part.slice());
  }
  return concat(parts);
}
