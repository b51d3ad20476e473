// Looks at the input around a failure, for what the error's message can say of its cause.

import type { Evidence } from '../diagnosis/evidence.js';
import type { StreamFinder } from '../diagnosis/find-stream.js';
import { Sample } from '../diagnosis/lookalike.js';
import { isBare } from '../formats/unwrapper.js';
import { type Cursor, EMPTY } from '../support/bytes.js';
import { Fault } from '../support/fault.js';
import { type Decoder, Stage } from './decoder.js';

/** How far a stream is looked for behind text, such as a server's warnings. */
export const SEARCH_LENGTH = 1 << 14;

/**
 * `input` stands where the decoder failed, and `opening` is as much of the stream's start as is at
 * hand. Nothing of either is kept. `find` looks for the streams that the caller can read.
 */
export function gatherEvidence(
  decoder: Decoder,
  input: Cursor,
  opening: Uint8Array,
  find?: StreamFinder,
): Evidence {
  const { fault, offset } = decoder.failure!;
  const { format } = decoder.unwrapper;
  const isInDoubt = isBare(decoder)
    ? fault !== Fault.CutData && fault !== Fault.Limit && fault !== Fault.Trailing
    : decoder.stage === Stage.Header && decoder.totalIn === decoder.frame.length;
  // A length may also pass for a zlib header, and the DEFLATE data after it then fails early.
  const mayBePrefixed =
    isInDoubt || (format === 'zlib' && fault !== Fault.Limit && offset < Sample.Size);
  return {
    format,
    dataFault: decoder.inflater.fault,
    sample: isInDoubt ? opening.slice(0, Sample.Size) : EMPTY,
    otherStream:
      fault === Fault.Trailing
        ? find?.(input.content.subarray(input.consumed), offset)
        : find?.(mayBePrefixed ? opening.subarray(1, SEARCH_LENGTH) : EMPTY, 1),
  };
}
