// The one way to read a source that takes time. `test/helpers/source-manners.js` has its rules.

import { Borrowed } from '../support/borrowed.js';
import { EMPTY } from '../support/bytes.js';
import { ignore } from '../support/progress.js';
import { TimeSlice } from '../support/scheduler.js';
import { type AsyncSource, type ChunkResult, type Chunks, openAsyncSource } from './sources.js';

/** Reads a source's chunks, one at a time. It can be closed at any moment, even if the source is stuck. */
export class SourceReader {
  private readonly chunks: Chunks<ChunkResult | Promise<ChunkResult>>;
  private closed: { reason: unknown } | undefined;
  /** Rejects the wait for a chunk, while there is one. */
  private interrupt: ((reason: unknown) => void) | undefined;

  /** Throws a `TypeError` for what is no source. It locks a stream, so check other arguments first. */
  constructor(source: AsyncSource) {
    this.chunks = openAsyncSource(source);
  }

  /**
   * The next chunk, which is not yet checked. The source may reuse it at the next call, and may
   * detach it at any time: copy it at once, or keep it as `Borrowed`.
   */
  next(): Promise<ChunkResult> {
    if (this.closed) return Promise.reject(this.closed.reason);
    return new Promise<ChunkResult>((resolve, reject) => {
      this.interrupt = reject;
      Promise.resolve(this.chunks.next()).then(resolve, reject);
    }).finally(() => (this.interrupt = undefined));
  }

  /**
   * Makes the current `next` and all later ones reject with `reason`, and closes the source unless
   * `leaveOpen` is set. Only the first call counts.
   */
  async close(reason: unknown, leaveOpen?: boolean): Promise<void> {
    if (this.closed) return;
    this.closed = { reason };
    const { chunks, interrupt } = this;
    interrupt?.(reason);
    const closing = new Promise((resolve) => resolve(leaveOpen || chunks.return?.(reason)));
    chunks.release?.();
    // A generator that is stuck in `next` would keep its `return` waiting just as long.
    if (interrupt) closing.catch(ignore);
    else await closing;
  }
}

/** A {@link SourceReader} for those who copy the bytes, a limited number at a time. */
export class ByteReader {
  /** Whether the source has ended, and all its bytes have been read. */
  done = false;
  private readonly source: SourceReader;
  private readonly bytesOf: (chunk: unknown, isLast: boolean) => Uint8Array;
  private chunk = new Borrowed(EMPTY);
  private taken = 0;
  private hasSourceEnded = false;

  /** `bytesOf` checks a chunk and gives its bytes. At the end it gets an empty one, with `isLast`. */
  constructor(source: AsyncSource, bytesOf: (chunk: unknown, isLast: boolean) => Uint8Array) {
    this.source = new SourceReader(source);
    this.bytesOf = bytesOf;
  }

  /** Up to `maxLength` bytes, which last until the next call. There are none only at the end. */
  async read(maxLength = Infinity): Promise<Borrowed> {
    const timeSlice = new TimeSlice();
    while (this.taken === this.chunk.length && !this.hasSourceEnded) {
      // A source may give empty chunks for as long as it likes.
      if (timeSlice.isUsedUp) await timeSlice.renew();
      const { done, value } = await timeSlice.measure(() => this.source.next());
      this.hasSourceEnded = !!done;
      this.chunk = new Borrowed(this.bytesOf(done ? EMPTY : value, !!done));
      this.taken = 0;
    }
    const part = new Borrowed(this.chunk.view(this.taken, this.taken + maxLength));
    this.taken += part.length;
    this.done = this.hasSourceEnded && this.taken === this.chunk.length;
    return part;
  }

  /** Rejects a read that waits, and closes the source unless that has ended. It does not wait or fail. */
  close(reason?: unknown): void {
    this.source.close(reason, this.hasSourceEnded).catch(ignore);
  }
}
