// Runs a decoder over a whole input, for the calls that return one array.

import type { Failure } from '../diagnosis/failure.js';
import type { Unwrapper } from '../formats/framing.js';
import { Limit } from '../step/stepper.js';
import { type Cursor, cursorOver } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import { Gatherer } from '../support/gatherer.js';
import type { Bytes, DecoderFormat } from '../support/types.js';
import { Decoder } from './decoder.js';
import type { DecompressSettings } from './options.js';
import { isBelievable, statedSize } from './size-hint.js';
import type { StreamDecoder } from './stream-decoder.js';

/** All the output, as far as the data is sound, in an array of its own. */
export function decodeWhole(decoder: Decoder | StreamDecoder, input: Cursor): Bytes {
  const bytes = input.content;
  const gatherer = new Gatherer();
  const limit = decoder.settings.maxOutputLength ?? Limit.Default;
  let stated: number | undefined;
  for (;;) {
    const piece = decoder.step(input, Infinity, FlushMode.Finish, limit);
    if (decoder.spent) return gatherer.finish(piece);
    stated ??= decoder.format === 'gzip' ? statedSize(bytes) : 0;
    if (stated && isBelievable(stated, decoder, bytes.length, limit)) {
      gatherer.expect(stated);
      stated = 0;
    }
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
  const data = decodeWhole(decoder, cursorOver(bytes));
  return { data, bytesRead: decoder.totalIn, format: decoder.format, failure: decoder.failure };
}
