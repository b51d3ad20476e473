// Under the fake timers of node:test, node:zlib still calls back, and so must zflate. The argument
// says whether zflate is loaded before or after they are turned on.

import { mock } from 'node:test';
import { promisify } from 'node:util';

if (process.argv[2] === 'after') mock.timers.enable();
const { checkAll } = await import('./checks.js');
const zlib = await import('zflate/node-zlib');
const { createDecompressStream } = await import('zflate/node');
if (process.argv[2] === 'before') mock.timers.enable();

const data = Buffer.alloc(30e6, 'the tide rises');
const packed = await promisify(zlib.gzip)(data);
for (const stream of [zlib.createGunzip(), createDecompressStream('gzip')])
  console.log(data.equals(Buffer.concat(await stream.end(packed).toArray())));
console.log(await checkAll());
