// Everything that `zflate/seek` accepts as compressed data, and how a range of it is read.

import { type BlobLike, hasSlices, readBlob } from '../streams/blob.js';
import { checkInteger, refuseValue } from '../support/arguments.js';
import { Borrowed } from '../support/borrowed.js';
import { compressedBytes } from '../support/bytes.js';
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
export function readRange(
  source: RandomAccess,
  offset: number,
  length: number,
  signal?: AbortSignalLike,
): Promise<Bytes> {
  const turns = turnsOf(source);
  return gather(source, offset, length, async (read) => {
    throwIfAborted(signal);
    const { result: part, wasAlone } = await turns.beside(read);
    throwIfAborted(signal);
    return wasAlone || !(await reusesBuffer(source, part)) ? part : turns.alone(read);
  });
}

/** As {@link readRange}, for bytes that `isRight` can tell. Gives nothing if the source has others. */
export async function readChecked(
  source: RandomAccess,
  offset: number,
  length: number,
  isRight: (bytes: Uint8Array) => boolean,
): Promise<Bytes | undefined> {
  const turns = turnsOf(source);
  const beside: Policy = async (read) => (await turns.beside(read)).result;
  const alone: Policy = (read) => turns.alone(read);
  for (const policy of [beside, alone]) {
    const bytes = await gather(source, offset, length, policy);
    if (isRight(bytes)) return bytes;
  }
  return undefined;
}

/** What one call of a source's `read` gave: which bytes of the file, and where in memory. */
interface Part {
  readonly offset: number;
  readonly length: number;
  readonly buffer: ArrayBufferLike;
  readonly byteOffset: number;
}

/** Decides when to run `read`, and whether to repeat it. */
type Policy = (read: () => Promise<Part>) => Promise<Part>;

/** Whether the source would put a byte from elsewhere in the buffer that `part` came in. */
async function reusesBuffer(source: RandomAccess, part: Part): Promise<boolean> {
  if (source.size < 2) return false;
  const offset = part.offset + 1 < source.size ? part.offset + 1 : part.offset - 1;
  const read = (): Promise<Part> => readPart(source, offset, new Uint8Array(1));
  const { result: other } = await turnsOf(source).beside(read);
  // Views of one array that holds the whole file share a buffer too, but each byte has its own place.
  const hasOwnPlace = other.byteOffset - part.byteOffset === other.offset - part.offset;
  return other.buffer === part.buffer && !hasOwnPlace;
}

async function gather(
  source: RandomAccess,
  offset: number,
  length: number,
  policy: Policy,
): Promise<Bytes> {
  const whole = new Uint8Array(length);
  for (let got = 0; got < length;) {
    const part = await policy(() => readPart(source, offset + got, whole.subarray(got)));
    got += part.length;
  }
  return whole;
}

/** Copies the bytes from `offset` on to `target`: at least one, and as many as one read gives. */
async function readPart(source: RandomAccess, offset: number, target: Uint8Array): Promise<Part> {
  const result = source.read(offset, target.length);
  // Awaiting bytes that are already here would let another read overwrite them.
  const isHere = ArrayBuffer.isView(result);
  const bytes = compressedBytes('The result of source.read', isHere ? result : await result);
  if (!bytes.length) {
    throw new ZflateError(
      'TRUNCATED',
      `The source ended at byte ${offset}, though its size is ${source.size}. ` +
        'The file may have been cut or replaced since it was opened: open it again.',
      offset,
    );
  }
  if (bytes.length > target.length) {
    throw new RangeError(
      `source.read returned ${bytes.length} bytes, more than the ${target.length} that it was asked for. ` +
        'If it uses HTTP, check that the server honours the Range header.',
    );
  }
  target.set(bytes);
  return { offset, length: bytes.length, buffer: bytes.buffer, byteOffset: bytes.byteOffset };
}
