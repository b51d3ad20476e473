// pako/lib/deflate and pako/dist/pako_deflate.js: the compressing half alone.

import { constants } from './constants.js';
import { deflate, Deflate, deflateRaw, gzip } from './deflate.js';

export { constants, Deflate, deflate, deflateRaw, gzip };
export default { constants, Deflate, deflate, deflateRaw, gzip };
