import { EMPTY } from '../bytes.js';
import { chunkBytes, type Intake } from '../codec/intake.js';
import { Deflate } from '../constants.js';
import { type AbortSignalLike, unlessAborted } from '../progress.js';
import { type AsyncSource, openAsyncSource } from '../streams/sources.js';
import type { Bytes } from '../types.js';

/** Large enough that priming and joining cost 0.01% in size. Fixed, so the output is too. */
export const SEGMENT_SIZE = 1 << 20;

export interface Segment {
  /**
   * A copy, with a buffer of its own that can be given to a worker. A window's room lies before it, for
   * its history. That is more than a segment can grow, so output can be written over both.
   */
  readonly data: Bytes;
  readonly last: boolean;
}

/**
 * Cuts a source into segments, of which there is at least one. Leaving early closes the source.
 * Using `spareBuffers` again keeps memory flat, where garbage would pile up in every thread.
 */
export async function* segmentsOf(
  source: AsyncSource,
  spareBuffers: ArrayBuffer[],
  signal?: AbortSignalLike,
): AsyncGenerator<Segment> {
  const chunks = openAsyncSource(source);
  const intake: Intake = { heldText: '' };
  // Shared memory need not be transferred. After any transfer, V8 checks every typed array access
  // in that thread for a detached buffer, which costs the codec 9 to 16%.
  const Memory = (globalThis.SharedArrayBuffer as unknown as typeof ArrayBuffer) ?? ArrayBuffer;
  const newSegment = (): Bytes =>
    new Uint8Array(
      spareBuffers.pop() ?? new Memory(Deflate.MaxWindow + SEGMENT_SIZE),
      Deflate.MaxWindow,
    );
  let segment = newSegment();
  let length = 0;
  let done: boolean | undefined = false;
  try {
    while (!done) {
      const result = await unlessAborted(Promise.resolve(chunks.next()), signal);
      done = result.done;
      for (let bytes = chunkBytes(intake, done ? EMPTY : result.value, done); bytes.length;) {
        // A full segment waits for one more byte, which shows that it is not the last.
        if (length === SEGMENT_SIZE) {
          yield { data: segment, last: false };
          segment = newSegment();
          length = 0;
        }
        const part = bytes.subarray(0, SEGMENT_SIZE - length);
        segment.set(part, length);
        length += part.length;
        bytes = bytes.subarray(part.length);
      }
    }
    yield { data: segment.subarray(0, length), last: true };
  } finally {
    // Not awaited: a source that is stuck in a read would never answer.
    if (!done) Promise.resolve(chunks.return?.(signal?.reason)).catch(() => {});
    chunks.release?.();
  }
}
