// Where one call keeps its output. It uses its arrays again, since fresh memory is slow to fill.

import { copyBytes, type JobBuffer, type JobBuffers } from '../pool/job-buffers.js';

/** Sizes are rounded up to this, so that an array serves again for a slightly longer result. */
const GRAIN = 1 << 16;

export class OutputBuffers {
  private readonly borrowed = new Set<JobBuffer>();
  private readonly spares: ArrayBufferLike[] = [];
  private closed = false;

  /** No job buffer is borrowed while `maxLent` are with calls, this one or others. */
  constructor(
    private readonly jobBuffers: JobBuffers,
    private readonly maxLent: number,
  ) {}

  /** An array of this length, with any contents. */
  take(length: number): Uint8Array {
    const spare = this.spares.pop();
    if (spare && spare.byteLength >= length) return new Uint8Array(spare, 0, length);
    const size = length < GRAIN ? length : Math.ceil(length / GRAIN) * GRAIN;
    return new Uint8Array(new ArrayBuffer(size), 0, length);
  }

  copy(bytes: Uint8Array): Uint8Array {
    const copy = this.take(bytes.length);
    copyBytes(bytes, copy);
    return copy;
  }

  /** Takes over a worker's output. It stays in its buffer, unless slow consumers hold too many. */
  keep(buffer: JobBuffer, length: number): Uint8Array {
    const output = new Uint8Array(buffer, 0, length);
    if (this.closed || this.jobBuffers.lent >= this.maxLent) {
      const copy = this.copy(output);
      this.jobBuffers.giveBack(buffer);
      return copy;
    }
    this.jobBuffers.lent++;
    this.borrowed.add(buffer);
    return output;
  }

  /** Takes back any view of an array that came from here. */
  giveBack({ buffer }: Uint8Array): void {
    if (this.borrowed.has(buffer)) this.returnToPool(buffer);
    else if (!this.closed) this.spares.push(buffer);
  }

  /** Takes back all of them. None may be read after this. */
  close(): void {
    this.closed = true;
    for (const buffer of this.borrowed) this.returnToPool(buffer);
  }

  private returnToPool(buffer: JobBuffer): void {
    this.borrowed.delete(buffer);
    this.jobBuffers.lent--;
    this.jobBuffers.giveBack(buffer);
  }
}
