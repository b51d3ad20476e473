// A gzip file is a series of members (RFC 1952, 2.2). This takes a decoder from one to the next,
// reports each, and deals with the padding or stray bytes that may follow them.

import type { FoundStream } from '../diagnosis/evidence.js';
import { findGzipHeader } from '../diagnosis/find-stream.js';
import { appendToFrame, frameBytes } from '../formats/frame.js';
import { Gzip } from '../formats/gzip-fields.js';
import { isPadding, mayStartMember, parseGzipHeader } from '../formats/gzip-reader.js';
import { type Cursor, EMPTY } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import { Fault } from '../support/fault.js';
import { type Decoder, type Members, Stage, starve } from './decoder.js';

/**
 * A damaged member may be read past its end before a fault shows, so the search for the next one
 * starts this far back. Further back, it would more likely find a gzip file that is stored as data.
 */
const OVERRUN = 1 << 16;

/** `Members` describes the methods. */
export class GzipMembers implements Members {
  paddingLength = 0;
  /** Where in the input the latest member starts, or the stray bytes that were taken for one. */
  memberOffset = 0;
  /** The first member's header, as it was written. */
  firstHeader: Uint8Array = EMPTY;

  onHeader(decoder: Decoder): void {
    const { unwrapper, settings, frame, totalIn, totalOut } = decoder;
    if (unwrapper.format !== 'gzip') return;
    if (!this.firstHeader.length) this.firstHeader = frameBytes(frame);
    const { onMember } = settings;
    if (!onMember) return;
    const header = parseGzipHeader(frameBytes(frame));
    decoder.callBack(() => onMember(header, totalIn - frame.length, totalOut));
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
      if (frame.length) return starve(decoder, flush, Fault.CutHeader);
      if (flush === FlushMode.Finish) decoder.stage = Stage.End;
      return false;
    }

    this.memberOffset = decoder.totalIn;
    const isMember = frame.length
      ? content[consumed] === Gzip.Magic2
      : !this.paddingLength && mayStartMember(content, consumed);
    if (!isMember) {
      decoder.stage = Stage.End;
      if (settings.trailing !== 'ignore') {
        decoder.failure = { fault: Fault.AfterMember, offset: decoder.totalIn };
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
  { paddingLength, memberOffset }: GzipMembers,
  { unwrapper: { format }, stage, frame, totalIn, failure }: Decoder,
  { content, consumed }: Cursor,
): FoundStream | undefined {
  // These faults are no damage to a member.
  if (format !== 'gzip' || [Fault.GzipMagic, Fault.Limit, Fault.Trailing].includes(failure!.fault))
    return undefined;
  const uncounted = stage === Stage.End ? paddingLength + frame.length : 0;
  const origin = totalIn + uncounted - consumed;
  // If a trailer is followed as one should be, the data ended in the right place.
  const trailerEnd = consumed - frame.length + Gzip.TrailerSize;
  const hasEnded =
    stage === Stage.Trailer &&
    (trailerEnd >= content.length || mayStartMember(content, trailerEnd));
  const from = hasEnded
    ? trailerEnd
    : Math.max(0, memberOffset + 1 - origin, totalIn - OVERRUN - origin);
  const found = findGzipHeader(content, from);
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
