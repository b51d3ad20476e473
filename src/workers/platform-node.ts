// How Node, Bun and Deno start a worker, and how many.

import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Platform } from './call/runner.js';
import { checkMemory, cpuQuota } from './limits-node.js';

/**
 * A worker has little compiled code, and its objects are few and short-lived. V8's defaults would
 * reserve several times as much, which counts against `ulimit -v`.
 */
const RESOURCE_LIMITS = { codeRangeSizeMb: 32, maxYoungGenerationSizeMb: 6 };

let quota: number | undefined;

export const nodePlatform: Platform = {
  createWorker: () =>
    new Worker(new URL('./worker-node.js', import.meta.url), {
      // The parent's flags may not suit a worker: with --input-type, for one, it cannot start.
      execArgv: [],
      resourceLimits: RESOURCE_LIMITS,
    }),
  cores: () => Math.min(availableParallelism(), (quota ??= cpuQuota())),
  checkRoom: checkMemory,
};
