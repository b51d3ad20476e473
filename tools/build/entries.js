// The package's entry points: each one's name in dist/, and its source.

export const LIBRARY = {
  index: 'src/index.ts',
  mini: 'src/mini/index.ts',
  web: 'src/web/index.ts',
  node: 'src/node/index.ts',
  seek: 'src/seek/index.ts',
  zlib: 'src/compat/zlib/index.ts',
  pako: 'src/compat/pako/index.ts',
  'pako-deflate': 'src/compat/pako/deflate-half.ts',
  'pako-inflate': 'src/compat/pako/inflate-half.ts',
  'node-zlib': 'src/compat/node-zlib/index.ts',
  workers: 'src/workers/index.ts',
  'workers-node': 'src/workers/index-node.ts',
  'workers-inline': 'src/workers/index-inline.ts',
  'worker-web': 'src/workers/worker-web.ts',
  'worker-node': 'src/workers/worker-node.ts',
};

/** It is only ever run, so it needs neither CommonJS nor declarations. */
export const COMMAND = { cli: 'src/cli/main.ts' };
