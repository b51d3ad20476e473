// How the command uses several cores. Its own thread is one of them, and begins at once.

import type { Platform } from '../workers/call/runner.js';
import { nodePlatform } from '../workers/platform-node.js';
import type { Source } from './source.js';

export interface Threads {
  readonly platform: Platform;
  readonly workers: number;
}

/**
 * A worker has to start and to compile its code, which slows the other threads down. It takes
 * `minInput` bytes to repay that. A file's size is known at once, and a pipe's shows as it is read.
 */
export function threadsFor({ size }: Source, cores: number | undefined, minInput: number): Threads {
  const isSmall = size !== undefined && size < minInput;
  return {
    platform: { ...nodePlatform, isDedicated: true, minInput: size === undefined ? minInput : 0 },
    workers: isSmall ? 0 : (cores ?? nodePlatform.cores()) - 1,
  };
}
