import { Gzip, GzipFlag } from '../formats/gzip-fields.js';
import { parseGzipHeader } from '../formats/gzip-reader.js';
import { isWhiteSpace } from '../formats/text-watch.js';
import type { Cursor } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import { Stage } from './decoder.js';
import { WrappedDecoder } from './wrapped-decoder.js';

/** A decoder that also goes from one gzip member to the next, and reports each (RFC 1952, 2.2). */
export class MemberDecoder extends WrappedDecoder {
  /** How many bytes of padding have been passed over. They do not count as read. */
  private paddingLength = 0;

  protected override readOutside(input: Cursor, flush: FlushMode): boolean {
    if (this.stage === Stage.NextMember) return this.findNextMember(input, flush);
    if (this.stage === Stage.Padding) return this.skipPadding(input, flush);
    // The members before this one are handed over before `onMember` hears of it.
    if (this.stage === Stage.Header && this.pieceLength && this.settings.onMember) return false;
    return super.readOutside(input, flush);
  }

  protected override onHeader(): void {
    const { onMember } = this.settings;
    if (!onMember || this.format !== 'gzip') return;
    const header = parseGzipHeader(this.frame.copy());
    this.callBack(() => onMember(header, this.totalIn - this.frame.length, this.totalOut));
  }

  /** While there is room, a step goes on into a further member: or small ones would each be a piece. */
  protected override mayReadOn(input: Cursor, room: number): boolean {
    const next = input.consumed + Gzip.TrailerSize;
    const hasNext = this.format === 'gzip' && mayStartMember(input.content, next);
    return (hasNext && room > 0) || super.mayReadOn(input, room);
  }

  protected override stageAfterTrailer(): Stage {
    return this.format === 'gzip' && this.settings.multiMember ? Stage.NextMember : Stage.End;
  }

  /** A first magic byte that ends a chunk waits in the frame, and counts as read with the second. */
  private findNextMember(input: Cursor, flush: FlushMode): boolean {
    const { frame } = this;
    const { content, consumed } = input;
    if (consumed === content.length) {
      if (frame.length) this.starve(flush, 'cutHeader');
      else if (flush === FlushMode.Finish) this.stage = Stage.End;
      return false;
    }
    if (frame.length) {
      if (content[consumed] !== Gzip.Magic2) return this.endAtStrayBytes(input);
      this.totalIn++;
      this.stage = Stage.Header;
    } else if (content[consumed] === Gzip.Magic1 && consumed + 1 === content.length) {
      frame.append(content, consumed, ++input.consumed);
    } else if (mayStartMember(content, consumed)) {
      this.stage = Stage.Header;
    } else if (!this.settings.trailing && isPadding(content[consumed])) {
      this.stage = Stage.Padding;
    } else {
      return this.endAtStrayBytes(input);
    }
    return true;
  }

  private skipPadding(input: Cursor, flush: FlushMode): boolean {
    const { content } = input;
    const start = input.consumed;
    while (input.consumed < content.length && isPadding(content[input.consumed])) input.consumed++;
    if (input.consumed > start) input.paddingStart ??= start;
    this.paddingLength += input.consumed - start;
    if (input.consumed < content.length) return this.endAtStrayBytes(input);
    if (flush === FlushMode.Finish) this.stage = Stage.End;
    return false;
  }

  private endAtStrayBytes({ content, consumed }: Cursor): false {
    this.stage = Stage.End;
    if (this.settings.trailing === 'ignore') return false;
    const found = findMember(content, consumed);
    const passed = this.totalIn + this.paddingLength + this.frame.length;
    const nextMember = found < 0 ? undefined : passed + found - consumed;
    this.failure = { fault: 'afterMember', offset: this.totalIn, nextMember };
    return false;
  }
}

/** Tapes and archives pad with zeros, and a script that prints a body may add a line break. */
function isPadding(byte: number): boolean {
  return byte === 0 || isWhiteSpace(byte);
}

/** Whether the magic number is at `at`, as far as `bytes` reach. */
function mayStartMember(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === Gzip.Magic1 && (at + 1 === bytes.length || bytes[at + 1] === Gzip.Magic2);
}

/** Where the first sound start of a member lies from `start` on, or -1. */
function findMember(bytes: Uint8Array, start: number): number {
  for (let at = start; at + 3 < bytes.length; at++) {
    const isDeflate = mayStartMember(bytes, at) && bytes[at + 2] === Gzip.MethodDeflate;
    if (isDeflate && !(bytes[at + 3] & GzipFlag.Reserved)) return at;
  }
  return -1;
}
