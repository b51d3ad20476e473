// Raw DEFLATE, as a wrapper that adds nothing.

import { refuse } from '../support/arguments.js';
import { EMPTY } from '../support/bytes.js';
import type { Unwrapper, Wrap } from './framing.js';

export const wrapRaw: Wrap = ({ header }) => {
  if (header) refuse('header', 'left out, since raw DEFLATE has none. Use gzip to store one');
  return { header: EMPTY };
};

export const rawUnwrapper: Unwrapper = { format: 'raw', readHeader: () => true };
