// How the command uses several cores. Its own thread is one of them, and begins at once.

import type { Platform } from '../workers/call/runner.js';
import { nodePlatform } from '../workers/platform-node.js';
import type { Source } from './source.js';

export interface Threads {
  readonly platform: Platform;
  readonly workers: number;
}

/**
 * A worker has to start and to compile its code, which takes `minInput` bytes to repay. While half of
 * the machine is idle, that slows no other thread down, and a quarter of those bytes will do.
 */
export function threadsFor({ size }: Source, cores: number | undefined, minInput: number): Threads {
  const workersFor = (length: number): number => {
    if (length <= minInput / 4) return 0;
    const available = nodePlatform.cores();
    const suitable = length < minInput ? Math.ceil(available / 2) : Infinity;
    return Math.min(cores ?? available, suitable) - 1;
  };
  // A file's size is known at once, and a pipe's shows as it is read.
  const workers = workersFor(size ?? Infinity);
  return {
    platform: {
      ...nodePlatform,
      isDedicated: true,
      workersFor: size === undefined ? workersFor : () => workers,
    },
    workers,
  };
}
