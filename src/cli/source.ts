// Reads the command's input in a way that can be given up at any moment.

import { readSomeAsync } from '../node/descriptor.js';
import { viewBytes } from '../support/bytes.js';
import { Backlog } from '../workers/call/backlog.js';
import { type Input, openStream } from './input.js';

/** Takes bytes, which must stay as they are until it resolves. */
export type Write = (bytes: Uint8Array) => Promise<void>;

const READ_SIZE = 1 << 20;

export class Source {
  readonly backlog: Backlog;
  /** The input's length, if it is a file. */
  readonly size: number | undefined;
  private reading: Promise<number> | undefined;

  /** Call `close` in every case. */
  constructor(input: Input, onProgress: (position: number, size: number | undefined) => void) {
    this.size = input.stats.isFile() ? Number(input.stats.size) : undefined;
    this.backlog = Backlog.from(openStream(input) ?? this.readChunks(input.fd), (chunk) => {
      onProgress(this.backlog.end, this.size);
      return viewBytes('chunk', chunk);
    });
  }

  /** The first bytes: at least `count`, unless the input ends before. */
  async peek(count: number): Promise<Uint8Array> {
    const { backlog } = this;
    while (backlog.end < count && !backlog.complete) await backlog.more();
    return backlog.view(0);
  }

  /** The input from `position` to its end. */
  async *chunksFrom(position: number): AsyncGenerator<Uint8Array, void, void> {
    const { backlog } = this;
    for (let at = position; at < backlog.end || !backlog.complete;) {
      if (at === backlog.end) await backlog.more();
      const chunk = backlog.view(at).slice();
      at += chunk.length;
      backlog.release(at);
      yield chunk;
    }
  }

  /** Resolves once the descriptor may be closed. */
  async close(): Promise<void> {
    this.backlog.close();
    await this.reading?.catch(() => {});
  }

  private async *readChunks(fd: number): AsyncGenerator<Uint8Array, void, void> {
    const buffer = new Uint8Array(READ_SIZE);
    for (let count; (count = await (this.reading = readSomeAsync(fd, buffer)));) {
      yield buffer.subarray(0, count);
    }
  }
}
