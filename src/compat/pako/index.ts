import * as api from './api.js';

export * from './api.js';
export type { DeflateOptions, InflateOptions } from './options.js';

/** A `Z_…` return code. */
export type Z_CallStatus = number;
/** A `Z_…` flush mode. */
export type Z_FlushMode = number;
/** A `Z_…` strategy. */
export type Z_Strategy = number;

/** All the named exports in one object, as in pako 2. */
const pako: typeof api = api;
export default pako;
