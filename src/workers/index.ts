// 'zflate/workers' for the web. Its declarations serve the other entry points too.

import { workerApi, type WorkerApi } from './api.js';
import { createForeignWorker, isForeign } from './pool/foreign-worker.js';

export type { Progress, WorkerOptions } from './api.js';

const api = /* @__PURE__ */ workerApi({
  createWorker() {
    if (typeof Worker !== 'function') throw new Error('This platform has no workers.');
    if (isForeign(import.meta.url)) return createForeignWorker('./worker-web.js', import.meta.url);
    // Bundlers find the worker's file by exactly this form.
    return new Worker(new URL('./worker-web.js', import.meta.url), { type: 'module' });
  },
  cores: () => globalThis.navigator?.hardwareConcurrency || 1,
});

/**
 * Compresses on a pool of workers, to one ordinary stream whose bytes do not depend on their number.
 * `input` is never detached, and must not change until the promise settles.
 */
export const compressAsync: WorkerApi['compressAsync'] = api.compressAsync;

/** As {@link compressAsync}, from a source to chunks. It reads only two segments a worker ahead. */
export const compressChunks: WorkerApi['compressChunks'] = api.compressChunks;

/**
 * Decompresses on all workers if the input is BGZF or has an `index`, and otherwise on one. The
 * result is always that of one thread. Rejects with a `ZflateError` on bad data.
 */
export const decompressAsync: WorkerApi['decompressAsync'] = api.decompressAsync;

/** As {@link decompressAsync}, from a source to chunks, in memory that does not grow with the file. */
export const decompressChunks: WorkerApi['decompressChunks'] = api.decompressChunks;
