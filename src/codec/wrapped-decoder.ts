import { concat, type Cursor } from '../bytes.js';
import { type Checksum, checksumOf } from '../checksum/checksum.js';
import { FlushMode } from '../constants.js';
import {
  Flaw,
  type GzipHeader,
  Need,
  type Unwrapper,
  type Unwrapping,
} from '../formats/framing.js';
import { Gzip } from '../formats/gzip-fields.js';
import { describeLookalike, SAMPLE_SIZE } from '../formats/lookalike.js';
import { type Inflater, prime } from '../inflate/inflater.js';
import { StopAt } from '../inflate/states.js';
import { workspace } from '../inflate/workspace.js';
import { inputBytes } from '../text.js';
import { Decoder, Stage } from './decoder.js';
import type { DecompressSettings } from './decompress-settings.js';

/** A decoder that also reads headers and trailers, checks checksums and goes from member to member. */
export class WrappedDecoder extends Decoder implements Unwrapping {
  frame = new Uint8Array(16);
  gathered = 0;
  /** How many bytes to gather before asking the unwrapper again, and whether a zero ends that early. */
  wanted = 0;
  untilZero = false;
  verify: boolean;
  checksum = 0;
  /** `bytesWritten` at the start of this member. */
  memberStart = 0;
  /** The first member's header. */
  header: GzipHeader | undefined;
  /** What was wrong, if the wrapper is why the stream failed. */
  flaw: Flaw | undefined;

  constructor(
    public unwrapper: Unwrapper | undefined,
    settings: DecompressSettings,
    inflater: Inflater,
  ) {
    super(settings, inflater);
    this.verify = settings.verify;
    this.stage = Stage.Header;
    this.format = unwrapper?.format;
  }

  get memberLength(): number {
    return this.bytesWritten - this.memberStart;
  }

  switchTo(unwrapper: Unwrapper | undefined): void {
    this.unwrapper = unwrapper;
    this.format = unwrapper?.format ?? 'raw';
    if (unwrapper) return;
    this.start(this.settings.dictionary);
    for (let at = 0; at < this.gathered; at++) prime(this.inflater, this.frame[at], 8);
  }

  useDictionary(id: number, checksum: Checksum): void {
    const { dictionary, findDictionary } = this.settings;
    const found = dictionary ?? this.#call(() => findDictionary?.(id));
    const bytes = found == null ? undefined : inputBytes('dictionary', found);
    if (bytes && checksumOf(checksum, bytes, 1) === id) return this.start(bytes);
    const problem = bytes ? 'wrong' : 'missing';
    this.reject(
      Flaw.Dictionary,
      `${problem} dictionary: pass the one with Adler-32 0x${id.toString(16)}`,
    );
    this.error!.dictionaryId = id;
  }

  startMember(parse: (frame: Uint8Array) => GzipHeader): void {
    const { onMember } = this.settings;
    this.header ??= parse(this.frame);
    if (!onMember) return;
    this.#call(() =>
      onMember(parse(this.frame), this.bytesRead - this.gathered, this.bytesWritten),
    );
  }

  reject(flaw: Flaw, message: string): Need.Nothing {
    this.flaw = flaw;
    // A header's fault is placed at the header, and a trailer's at the field just read.
    const offset = this.bytesRead - (this.stage === Stage.Header ? this.gathered : 4);
    if (flaw < Flaw.LongText) this.fail('HEADER', message, offset);
    else if (flaw === Flaw.LongText) this.fail('LIMIT', message, offset);
    else this.fail(flaw === Flaw.Dictionary ? 'DICTIONARY' : 'CHECKSUM', message, offset);
    return Need.Nothing;
  }

  protected override readBody(input: Cursor, room: number, flush: FlushMode): Uint8Array {
    const piece = super.readBody(input, room, flush);
    if (this.verify && piece.length && this.unwrapper?.checksum) {
      const { view, out } = workspace();
      this.checksum = this.unwrapper.checksum(this.checksum, view, out - piece.length, out);
    }
    return piece;
  }

  protected override readWrapper(input: Cursor, flush: FlushMode): boolean {
    if (this.stage >= Stage.NextMember) return this.#readAfterMember(input, flush);
    const inHeader = this.stage === Stage.Header;
    for (;;) {
      if (!this.#gather(input)) {
        this.starve(flush);
        return false;
      }
      const need = inHeader ? this.unwrapper!.readHeader(this) : this.unwrapper!.readTrailer(this);
      if (need === Need.Nothing) break;
      this.untilZero = need === Need.Zero;
      this.wanted = this.untilZero ? this.gathered + Gzip.MaxText + 1 : need;
    }
    if (this.error) {
      // Past gzip's magic number, the format is not in doubt.
      const inDoubt = this.flaw === Flaw.Magic || this.format === 'zlib';
      if (inDoubt && this.error.code === 'HEADER') this.error.message += this.describe(input);
      return false;
    }

    this.gathered = this.wanted = 0;
    this.untilZero = false;
    if (inHeader) {
      if (!this.started) this.start();
      this.checksum = this.unwrapper?.initialChecksum ?? 0;
      this.memberStart = this.bytesWritten;
      this.stage = Stage.Body;
      return this.stopAt === StopAt.Nothing;
    }
    this.stage = this.format === 'gzip' && this.settings.multiMember ? Stage.NextMember : Stage.End;
    return true;
  }

  /** Data that was only guessed to be raw, and fails before its first byte, is no format of ours. */
  protected override failData(message: string, input: Cursor): void {
    if (this.unwrapper || this.bytesWritten) super.failData(message, input);
    else this.fail('HEADER', `not gzip, zlib or raw data; ${message}${this.describe(input)}`, 0);
  }

  protected override describe(input: Cursor): string {
    if (this.gathered < this.bytesRead) return super.describe(input);
    const next = input.bytes.subarray(input.offset, input.offset + SAMPLE_SIZE);
    return describeLookalike(concat([this.frame.subarray(0, this.gathered), next]));
  }

  /** Moves input to `frame`. Returns whether that now holds what the unwrapper asked for. */
  #gather(input: Cursor): boolean {
    while (this.gathered < this.wanted) {
      if (input.offset === input.bytes.length) return false;
      if (this.gathered === this.frame.length) this.frame = concat([this.frame, this.frame]);
      const byte = (this.frame[this.gathered++] = input.bytes[input.offset++]);
      this.bytesRead++;
      if (this.untilZero && !byte) break;
    }
    return true;
  }

  /**
   * Looks for another gzip member, or passes over padding. Neither padding nor a first magic byte
   * counts as read, since it may not be part of the stream.
   */
  #readAfterMember(input: Cursor, flush: FlushMode): boolean {
    const { bytes } = input;
    const { trailing } = this.settings;
    for (; input.offset < bytes.length; input.offset++) {
      const byte = bytes[input.offset];
      if (this.gathered && byte === Gzip.Magic2) {
        this.bytesRead++;
        this.started = false;
        this.stage = Stage.Header;
        return true;
      }
      const mayStart =
        byte === Gzip.Magic1 && (bytes[input.offset + 1] ?? Gzip.Magic2) === Gzip.Magic2;
      if (!this.gathered && mayStart && this.stage === Stage.NextMember) {
        this.frame[this.gathered++] = byte;
      } else if (!this.gathered && !trailing && isPadding(byte)) {
        this.stage = Stage.Padding;
      } else {
        this.stage = Stage.End;
        if (trailing !== 'ignore') this.failTrailing();
        return false;
      }
    }
    if (this.gathered) this.starve(flush);
    else if (flush === FlushMode.Finish) this.stage = Stage.End;
    return false;
  }

  /** Runs a caller's function. If that throws, the call's output is lost, so the stream must fail. */
  #call<T>(callback: () => T): T {
    try {
      return callback();
    } catch (error) {
      this.fail('STATE', 'a callback threw');
      throw error;
    }
  }
}

/** NUL, tab, line feed, vertical tab, form feed, carriage return or space. */
function isPadding(byte: number): boolean {
  return byte === 0 || byte === 32 || (byte >= 9 && byte <= 13);
}
