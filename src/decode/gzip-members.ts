// A gzip file is a series of members (RFC 1952, 2.2). This takes a decoder from one to the next,
// reports each, and deals with the padding or stray bytes that may follow them.

import type { FoundStream } from '../diagnosis/failure.js';
import { findGzipHeader } from '../diagnosis/find-stream.js';
import { appendToFrame, frameBytes } from '../formats/frame.js';
import { Gzip } from '../formats/gzip-fields.js';
import { isPadding, mayStartMember, parseGzipHeader } from '../formats/gzip-reader.js';
import { type Cursor, EMPTY } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import { type Decoder, type Members, Stage, starve } from './decoder.js';

/**
 * A damaged member may be read past its end before a fault shows, so the search for the next one
 * starts this far back. Further back, it would more likely find a gzip file that is stored as data.
 */
const OVERRUN = 1 << 16;

/** `Members` describes the methods. */
export class GzipMembers implements Members {
  paddingLength = 0;
  /** Where in the input the latest member starts. */
  memberOffset = 0;
  /** The first member's header, as it was written. */
  firstHeader: Uint8Array = EMPTY;

  onHeader(decoder: Decoder): void {
    const { unwrapper, settings, frame, totalIn, totalOut } = decoder;
    if (unwrapper.format !== 'gzip') return;
    if (!this.firstHeader.length) this.firstHeader = frameBytes(frame);
    const { onMember } = settings;
    const offset = totalIn - frame.length;
    this.memberOffset = offset;
    if (onMember)
      decoder.callBack(() => onMember(parseGzipHeader(frameBytes(frame)), offset, totalOut));
  }

  isAnotherNext({ content, consumed }: Cursor): boolean {
    return mayStartMember(content, consumed + Gzip.TrailerSize);
  }

  /** A first magic byte that ends a chunk waits in the frame, and counts as read with the second. */
  readGap(decoder: Decoder, input: Cursor, flush: FlushMode): boolean {
    const { frame, settings } = decoder;
    if (!frame.length && !settings.trailing) this.paddingLength += skipPadding(input);
    const { content, consumed } = input;
    if (consumed === content.length) {
      if (frame.length) return starve(decoder, flush, 'cutHeader');
      if (flush === FlushMode.Finish) decoder.stage = Stage.End;
      return false;
    }

    const isMember = frame.length
      ? content[consumed] === Gzip.Magic2
      : !this.paddingLength && mayStartMember(content, consumed);
    if (!isMember) {
      decoder.stage = Stage.End;
      if (settings.trailing !== 'ignore') {
        decoder.failure = { fault: 'afterMember', offset: decoder.totalIn };
      }
      return false;
    }
    if (!frame.length && consumed + 1 === content.length) {
      appendToFrame(frame, content, consumed, ++input.consumed);
      return true;
    }
    decoder.totalIn += frame.length;
    decoder.stage = Stage.Header;
    // The members before this one are handed over before `onMember` hears of it.
    return !(decoder.pieceLength && settings.onMember);
  }
}

/** After a failure: the next member, if the input shows one. */
export function findNextMember(
  members: GzipMembers,
  decoder: Decoder,
  { content, consumed }: Cursor,
): FoundStream | undefined {
  const { stage, frame, totalIn, failure } = decoder;
  const { format } = decoder.unwrapper;
  // Data that does not even start as gzip has no next member.
  if (format !== 'gzip' || failure?.fault === 'gzipMagic') return undefined;
  if (failure?.fault === 'limit') return undefined;
  const uncounted = stage === Stage.End ? members.paddingLength + frame.length : 0;
  const origin = totalIn + uncounted - consumed;
  let from = Math.max(members.memberOffset + 1, totalIn - OVERRUN);
  if (stage === Stage.Header) {
    from = totalIn - frame.length + 1;
  } else if (stage === Stage.End) {
    from = totalIn;
  } else if (stage === Stage.Trailer) {
    // If the trailer is followed as one should be, the data ended in the right place.
    const end = consumed - frame.length + Gzip.TrailerSize;
    if (end >= content.length || mayStartMember(content, end)) from = origin + end;
  }
  const found = findGzipHeader(content, Math.max(0, from - origin));
  return found < 0 ? undefined : { format, offset: origin + found };
}

/** Returns how many bytes there were. */
function skipPadding(input: Cursor): number {
  const { content } = input;
  const start = input.consumed;
  while (input.consumed < content.length && isPadding(content[input.consumed])) input.consumed++;
  if (input.consumed > start) input.paddingStart ??= start;
  return input.consumed - start;
}
