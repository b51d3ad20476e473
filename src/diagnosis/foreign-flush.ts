// The second argument of pako's and fflate's `push`, which flushes the stream or ends it.

import { refuseCallback } from './foreign-arguments.js';

export type ChunkMethod = 'push' | 'write';

/** zlib's numbers for its flushes. */
const enum ZlibFlush {
  First = 1,
  Finish = 4,
  Last = 6,
}

/** Reads what one stream is given after each chunk. */
export class FlushArguments {
  /** What the next number is if the numbers are indexes, as from `Array.from(chunks, push)`. */
  private nextIndex = 0;

  /** What `extra` asks for, if anything. */
  read(method: ChunkMethod, extra: readonly unknown[]): 'flush' | 'finish' | undefined {
    if (!extra.length) return undefined;
    refuseCallback(method, ...extra);
    const [flush, collection] = extra;
    // `forEach` and `map` pass an index or a key, and the collection after it.
    if (collection !== undefined && flush !== true) return undefined;
    if (flush === true || flush === 'finish') return 'finish';
    if (['block', 'partial', 'sync', 'full'].includes(flush as string)) return 'flush';
    if (typeof flush !== 'number') return undefined;
    if (flush === 0 || flush === this.nextIndex) {
      this.nextIndex = flush + 1;
      return undefined;
    }
    if (flush === ZlibFlush.Finish) return 'finish';
    return flush >= ZlibFlush.First && flush <= ZlibFlush.Last ? 'flush' : undefined;
  }
}

export function flushAdvice(method: ChunkMethod): string {
  return method === 'push'
    ? "push() takes a flush by its name: to end the stream, pass the last chunk to finish(chunk); to flush it, call push(chunk, 'sync')."
    : 'write() takes only a chunk: to end the stream, call close(); to flush it, call flush().';
}
