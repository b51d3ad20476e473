import { Gatherer } from '../../support/gatherer.js';
import type { Bytes } from '../../support/types.js';
import type { WholeBacklog } from '../call/backlog.js';
import { copyMail } from '../pool/job-buffers.js';

/**
 * Joins pieces of output into one array. If its size is as expected, each byte is copied once and no
 * other memory is needed. A wrong expectation costs only time.
 */
export class Assembly {
  readonly #array: Bytes;
  #length = 0;
  /** Takes over if more comes than was expected. */
  #overflow: Gatherer | undefined;
  /** Input that lies at the end of the array. */
  #guest: WholeBacklog | undefined;

  constructor(expected: number) {
    try {
      this.#array = new Uint8Array(expected);
    } catch {
      // The true size may be one that there is memory for.
      this.#array = new Uint8Array(0);
    }
  }

  /**
   * Makes `input` a copy of itself. The first write to fresh memory is slow, and takes one thread,
   * so the copy goes where the output will be last to arrive.
   */
  copyInput(input: WholeBacklog): void {
    const free = this.#array.length - input.heldLength;
    if (free > 0) this.#guest = input;
    input.moveTo(free > 0 ? this.#array.subarray(free) : new Uint8Array(input.heldLength));
  }

  add(piece: Uint8Array): void {
    const array = this.#array;
    const end = this.#length + piece.length;
    if (this.#guest && end > array.length - this.#guest.heldLength) {
      this.#guest.moveTo(new Uint8Array(this.#guest.heldLength));
      this.#guest = undefined;
    }
    if (end > array.length && !this.#overflow) {
      this.#overflow = new Gatherer();
      this.#overflow.add(array.subarray(0, this.#length));
    }
    if (this.#overflow) this.#overflow.add(piece);
    else copyMail(piece, array, this.#length);
    this.#length = end;
  }

  /** The pieces, as an array that has a buffer of exactly its length to itself. */
  finish(): Bytes {
    if (this.#overflow) return this.#overflow.finish();
    return this.#length === this.#array.length ? this.#array : this.#array.slice(0, this.#length);
  }
}
