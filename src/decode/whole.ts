// Runs a decoder over a whole input, for the calls that return one array.

import type { Failure } from '../diagnosis/failure.js';
import type { Unwrapper } from '../formats/unwrapper.js';
import { Limit } from '../step/stepper.js';
import { type Cursor, cursorOver } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import { Gatherer } from '../support/gatherer.js';
import type { Bytes, DecoderFormat } from '../support/types.js';
import { Decoder } from './decoder.js';
import type { DecompressSettings } from './options.js';
import { lastStatedSize, sizeHint, type SizeHint } from './size-hint.js';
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

/** What {@link decodeWholeWith} found. */
export interface WholeResult {
  readonly data: Bytes;
  readonly bytesRead: number;
  readonly format: DecoderFormat | undefined;
  readonly failure: Failure | undefined;
}

/** One stream or gzip member, for a layer that has its own rules for headers and words for faults. */
export function decodeWholeWith(
  unwrapper: Unwrapper,
  bytes: Uint8Array,
  settings: DecompressSettings,
): WholeResult {
  const decoder = new Decoder(unwrapper, settings);
  const data = decodeWhole(decoder, cursorOver(bytes), sizeHint(bytes, lastStatedSize));
  const { totalIn: bytesRead, failure } = decoder;
  return { data, bytesRead, format: decoder.unwrapper.format, failure };
}
