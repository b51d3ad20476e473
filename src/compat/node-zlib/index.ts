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
  const listed = addReadOnly({ ...api }, { codes, constants }, { enumerable: true });
  return addReadOnly(listed, constants, { enumerable: false });
}

/** All the named exports in one object. */
const zlib: Module = /* @__PURE__ */ createModule();
export default zlib;
