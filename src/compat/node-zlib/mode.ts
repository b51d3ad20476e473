// What `compressing.ts` and `decompressing.ts` supply for each class.

import type { Handle } from './handle.js';
import type { Purpose, Settings } from './options.js';

/** What sets one of the seven classes, and its functions, apart from the others. */
export interface Mode extends Purpose {
  createHandle(settings: Settings): Handle;
  /**
   * Converts all of `input` with one of the core's functions, which is quicker than a stream.
   * Nothing if the data is bad or the case unusual: a stream then gives Node's exact answer.
   */
  tryWhole(input: Uint8Array, settings: Settings): Uint8Array | undefined;
}
