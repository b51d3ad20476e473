import { checkType, option } from '../arguments.js';
import type { Cursor } from '../bytes.js';
import { FlushMode } from '../constants.js';
import type { ErrorCode } from '../errors.js';
import { Flaw, type GzipHeader, type Unwrapper, type Unwrapping } from '../formats/framing.js';
import { Gzip } from '../formats/gzip-fields.js';
import { describeLookalike, Sample } from '../formats/lookalike.js';
import { createInflater } from '../inflate/inflater.js';
import { StopAt } from '../inflate/states.js';
import { view } from '../inflate/workspace.js';
import { Decoder, Stage } from './decoder.js';
import type { DecompressOptions } from './options.js';

/** A decoder that also reads headers and trailers, checks checksums and goes from member to member. */
export class WrappedDecoder extends Decoder implements Unwrapping {
  override stage = Stage.Header;
  frame: number[] = [];
  /** The unwrapper's latest `Need`. */
  wanted = 0;
  memberChecksum = 0;
  memberStart = 0;
  declare unwrapper: Unwrapper;
  declare dictionary: DecompressOptions['dictionary'];
  declare verifies: boolean;
  declare readonly readsAllMembers: boolean;
  declare readonly memberListener: DecompressOptions['onMember'];
  /** The first member's header. */
  header: GzipHeader | undefined;
  /** What was wrong, if the wrapper is why the stream failed. */
  flaw: Flaw | undefined;

  constructor(unwrapper: Unwrapper, options?: DecompressOptions) {
    super(options);
    this.unwrapper = unwrapper;
    this.dictionary = options?.dictionary;
    this.verifies = option(options, 'verify', checkType, 'boolean') ?? true;
    this.readsAllMembers = option(options, 'multiMember', checkType, 'boolean') ?? true;
    this.memberListener = option(options, 'onMember', checkType, 'function');
  }

  startBody(initialChecksum: number, dictionary?: Uint8Array): void {
    this.memberChecksum = initialChecksum;
    this.memberStart = this.totalOut;
    this.inflater = createInflater(this.inflater.windowSize, dictionary);
  }

  reportHeader(parse: () => GzipHeader): void {
    this.header ??= parse();
    const { memberListener } = this;
    memberListener?.(parse(), this.totalIn - this.frame.length, this.totalOut);
  }

  reject(flaw: Flaw, message: string, code: ErrorCode = 'HEADER'): void {
    this.flaw = flaw;
    // A header's fault is placed at the header, and a trailer's at the field just read.
    this.fail(code, message, this.totalIn - (this.stage === Stage.Header ? this.frame.length : 4));
  }

  protected override readBody(
    input: Cursor,
    room: number,
    flush: FlushMode,
    limit: number,
  ): Uint8Array {
    const piece = super.readBody(input, room, flush, limit);
    const { updateChecksum } = this.unwrapper;
    const { out } = this.inflater;
    if (updateChecksum && this.verifies && piece.length) {
      this.memberChecksum = updateChecksum(this.memberChecksum, view, out - piece.length, out);
    }
    return piece;
  }

  protected override readOutside(input: Cursor, flush: FlushMode): boolean | void {
    if (this.stage === Stage.End) return super.readOutside(input, flush);
    if (this.stage > Stage.Trailer) return this.readAfterMember(input, flush);
    const { frame } = this;
    const { content } = input;
    const inHeader = this.stage === Stage.Header;
    do {
      const { wanted } = this;
      let at = input.consumed;
      let missing = Math.abs(wanted) - frame.length;
      while (missing > 0 && at < content.length) {
        frame.push(content[at]);
        missing = content[at++] === 0 && wanted < 0 ? 0 : missing - 1;
      }
      this.totalIn += at - input.consumed;
      input.consumed = at;
      if (missing > 0) return this.starve(flush);
      try {
        this.wanted =
          (inHeader ? this.unwrapper.readHeader(this) : this.unwrapper.readTrailer!(this)) ?? 0;
      } catch (error) {
        // This call's output is lost, so the stream must fail.
        this.fail('STATE', 'a callback threw');
        throw error;
      }
    } while (this.wanted);
    if (this.failedWith) {
      const sample = [...frame, ...content.subarray(input.consumed, input.consumed + Sample.Size)];
      if (this.flaw! < Flaw.GzipMethod) this.failedWith.message += describeLookalike(sample);
      return;
    }

    // Next comes a trailer or a later member's header, and neither is judged by fewer bytes.
    this.frame = [];
    this.wanted = 4;
    const mayGoOn = this.unwrapper.format === 'gzip' && this.readsAllMembers;
    this.stage = inHeader ? Stage.Body : mayGoOn ? Stage.NextMember : Stage.End;
    return !inHeader || this.stopAt === StopAt.Nothing;
  }

  /** A wrapper leaves no doubt about the format. */
  protected override failData(message: string, _lookalike?: string): void {
    super.failData(message, '');
  }

  /**
   * Looks for another gzip member, or passes over padding. Neither padding nor a first magic byte
   * counts as read, since it may not be part of the stream.
   */
  private readAfterMember(input: Cursor, flush: FlushMode): boolean | void {
    const { frame } = this;
    for (; input.consumed < input.content.length; input.consumed++) {
      const byte = input.content[input.consumed];
      if (frame.length && byte === Gzip.Magic2) {
        this.totalIn++;
        this.stage = Stage.Header;
        return true;
      }
      const mayStart =
        byte === Gzip.Magic1 && (input.content[input.consumed + 1] ?? Gzip.Magic2) === Gzip.Magic2;
      // NUL, space, and tab to carriage return.
      const isPadding = !(byte & ~32) || (byte > 8 && byte < 14);
      if (!frame.length && mayStart && this.stage === Stage.NextMember) {
        frame.push(byte);
      } else if (!frame.length && isPadding && !this.trailing) {
        this.stage = Stage.Padding;
        input.paddingStart ??= input.consumed;
      } else {
        this.stage = Stage.End;
        if (this.trailing !== 'ignore') this.failTrailing();
        return;
      }
    }
    if (frame.length) this.starve(flush);
    else if (flush === FlushMode.Finish) this.stage = Stage.End;
  }
}
