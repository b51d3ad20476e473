// 'zflate/workers' for React Native, which has no workers, and whose engine cannot parse the way
// that the other entry points find theirs. The calling thread does the work, in slices.

import { workerApi } from './api.js';

export const { compressAsync, compressChunks, decompressAsync, decompressChunks } =
  /* @__PURE__ */ workerApi({
    createWorker() {
      throw new Error('this platform has no workers');
    },
    cores: () => 0,
  });
