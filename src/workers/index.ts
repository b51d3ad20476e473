// 'zflate/workers' for the web. Its declarations serve index-node.ts too.

import { workerApi, type WorkerApi } from './api.js';

export type { Progress, WorkerOptions } from './api.js';

const api = /* @__PURE__ */ workerApi({
  // Bundlers find the worker's file by exactly this form.
  createWorker: () => new Worker(new URL('./worker-web.js', import.meta.url), { type: 'module' }),
  cores: () => globalThis.navigator?.hardwareConcurrency || 1,
});

/**
 * Compresses on a pool of workers, to one ordinary stream whose bytes do not depend on their number.
 * `input` is never detached, and must not change until the promise settles.
 */
export const compressAsync: WorkerApi['compressAsync'] = api.compressAsync;

/** As {@link compressAsync}, from a source to chunks. It reads only two segments a worker ahead. */
export const compressChunks: WorkerApi['compressChunks'] = api.compressChunks;

/** Decompresses on a worker. Rejects with a `ZflateError` on bad data. */
export const decompressAsync: WorkerApi['decompressAsync'] = api.decompressAsync;
