// The input that has arrived and is still needed. Positions count from the start of the input.

import type { BlobLike } from '../../streams/blob.js';
import { ByteReader } from '../../streams/source-reader.js';
import type { AsyncSource, ReadableStreamLike } from '../../streams/sources.js';
import { Borrowed } from '../../support/borrowed.js';
import { EMPTY } from '../../support/bytes.js';

/** The parts of a `Blob` or `File` that are used. */
export type BlobInput =
  BlobLike | { stream(): ReadableStreamLike; arrayBuffer(): Promise<ArrayBufferLike> };

/** A chunk up to this size is taken whole, even if less was asked for. */
const WHOLE_CHUNK = 1 << 20;

export class Backlog {
  /** How far the input has arrived, and whether that is all of it. */
  end: number;
  complete: boolean;
  /** Called whenever `end` or `complete` has changed. */
  onArrival = (): void => {};

  private held: Borrowed;
  /** The positions of the first byte that is held, and of the first that is still needed. */
  private origin = 0;
  private start = 0;

  private requested = 0;
  private isReading = false;
  private failure: { reason: unknown } | undefined;
  private wake = (): void => {};

  private constructor(
    bytes: Uint8Array,
    private readonly reader?: ByteReader,
  ) {
    this.held = new Borrowed(bytes);
    this.end = bytes.length;
    this.complete = !reader;
  }

  /** Input that is all there from the start. It stays the caller's array until `copyInput`. */
  static of(bytes: Uint8Array): Backlog {
    return new Backlog(bytes);
  }

  /** Input from a source. `bytesOf` checks each chunk, which is copied before the next is asked for. */
  static from(
    source: AsyncSource,
    bytesOf: (chunk: unknown, isLast: boolean) => Uint8Array,
  ): Backlog {
    return new Backlog(EMPTY, new ByteReader(source, bytesOf));
  }

  /** A view to be used at once. Throws a `TypeError` if the caller's array has been detached. */
  view(from: number, to = this.end): Uint8Array {
    return this.held.view(from - this.origin, to - this.origin);
  }

  /** Lets go of the caller's array, and returns the copy that takes its place. */
  copyInput(): Uint8Array {
    const copy = new Uint8Array(this.end - this.start);
    this.moveTo(copy);
    return copy;
  }

  /** Reads on in the background, until `end` has reached `position`. */
  request(position: number): void {
    this.requested = Math.max(this.requested, position);
    if (this.reader && !this.isReading) void this.read(this.reader);
  }

  /** Resolves when `end` or `complete` has changed. Rejects if the source has failed. */
  async more(): Promise<void> {
    const { end } = this;
    if (!this.failure && !this.complete) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        this.request(end + 1);
      });
    }
    // What came before a failure is dealt with first.
    if (this.failure && this.end === end) throw this.failure.reason;
  }

  /** Says that nothing before `position` is needed any more. */
  release(position: number): void {
    this.start = Math.max(this.start, position);
  }

  /** Closes the source, if it has not ended. */
  close(reason?: unknown): void {
    this.reader?.close(reason);
    this.failure ??= { reason };
  }

  private async read(reader: ByteReader): Promise<void> {
    this.isReading = true;
    try {
      while (this.end < this.requested && !this.complete && !this.failure) {
        const part = await reader.read(Math.max(this.requested - this.end, WHOLE_CHUNK));
        if (this.failure) break;
        this.append(part.view(0));
        this.complete = reader.done;
        this.onArrival();
        this.wake();
      }
    } catch (reason) {
      this.failure = { reason };
      this.wake();
    }
    this.isReading = false;
  }

  private append(bytes: Uint8Array): void {
    const { held } = this;
    if (this.end + bytes.length > this.origin + held.length) {
      // With half of the array left free, each byte is moved once on average at the most.
      const needed = 2 * (this.end - this.start + bytes.length);
      const fits = needed <= held.length;
      this.moveTo(fits ? held.view(0) : new Uint8Array(Math.max(needed, 2 * held.length)));
    }
    this.view(this.end, this.end + bytes.length).set(bytes);
    this.end += bytes.length;
  }

  private moveTo(array: Uint8Array): void {
    array.set(this.view(this.start));
    this.held = new Borrowed(array);
    this.origin = this.start;
  }
}
