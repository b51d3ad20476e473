import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Platform } from './call/runner.js';

export const nodePlatform: Platform = {
  // The parent's flags may not suit a worker: with --input-type, for one, it cannot start.
  createWorker: () => new Worker(new URL('./worker-node.js', import.meta.url), { execArgv: [] }),
  cores: availableParallelism,
};
