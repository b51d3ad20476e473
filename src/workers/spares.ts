import type { Bytes } from '../types.js';

/** Sizes are rounded up to this, so that an array serves again for a slightly longer result. */
const GRAIN = 1 << 16;

/** Arrays that one call uses again and again. Fresh memory costs ten times as much to fill. */
export class Spares {
  readonly #buffers: ArrayBuffer[] = [];

  /** An array of this length, with any contents. */
  take(length: number): Bytes {
    const spare = this.#buffers.pop();
    if (spare && spare.byteLength >= length) return new Uint8Array(spare, 0, length);
    const size = length < GRAIN ? length : Math.ceil(length / GRAIN) * GRAIN;
    return new Uint8Array(new ArrayBuffer(size), 0, length);
  }

  copy(bytes: Uint8Array): Bytes {
    const copy = this.take(bytes.length);
    copy.set(bytes);
    return copy;
  }

  /** Takes back any view of an array that came from here. */
  giveBack(bytes: Bytes): void {
    this.#buffers.push(bytes.buffer);
  }
}
