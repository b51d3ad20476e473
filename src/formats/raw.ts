// Raw DEFLATE and Deflate64, as wrappers that add nothing.

import { DEFLATE64 } from '../inflate/variant.js';
import { refuse } from '../support/arguments.js';
import { EMPTY } from '../support/bytes.js';
import type { Wrap } from './framing.js';
import type { Unwrapper } from './unwrapper.js';

export const wrapRaw: Wrap = ({ header }) => {
  if (header) refuse('header', 'left out, since raw DEFLATE has none. Use gzip to store one');
  return { header: EMPTY };
};

export const rawUnwrapper: Unwrapper = { format: 'raw', readHeader: () => true };

export const deflate64Unwrapper: Unwrapper = {
  format: 'deflate64',
  variant: DEFLATE64,
  readHeader: () => true,
};
