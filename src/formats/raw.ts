// Raw DEFLATE, as a wrapper that adds nothing.

import { refuse } from '../arguments.js';
import { EMPTY } from '../bytes.js';
import { prime } from '../inflate/inflater.js';
import type { Unwrapper, Wrap } from './framing.js';

export const wrapRaw: Wrap = ({ header }) => {
  if (header) refuse('header', 'for gzip');
  return { header: EMPTY };
};

export const rawUnwrapper: Unwrapper = {
  format: 'raw',
  /** Gives the inflater any bytes that it took to see that there is no header. */
  readHeader(stream) {
    for (const byte of stream.frame) prime(stream.inflater, byte, 8);
  },
};
