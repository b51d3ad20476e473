// 'zflate/workers' for Node, Bun and Deno.

import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { workerApi } from './api.js';

export const { compressAsync, compressChunks, decompressAsync } = /* @__PURE__ */ workerApi({
  // The parent's flags may not suit a worker: with --input-type, for one, it cannot start.
  createWorker: () => new Worker(new URL('./worker-node.js', import.meta.url), { execArgv: [] }),
  cores: availableParallelism,
});
