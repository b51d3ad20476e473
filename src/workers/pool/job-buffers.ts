// The buffers that take a job's input to a worker, and bring its output back.

import { isShared } from '../../support/bytes.js';

export type JobBuffer = ArrayBufferLike;

/** The most input or output that any job has. Only the part in use takes memory. */
export const JOB_BUFFER_SIZE = 2 << 20;

/**
 * One pool's job buffers, which it keeps for good. Shared memory is freed only once every thread has
 * collected its garbage, and does not prompt them to, so buffers that were dropped would pile up.
 */
export class JobBuffers {
  /** How many are with calls, which read their output in place. */
  lent = 0;
  private readonly free: JobBuffer[] = [];

  /**
   * Shared memory where there is any. It need not be transferred, and after any transfer V8 checks
   * every typed array access in that thread for a detached buffer, which slows the codec.
   */
  take(): JobBuffer {
    return this.free.pop() ?? new (globalThis.SharedArrayBuffer ?? ArrayBuffer)(JOB_BUFFER_SIZE);
  }

  giveBack(buffer: JobBuffer): void {
    this.free.push(buffer);
  }
}

/** What to transfer with a message that has this buffer. */
export function transferList(buffer: JobBuffer): ArrayBuffer[] {
  return buffer instanceof ArrayBuffer ? [buffer] : [];
}

export const WORD_SIZE = 8;
/** Small enough to stay in the processor's cache. */
const SCRATCH_SIZE = 1 << 14;
let scratch: Uint8Array | undefined;

/**
 * `target.set(source, at)`, where either may be in a job buffer. V8 copies shared memory a byte at a
 * time unless both sides are aligned alike. Two copies by way of an array that is are much faster.
 */
export function copyBytes(source: Uint8Array, target: Uint8Array, at = 0): void {
  const targetOffset = target.byteOffset + at;
  const isAlike = (source.byteOffset - targetOffset) % WORD_SIZE === 0;
  if (isAlike || source.length < SCRATCH_SIZE || isShared(source) === isShared(target)) {
    return target.set(source, at);
  }
  scratch ??= new Uint8Array(SCRATCH_SIZE + WORD_SIZE);
  const shift = (isShared(source) ? source.byteOffset : targetOffset) % WORD_SIZE;
  for (let done = 0; done < source.length; done += SCRATCH_SIZE) {
    const part = source.subarray(done, done + SCRATCH_SIZE);
    scratch.set(part, shift);
    target.set(scratch.subarray(shift, shift + part.length), at + done);
  }
}
