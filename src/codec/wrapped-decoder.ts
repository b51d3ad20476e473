import { concat, type Cursor } from '../bytes.js';
import { FlushMode } from '../constants.js';
import { Frame } from '../formats/frame.js';
import type { Unwrapper, Unwrapping, WrapperFault } from '../formats/framing.js';
import { Gzip, GzipFlag } from '../formats/gzip-fields.js';
import { Sample } from '../formats/lookalike.js';
import { isWhiteSpace } from '../formats/text-watch.js';
import { prime, restart } from '../inflate/inflater.js';
import { leave } from '../inflate/residence.js';
import { inflateWorkspace } from '../inflate/workspace.js';
import { inputBytes } from '../text.js';
import type { Format } from '../types.js';
import { Decoder, Stage } from './decoder.js';
import type { DecompressSettings } from './decompress-settings.js';

/** The size of each field of a trailer. */
const FIELD_SIZE = 4;

/** A decoder that also reads headers and trailers, checks checksums and goes from member to member. */
export class WrappedDecoder extends Decoder implements Unwrapping {
  frame = new Frame();
  checksum = 0;
  dictionaryId: number | undefined;
  /** Where in the output the current member starts. */
  protected memberStart = 0;
  /** How many bytes of padding have been passed over. They do not count as read. */
  private paddingLength = 0;

  constructor(
    public unwrapper: Unwrapper,
    settings: DecompressSettings,
  ) {
    super(settings);
    if (unwrapper.format !== 'raw') this.stage = Stage.Header;
  }

  get format(): Format | undefined {
    return this.unwrapper.format;
  }

  get verifies(): boolean {
    return this.settings.verify;
  }

  get memberLength(): number {
    return this.totalOut - this.memberStart;
  }

  get givenDictionary(): Uint8Array | undefined {
    const { dictionary } = this.settings;
    return typeof dictionary === 'function' ? undefined : dictionary;
  }

  gather(input: Cursor, size: number): boolean {
    const { frame } = this;
    const count = Math.min(size - frame.length, input.content.length - input.consumed);
    if (count > 0) {
      frame.append(input.content, input.consumed, input.consumed + count);
      input.consumed += count;
      this.totalIn += count;
    }
    return frame.length >= size;
  }

  lookUpDictionary(id: number): Uint8Array | undefined {
    const { dictionary } = this.settings;
    const found = typeof dictionary === 'function' ? this.callBack(() => dictionary(id)) : null;
    return found == null ? undefined : inputBytes('dictionary', found);
  }

  useDictionary(dictionary: Uint8Array): void {
    leave(this.inflater, inflateWorkspace());
    this.inflater.dictionary = dictionary;
  }

  reject(fault: WrapperFault, dictionaryId?: number): false {
    // A header's fault is placed at the header, and a trailer's at the field just read.
    const back = this.stage === Stage.Header ? this.frame.length : FIELD_SIZE;
    this.failure = { fault, offset: this.totalIn - back, dictionaryId };
    return false;
  }

  /** Runs the caller's code, which may use any coder. No output may be waiting in the workspace. */
  protected callBack<Result>(call: () => Result): Result {
    return call();
  }

  protected override readBody(
    input: Cursor,
    room: number,
    flush: FlushMode,
    limit: number,
  ): boolean {
    const before = this.totalOut;
    const hasEnded = super.readBody(input, room, flush, limit);
    const length = this.totalOut - before;
    const { updateChecksum } = this.unwrapper;
    if (length && updateChecksum && this.verifies) {
      const { out } = this.inflater;
      const start = (out - length) | 0;
      this.checksum = updateChecksum(this.checksum, inflateWorkspace().view, start, out);
    }
    return hasEnded && this.mayReadOn(input, room - length);
  }

  /**
   * Whether a step whose DEFLATE data has ended should go on to the trailer. With limited room it
   * returns its output first, so that its caller can tell where the data ends, unless that would
   * make a piece of every small member.
   */
  private mayReadOn({ content, consumed }: Cursor, room: number): boolean {
    if (!this.pieceLength || room === Infinity || this.format === 'raw') return true;
    return (
      room > 0 && this.format === 'gzip' && mayStartMember(content, consumed + Gzip.TrailerSize)
    );
  }

  protected override readOutside(input: Cursor, flush: FlushMode): boolean {
    switch (this.stage) {
      case Stage.Header:
        return this.readHeader(input, flush);
      case Stage.Trailer:
        return this.readTrailer(input, flush);
      case Stage.NextMember:
        return this.findNextMember(input, flush);
      case Stage.Padding:
        return this.skipPadding(input, flush);
      default:
        return super.readOutside(input, flush);
    }
  }

  /** A wrapper leaves no doubt about the format. */
  protected override sampleOf(input: Cursor): Uint8Array | undefined {
    return this.format === 'raw' ? super.sampleOf(input) : undefined;
  }

  /** Called with a whole, sound header in the frame. */
  protected reportHeader(): void {
    const { onMember } = this.settings;
    const { parseHeader } = this.unwrapper;
    if (!onMember || !parseHeader) return;
    const header = parseHeader(this.frame.copy());
    this.callBack(() => onMember(header, this.totalIn - this.frame.length, this.totalOut));
  }

  private readHeader(input: Cursor, flush: FlushMode): boolean {
    const { frame, inflater } = this;
    // The members before this one are handed over before `onMember` hears of it.
    if (this.pieceLength && this.settings.onMember) return false;
    restart(inflater);
    if (!this.unwrapper.readHeader(this, input)) {
      if (this.failure) this.failure = { ...this.failure, sample: this.headerSample(input) };
      else this.starve(flush, 'cutHeader');
      return false;
    }
    this.checksum = this.unwrapper.initialChecksum ?? 0;
    this.memberStart = this.totalOut;
    if (this.format === 'raw') {
      // Detection took these bytes to see that there is no header.
      for (let at = 0; at < frame.length; at++) prime(inflater, frame.bytes[at], 8);
      inflater.dictionary = this.givenDictionary;
    }
    this.reportHeader();
    frame.clear();
    this.stage = Stage.Body;
    return !this.stopAt;
  }

  private headerSample({ content, consumed }: Cursor): Uint8Array {
    const sample = concat([this.frame.copy(), content.subarray(consumed, consumed + Sample.Size)]);
    return sample.subarray(0, Sample.Size);
  }

  private readTrailer(input: Cursor, flush: FlushMode): boolean {
    const { unwrapper } = this;
    if (unwrapper.readTrailer && !unwrapper.readTrailer(this, input)) {
      if (!this.failure) this.starve(flush, 'cutTrailer');
      return false;
    }
    this.frame.clear();
    const mayGoOn = unwrapper.format === 'gzip' && this.settings.multiMember;
    this.stage = mayGoOn ? Stage.NextMember : Stage.End;
    return true;
  }

  /** A first magic byte waits in the frame. It counts as read only once the second has come. */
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
    } else if (mayStartMember(content, consumed)) {
      frame.append(content, consumed, consumed + 1);
      input.consumed++;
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
