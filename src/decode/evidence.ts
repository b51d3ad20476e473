// Looks at the input around a failure, for what the error's message can say of its cause. `input`
// stands where the decoder failed, and nothing of it is kept.

import type { Evidence } from '../diagnosis/failure.js';
import { findStream } from '../diagnosis/find-stream.js';
import { Sample } from '../diagnosis/lookalike.js';
import { frameBytes } from '../formats/frame.js';
import { isBare } from '../formats/unwrapper.js';
import { concat, type Cursor, EMPTY } from '../support/bytes.js';
import { type Decoder, Stage } from './decoder.js';

/** How far a stream is looked for behind text, such as a server's warnings. */
const SEARCH_LENGTH = 1 << 14;

/** `opening` is the stream's first bytes, for a caller that has kept them from earlier chunks. */
export function gatherEvidence(
  decoder: Decoder,
  input: Cursor,
  opening = openingOf(decoder, input),
): Evidence {
  const { unwrapper, inflater, settings, failure } = decoder;
  const isInDoubt = isBare(decoder) || decoder.stage === Stage.Header;
  return {
    format: unwrapper.format,
    windowBits: settings.windowBits,
    dataFault: inflater.fault,
    sample: isInDoubt ? opening.slice(0, Sample.Size) : EMPTY,
    otherStream:
      failure!.fault === 'trailing'
        ? findStream(input.content.subarray(input.consumed), failure!.offset)
        : findStream(opening.subarray(1, SEARCH_LENGTH), 1),
  };
}

/** The stream's first bytes, if they are still to be had and the failure may come from them. */
function openingOf(decoder: Decoder, { content, consumed }: Cursor): Uint8Array {
  const { totalIn, frame, unwrapper } = decoder;
  if (decoder.stage === Stage.Header && totalIn === frame.length) {
    return concat([frameBytes(frame), content.subarray(consumed, consumed + SEARCH_LENGTH)]);
  }
  // A length may pass for a zlib header, and the DEFLATE data after it then fails early.
  const isSuspect = unwrapper.format === 'zlib' ? totalIn <= Sample.Size : isBare(decoder);
  const origin = consumed - totalIn;
  return decoder.inflater.fault && isSuspect && origin >= 0 ? content.subarray(origin) : EMPTY;
}
