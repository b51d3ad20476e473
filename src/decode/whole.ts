// Runs a decoder over a whole input, for the calls that return one array.

import type { Cursor } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import { Gatherer } from '../support/gatherer.js';
import { Limit } from '../support/stepper.js';
import type { Bytes } from '../support/types.js';
import type { Decoder } from './decoder.js';
import type { SizeHint } from './size-hint.js';
import type { StreamDecoder } from './stream-decoder.js';

/** All the output, as far as the data is sound, in an array of its own. */
export function decodeWhole(
  decoder: Decoder | StreamDecoder,
  input: Cursor,
  hint?: SizeHint,
): Bytes {
  const gatherer = new Gatherer();
  const limit = decoder.settings.maxOutputLength ?? Limit.Default;
  for (;;) {
    const piece = decoder.step(input, Infinity, FlushMode.Finish, limit);
    if (decoder.spent) return gatherer.finish(piece);
    hint?.(gatherer, decoder, limit);
    gatherer.add(piece);
  }
}
