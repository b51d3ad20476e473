// The second argument of pako's and fflate's `push`, which flushes the stream or ends it.

import { refuseCallback } from './foreign-arguments.js';

/** zlib's numbers for its flushes. */
const enum ZlibFlush {
  First = 1,
  Finish = 4,
  Last = 6,
}

export type ForeignFlush = 'flush' | 'finish' | undefined;

/** What one stream keeps between its chunks. */
export interface PushCount {
  /** What the next number is if the numbers are indexes, as from `Array.from(chunks, push)`. */
  nextIndex: number;
}

/** What `true` or a number after a chunk asks for, if anything. */
export function foreignFlush(count: PushCount, extra: readonly unknown[]): ForeignFlush {
  if (!extra.length) return undefined;
  refuseCallback('push', ...extra);
  const [flush, collection] = extra;
  if (flush === true) return 'finish';
  // `forEach` and `map` pass an index or a key, and the collection after it.
  if (typeof flush !== 'number' || collection !== undefined) return undefined;
  if (flush === 0 || flush === count.nextIndex) {
    count.nextIndex = flush + 1;
    return undefined;
  }
  if (flush === ZlibFlush.Finish) return 'finish';
  return flush >= ZlibFlush.First && flush <= ZlibFlush.Last ? 'flush' : undefined;
}
