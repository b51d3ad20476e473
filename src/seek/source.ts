// Everything that `zflate/seek` accepts as compressed data, and how a range of it is read.

import { type BlobLike, hasSlices, readBlob } from '../streams/blob.js';
import { checkInteger, refuseValue } from '../support/arguments.js';
import { Borrowed } from '../support/borrowed.js';
import { compressedBytes, EMPTY } from '../support/bytes.js';
import { ZflateError } from '../support/errors.js';
import { type AbortSignalLike, throwIfAborted } from '../support/progress.js';
import type { Bytes } from '../support/types.js';
import { turnsOf } from './turns.js';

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

/** Compressed data to seek in. */
export type SeekSource = ArrayBufferView | ArrayBufferLike | BlobLike | RandomAccess;

const SOURCES =
  'bytes, a Blob, or an object with size and read(offset, length), such as fileSource(path) gives';

export function randomAccess(source: SeekSource): RandomAccess {
  if ('size' in Object(source)) {
    const sized = source as RandomAccess | BlobLike;
    const size = checkInteger('source.size', sized.size, 0, Number.MAX_SAFE_INTEGER);
    if ('read' in sized) return sized;
    if (!hasSlices(sized)) refuseValue('source', source, SOURCES);
    return { size, read: (offset, length) => readBlob(sized.slice(offset, offset + length)) };
  }
  const isBytes = 'byteLength' in Object(source);
  if (!isBytes) refuseValue('source', source, SOURCES);
  const bytes = new Borrowed(compressedBytes('source', source));
  return { size: bytes.length, read: (offset, length) => bytes.view(offset, offset + length) };
}

/** Exactly `length` bytes from `offset` on, in an array of their own, whatever other reads are doing. */
export async function readRange(
  source: RandomAccess,
  offset: number,
  length: number,
  signal?: AbortSignalLike,
): Promise<Bytes> {
  const turns = turnsOf(source);
  const read = (): Promise<Copy> => copyRange(source, offset, length, signal);
  const { result, wasAlone } = await turns.beside(read);
  if (wasAlone || !(await reusesBuffer(source, result))) return result.bytes;
  return (await turns.alone(read)).bytes;
}

/** As {@link readRange}, for bytes that `isRight` can tell. Gives nothing if the source has others. */
export async function readChecked(
  source: RandomAccess,
  offset: number,
  length: number,
  isRight: (bytes: Uint8Array) => boolean,
): Promise<Bytes | undefined> {
  const turns = turnsOf(source);
  const read = (): Promise<Copy> => copyRange(source, offset, length);
  const { result } = await turns.beside(read);
  if (isRight(result.bytes)) return result.bytes;
  const { bytes } = await turns.alone(read);
  return isRight(bytes) ? bytes : undefined;
}

/** A range's bytes, and where the source had put the last part of them. */
interface Copy {
  readonly bytes: Bytes;
  readonly lastPart: Uint8Array;
  readonly lastOffset: number;
}

/** Whether the source would put a byte from elsewhere in the buffer that `copy` came from. */
async function reusesBuffer(source: RandomAccess, copy: Copy): Promise<boolean> {
  if (source.size < 2) return false;
  const offset = copy.lastOffset ? copy.lastOffset - 1 : 1;
  const { lastPart } = (await turnsOf(source).beside(() => copyRange(source, offset, 1))).result;
  // Views of one array that holds the whole file share a buffer too, but each byte has its own place.
  const hasOwnPlace = lastPart.byteOffset - copy.lastPart.byteOffset === offset - copy.lastOffset;
  return lastPart.buffer === copy.lastPart.buffer && !hasOwnPlace;
}

async function copyRange(
  source: RandomAccess,
  offset: number,
  length: number,
  signal?: AbortSignalLike,
): Promise<Copy> {
  const bytes = new Uint8Array(length);
  let part: Uint8Array = EMPTY;
  for (let got = 0; got < length; got += part.length) {
    throwIfAborted(signal);
    const wanted = length - got;
    const result = source.read(offset + got, wanted);
    // Awaiting bytes that are already here would let another read overwrite them.
    const isHere = ArrayBuffer.isView(result);
    part = compressedBytes('The result of source.read', isHere ? result : await result);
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
    bytes.set(part, got);
  }
  return { bytes, lastPart: part, lastOffset: offset + length - part.length };
}
