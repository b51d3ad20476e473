// A `WritableStream` queues its chunks, and hands each to its sink only later, by when the caller
// may have reused or transferred it. But it asks for each chunk's `size` within the call of `write`.

import { isShared, viewBytes } from '../support/bytes.js';

/** A chunk's bytes as they were when it was written, or why it has none. */
export type Arrival = { readonly bytes: Uint8Array } | { readonly refusal: unknown };

interface Entry {
  readonly chunk: unknown;
  readonly arrival: Arrival;
  /** To be called once it has left the queue. */
  readonly waiters: (() => void)[];
  next?: Entry;
}

/** Copies of the chunks that are in a `WritableStream`'s queue. */
export class Arrivals {
  private first: Entry | undefined;
  private last: Entry | undefined;
  private closed = false;

  /** For the stream's `size`. */
  add(chunk: unknown): void {
    if (this.closed) return;
    const entry: Entry = { chunk, arrival: copyOf(chunk), waiters: [] };
    if (this.last) this.last.next = entry;
    else this.first = entry;
    this.last = entry;
  }

  /** For the sink's `write`. An engine that did not ask for the size gets its copy now. */
  take(chunk: unknown): Arrival {
    const entry = this.first;
    if (!entry || entry.chunk !== chunk) return copyOf(chunk);
    this.remove(entry);
    return entry.arrival;
  }

  /** Resolves when all the chunks that are here now have been taken, or never will be. */
  async taken(): Promise<void> {
    const { last } = this;
    if (last) await new Promise<void>((resolve) => last.waiters.push(resolve));
  }

  /** Says that no more will be taken. */
  close(): void {
    this.closed = true;
    while (this.first) this.remove(this.first);
  }

  private remove(first: Entry): void {
    this.first = first.next;
    if (!first.next) this.last = undefined;
    for (const waiter of first.waiters) waiter();
  }
}

function copyOf(chunk: unknown): Arrival {
  try {
    const bytes = viewBytes('chunk', chunk);
    if (!isShared(bytes)) return { bytes: bytes.slice() };
    throw new TypeError(
      'chunk must not be in shared memory, by the Compression Standard: write a copy of it.',
    );
  } catch (refusal) {
    return { refusal };
  }
}
