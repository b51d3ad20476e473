// How Node, Bun and Deno start a worker, and how many.

import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Platform } from './call/runner.js';
import { checkMemory, CODE_RANGE_MB, cpuQuota } from './limits-node.js';

let quota: number | undefined;

export const nodePlatform: Platform = {
  createWorker: () =>
    new Worker(new URL('./worker-node.js', import.meta.url), {
      // The parent's flags may not suit a worker: with --input-type, for one, it cannot start.
      execArgv: [],
      resourceLimits: { codeRangeSizeMb: CODE_RANGE_MB },
    }),
  cores: () => Math.min(availableParallelism(), (quota ??= cpuQuota())),
  checkRoom: checkMemory,
};
