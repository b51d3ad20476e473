// 'zflate/workers' for Node, Bun and Deno.

import { workerApi } from './api.js';
import { nodePlatform } from './platform-node.js';

export const { compressAsync, compressChunks, decompressAsync, decompressChunks } =
  /* @__PURE__ */ workerApi(nodePlatform);
