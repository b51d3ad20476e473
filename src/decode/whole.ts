// Runs a decoder over a whole input, for the calls that return one array.

import type { Failure } from '../diagnosis/failure.js';
import { readLittleEndian, type Unwrapper } from '../formats/framing.js';
import { Limit, type Steps } from '../step/stepper.js';
import { type Cursor, cursorOver } from '../support/bytes.js';
import { Deflate, FlushMode } from '../support/constants.js';
import { Gatherer } from '../support/gatherer.js';
import type { Bytes, Format } from '../support/types.js';
import type { DecompressSettings } from './options.js';
import { WrappedDecoder } from './wrapped-decoder.js';

/** What this file needs of a decoder. */
export interface WholeDecoder extends Steps {
  readonly settings: DecompressSettings;
  readonly format?: Format | undefined;
  readonly spent: boolean;
  readonly failure: Failure | undefined;
}

/** At best, two bits spell the longest match. */
const MAX_EXPANSION = 4 * Deflate.MaxMatch;

/** A stated size is believed if it is at most this many times what the data so far suggests. */
const MAX_SURPRISE = 8;

/** All the output, as far as the data is sound, in an array of its own. */
export function decodeWhole(decoder: WholeDecoder, bytes: Uint8Array): Bytes {
  const input = cursorOver(bytes);
  const gatherer = new Gatherer();
  let hasReserved = false;
  for (;;) {
    const piece = decoder.step(input, Infinity, FlushMode.Finish, Limit.Default);
    if (decoder.spent) return gatherer.finish(piece);
    hasReserved ||= reserveStatedSize(gatherer, decoder, input);
    gatherer.add(piece);
  }
}

/** What {@link decodeWholeWith} found. */
export interface WholeResult {
  readonly data: Bytes;
  readonly bytesRead: number;
  readonly format: Format | undefined;
  readonly failure: Failure | undefined;
}

/** One stream or gzip member, for a layer that has its own rules for headers and words for faults. */
export function decodeWholeWith(
  unwrapper: Unwrapper,
  bytes: Uint8Array,
  settings: DecompressSettings,
): WholeResult {
  const decoder = new WrappedDecoder(unwrapper, settings);
  const data = decodeWhole(decoder, bytes);
  return { data, bytesRead: decoder.totalIn, format: decoder.format, failure: decoder.failure };
}

/**
 * A gzip file ends with its last member's length. If that is the whole result's, one array of that
 * length saves a copy and half the memory. It is only the sender's word, or in a cut file just some
 * data, so it must fit the limit, the input's length and the output so far. Returns whether it did.
 */
function reserveStatedSize(gatherer: Gatherer, decoder: WholeDecoder, input: Cursor): boolean {
  if (decoder.format !== 'gzip') return false;
  const { totalIn, totalOut, settings } = decoder;
  const { length } = input.content;
  const stated = readLittleEndian(input.content, length - 4);
  const limit = settings.maxOutputLength ?? Limit.Default;
  const possible = totalOut + MAX_EXPANSION * (length - totalIn);
  const plausible = (MAX_SURPRISE * totalOut * length) / totalIn;
  if (stated < totalOut || stated > Math.min(limit, possible, plausible)) return false;
  try {
    gatherer.reserve(stated);
  } catch {
    // The true size may be one that there is memory for.
  }
  return true;
}
