// `zflate/node-zlib`: the named exports of `node:zlib`, and its default export.

import * as api from './api.js';
import { addReadOnly, codes, constants } from './tables.js';

export * from './api.js';
export * from './constants.js';
export { codes, constants };
export type { CompressCallback, InputType } from './define.js';
export type { ZlibOptions } from './options.js';
export type { Zlib } from './stream.js';

type Module = typeof api & typeof constants & { codes: typeof codes; constants: typeof constants };

/** As in Node, a program may replace a function here, and the single constants are not listed. */
function createModule(): Module {
  // With `{ ...api }` here, a bundler would keep all of it for a program that imports one name.
  const functions: typeof api = {
    Deflate: api.Deflate,
    createDeflate: api.createDeflate,
    deflate: api.deflate,
    deflateSync: api.deflateSync,
    Inflate: api.Inflate,
    createInflate: api.createInflate,
    inflate: api.inflate,
    inflateSync: api.inflateSync,
    Gzip: api.Gzip,
    createGzip: api.createGzip,
    gzip: api.gzip,
    gzipSync: api.gzipSync,
    Gunzip: api.Gunzip,
    createGunzip: api.createGunzip,
    gunzip: api.gunzip,
    gunzipSync: api.gunzipSync,
    DeflateRaw: api.DeflateRaw,
    createDeflateRaw: api.createDeflateRaw,
    deflateRaw: api.deflateRaw,
    deflateRawSync: api.deflateRawSync,
    InflateRaw: api.InflateRaw,
    createInflateRaw: api.createInflateRaw,
    inflateRaw: api.inflateRaw,
    inflateRawSync: api.inflateRawSync,
    Unzip: api.Unzip,
    createUnzip: api.createUnzip,
    unzip: api.unzip,
    unzipSync: api.unzipSync,
    crc32: api.crc32,
  };
  const listed = addReadOnly(functions, { codes, constants }, { enumerable: true });
  return addReadOnly(listed, constants, { enumerable: false });
}

/** All the named exports in one object. */
const zlib: Module = /* @__PURE__ */ createModule();
export default zlib;
