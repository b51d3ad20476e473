// pako/lib/inflate and pako/dist/pako_inflate.js: the decompressing half alone.

import { constants } from './constants.js';
import { Inflate } from './inflate.js';
import { inflate, inflateRaw } from './inflate-functions.js';

export { constants, Inflate, inflate, inflateRaw, inflate as ungzip };
export default { constants, Inflate, inflate, inflateRaw, ungzip: inflate };
