// 'zflate/workers' for React Native and edge runtimes, which have no workers, and cannot load the way
// that the other entry points find theirs. The calling thread does the work, in slices.

import { workerApi } from './api.js';

export const { compressAsync, compressChunks, decompressAsync, decompressChunks } =
  /* @__PURE__ */ workerApi({
    createWorker() {
      throw new Error('This platform has no workers.');
    },
    cores: () => 1,
  });
