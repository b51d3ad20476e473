import type { Mailbox, Mailboxes } from '../pool/job-buffers.js';

/** Sizes are rounded up to this, so that an array serves again for a slightly longer result. */
const GRAIN = 1 << 16;

/** Where one call keeps its output. It uses its arrays again, since fresh memory is slow to fill. */
export class Buffers {
  readonly #mailboxes: Mailboxes;
  readonly #maxLent: number;
  readonly #borrowed = new Set<Mailbox>();
  readonly #spares: ArrayBufferLike[] = [];
  #closed = false;

  /** No mailbox is borrowed while `maxLent` are with calls, this one or others. */
  constructor(mailboxes: Mailboxes, maxLent: number) {
    this.#mailboxes = mailboxes;
    this.#maxLent = maxLent;
  }

  /** An array of this length, with any contents. */
  take(length: number): Uint8Array {
    const spare = this.#spares.pop();
    if (spare && spare.byteLength >= length) return new Uint8Array(spare, 0, length);
    const size = length < GRAIN ? length : Math.ceil(length / GRAIN) * GRAIN;
    return new Uint8Array(new ArrayBuffer(size), 0, length);
  }

  copy(bytes: Uint8Array): Uint8Array {
    const copy = this.take(bytes.length);
    copy.set(bytes);
    return copy;
  }

  /** Takes over a worker's output. It stays in its mailbox, unless slow consumers hold too many. */
  keep(mailbox: Mailbox, length: number): Uint8Array {
    const output = new Uint8Array(mailbox, 0, length);
    if (this.#closed || this.#mailboxes.lent >= this.#maxLent) {
      const copy = this.copy(output);
      this.#mailboxes.giveBack(mailbox);
      return copy;
    }
    this.#mailboxes.lent++;
    this.#borrowed.add(mailbox);
    return output;
  }

  /** Takes back any view of an array that came from here. */
  giveBack({ buffer }: Uint8Array): void {
    if (this.#borrowed.has(buffer)) this.#repay(buffer);
    else if (!this.#closed) this.#spares.push(buffer);
  }

  /** Takes back all of them. None may be read after this. */
  close(): void {
    this.#closed = true;
    for (const mailbox of this.#borrowed) this.#repay(mailbox);
  }

  #repay(mailbox: Mailbox): void {
    this.#borrowed.delete(mailbox);
    this.#mailboxes.lent--;
    this.#mailboxes.giveBack(mailbox);
  }
}
