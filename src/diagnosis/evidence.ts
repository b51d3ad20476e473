// What a decoder and its input show of a failure's cause, for the error's message.

import type { Fault } from '../support/fault.js';
import type { DecoderFormat } from '../support/types.js';

/** A stream, and where in the input it starts. */
export interface FoundStream {
  readonly format: 'gzip' | 'zlib';
  readonly offset: number;
}

export interface Evidence {
  readonly format: DecoderFormat | undefined;
  /** The input's first bytes, if it may be in another format altogether. */
  readonly sample: Uint8Array;
  /** What the inflater made of it, which a verdict on the format may have replaced. */
  readonly dataFault: Fault | undefined;
  /** One that is behind a prefix, or follows the damage or the end. */
  otherStream: FoundStream | undefined;
}
