// Looks at the input around a failure, for what the error's message can say of its cause.

import type { Evidence, FoundStream } from '../diagnosis/failure.js';
import { findStream } from '../diagnosis/find-stream.js';
import { Sample } from '../diagnosis/lookalike.js';
import { concat, type Cursor, EMPTY } from '../support/bytes.js';
import { type Decoder, Stage } from './decoder.js';

/** How far a stream is looked for behind text, such as a server's warnings. */
const SEARCH_LENGTH = 1 << 14;

/**
 * `input` stands where the decoder failed, and is copied from. `opening` is the stream's first
 * bytes, for a caller that has kept them from earlier chunks.
 */
export function gatherEvidence(
  decoder: Decoder,
  input: Cursor,
  opening = openingOf(decoder, input),
): Evidence {
  const { format, inflater, settings } = decoder;
  const isInDoubt = decoder.isBare || decoder.stage === Stage.Header;
  return {
    format,
    windowBits: settings.windowBits,
    sample: isInDoubt ? opening.slice(0, Sample.Size) : EMPTY,
    mayBeDeflate64: format === 'raw' && !!inflater.fault?.startsWith('deflate64'),
    otherStream: findOtherStream(decoder, input, opening),
  };
}

/** The stream's first bytes, if they are still to be had and the failure may come from them. */
function openingOf(decoder: Decoder, { content, consumed }: Cursor): Uint8Array {
  const { totalIn, frame } = decoder;
  if (decoder.stage === Stage.Header && totalIn === frame.length) {
    return concat([frame.copy(), content.subarray(consumed, consumed + SEARCH_LENGTH)]);
  }
  const origin = consumed - totalIn;
  // A length may pass for a zlib header, and the DEFLATE data after it then fails early.
  const isSuspect =
    decoder.inflater.fault &&
    (decoder.isBare || (decoder.format === 'zlib' && totalIn <= Sample.Size));
  return isSuspect && origin >= 0 ? content.subarray(origin) : EMPTY;
}

function findOtherStream(
  decoder: Decoder,
  input: Cursor,
  opening: Uint8Array,
): FoundStream | undefined {
  const { fault, offset } = decoder.failure!;
  if (fault === 'limit') return undefined;
  if (fault === 'trailing') return findStreamIn(input.content.subarray(input.consumed), offset);
  return findStreamIn(opening.subarray(1), 1) ?? decoder.members?.findNext(decoder, input);
}

/** `bytes` start at `offset` in the input. */
function findStreamIn(bytes: Uint8Array, offset: number): FoundStream | undefined {
  const found = findStream(bytes.subarray(0, SEARCH_LENGTH));
  return found && { ...found, offset: offset + found.offset };
}
