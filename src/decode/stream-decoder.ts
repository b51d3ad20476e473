import type { GuessFault } from '../diagnosis/failure.js';
import { Sample } from '../diagnosis/lookalike.js';
import { streamError } from '../diagnosis/messages.js';
import { detectingUnwrapper, unwrapperFor } from '../formats/detect.js';
import { frameOf } from '../formats/frame.js';
import type { Unwrapper } from '../formats/framing.js';
import type { GzipHeader } from '../formats/gzip-header.js';
import { parseGzipHeader } from '../formats/gzip-reader.js';
import { rawUnwrapper } from '../formats/raw.js';
import { heldBits, prime, restart, Status } from '../inflate/inflater.js';
import { historyOf } from '../inflate/residence.js';
import { inflateWorkspace } from '../inflate/shared-workspace.js';
import {
  addHistory,
  cloneInflater,
  restoreInflater,
  snapshotInflater,
} from '../inflate/snapshot.js';
import { interruptedError, reentryError } from '../step/stepper.js';
import { concat, type Cursor, EMPTY } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import type { ZflateError } from '../support/errors.js';
import type { Format } from '../support/types.js';
import { Stage } from './decoder.js';
import { MemberDecoder } from './member-decoder.js';
import { type DecompressOptions, decompressSettings, type DecompressSettings } from './options.js';
import { RawGuess } from './raw-guess.js';
import type { DecoderPosition, DecoderSnapshot, Part } from './snapshot-types.js';

/** By `Stage`. Padding does not count as read, so whoever goes on from within it meets it again. */
const PARTS: readonly Part[] = ['header', 'body', 'trailer', 'afterMember', 'afterMember', 'end'];

/** The decoder behind `StreamDecoder`, which describes its members. */
export class StreamDecoder extends MemberDecoder {
  interrupted = false;
  callingBack = false;
  private error: ZflateError | undefined;
  /** After a failure: the input's first bytes, if they may tell what else it is. */
  private sample: Uint8Array = EMPTY;
  private firstHeader: Uint8Array = EMPTY;
  private parsedHeader: GzipHeader | undefined;
  /** While the data may be, or is only guessed to be, raw DEFLATE. */
  private guess: RawGuess | undefined;

  constructor(unwrapper: Unwrapper, settings: DecompressSettings) {
    super(unwrapper, settings);
    if (unwrapper === detectingUnwrapper) this.guess = new RawGuess();
  }

  get header(): GzipHeader | undefined {
    if (!this.firstHeader.length) return undefined;
    return (this.parsedHeader ??= parseGzipHeader(this.firstHeader));
  }

  get trailing(): string | undefined {
    return this.settings.trailing;
  }

  get failedWith(): ZflateError | undefined {
    if (this.interrupted) return (this.error ??= interruptedError());
    return this.failure && (this.error ??= streamError(this.failure, this.sample));
  }

  get done(): boolean {
    return this.spent && !this.failure && !this.interrupted && !this.guess;
  }

  get ended(): boolean {
    return (this.stage >= Stage.Padding || this.cutShort) && !this.guess;
  }

  get guessing(): boolean {
    return this.guess !== undefined;
  }

  get couldEnd(): boolean {
    const isBetweenMembers = this.stage === Stage.NextMember && !this.frame.length;
    return (isBetweenMembers || this.stage >= Stage.Padding) && !this.failure;
  }

  override step(input: Cursor, room: number, flush: FlushMode, defaultLimit?: number): Uint8Array {
    if (this.callingBack) throw reentryError();
    if (this.interrupted || this.failure) return EMPTY;
    // The mark is made beforehand, since after a stack overflow not even a `catch` is sure to run.
    this.interrupted = true;
    const start = input.consumed;
    let piece = super.step(input, room, flush, defaultLimit);
    if (this.failure) this.sample = this.sampleOf(input);
    if (this.guess && this.refuteGuess(this.guess, input, start, piece, flush)) {
      this.totalOut -= piece.length;
      piece = EMPTY;
    }
    this.interrupted = false;
    return piece;
  }

  position(): DecoderPosition {
    const { inflater, status } = this;
    const atBlockEnd = status === Status.BlockEnd ? 'block' : undefined;
    return {
      part: PARTS[this.stage],
      next: inflater.phase,
      lastBlock: inflater.lastBlock,
      stoppedAt: status === Status.BlockHeaderEnd ? 'blockHeader' : atBlockEnd,
      heldCount: inflater.heldCount,
      heldBits: heldBits(inflater),
      remaining: inflater.remaining,
      matchLength: inflater.matchLength,
      matchBits: inflater.matchBits,
    };
  }

  prime(value: number, count: number): void {
    prime(this.inflater, value, count);
  }

  dropBits(): void {
    this.inflater.heldCount = 0;
  }

  keepHistory(): void {
    this.inflater.keepsHistory = true;
  }

  history(): Uint8Array {
    return historyOf(this.inflater, inflateWorkspace());
  }

  setDictionary(dictionary: Uint8Array): void {
    if (this.format === 'raw') return addHistory(this.inflater, dictionary);
    // The header is still in the frame, so the next step reads it again and finds this.
    const copy = dictionary.slice();
    this.settings = { ...this.settings, dictionary: copy };
    this.useDictionary(copy);
    this.failure = this.error = this.dictionaryId = undefined;
  }

  restartAtBlock(): void {
    // With no header read, there is no telling which trailer follows, so the rest counts as raw.
    if (this.stage === Stage.Header) this.unwrapper = rawUnwrapper;
    this.settings = { ...this.settings, verify: false };
    this.failure = this.error = undefined;
    this.status = Status.Running;
    this.stage = Stage.Body;
    this.frame.clear();
    restart(this.inflater);
  }

  snapshot(): DecoderSnapshot {
    const { stage } = this;
    return {
      format: this.format,
      totalIn: this.totalIn,
      totalOut: this.totalOut,
      part: PARTS[stage],
      memberLength: this.memberLength,
      checksum: this.checksum,
      frame: stage === Stage.Header || stage === Stage.Trailer ? this.frame.copy() : EMPTY,
      firstHeader: this.firstHeader.slice(),
      body: stage === Stage.Body ? snapshotInflater(this.inflater) : undefined,
    };
  }

  restore(snapshot: DecoderSnapshot): boolean {
    const { format, totalIn, totalOut, part, memberLength, frame, body } = snapshot;
    if (memberLength > totalOut || frame.length > totalIn) return false;
    if (this.format !== undefined && this.format !== format) return false;
    if (format === undefined && (part !== 'header' || frame.length > 1)) return false;
    if (format === 'raw' && part !== 'body' && part !== 'end') return false;
    if (part === 'body') {
      const inflater = body && restoreInflater(this.inflater.windowSize, body);
      if (!inflater) return false;
      this.inflater = inflater;
    }
    if (format) this.unwrapper = unwrapperFor(format);
    this.totalIn = totalIn;
    this.totalOut = totalOut;
    this.stage = PARTS.indexOf(part);
    this.memberStart = totalOut - memberLength;
    this.checksum = snapshot.checksum;
    this.frame = frameOf(frame);
    this.firstHeader = snapshot.firstHeader;
    if (format) this.guess = undefined;
    this.guess?.add(frame, EMPTY);
    return true;
  }

  clone(): StreamDecoder {
    const copy: StreamDecoder = new StreamDecoder(this.unwrapper, this.settings);
    Object.assign(copy, this);
    copy.callingBack = false;
    copy.frame = frameOf(this.frame.copy());
    copy.inflater = cloneInflater(this.inflater);
    copy.guess = this.guess?.clone();
    return copy;
  }

  /** Within a callback the stream is sound: it may be looked at and copied, but not stepped. */
  protected override callBack<Result>(call: () => Result): Result {
    this.interrupted = false;
    this.callingBack = true;
    try {
      return call();
    } finally {
      this.callingBack = false;
      this.interrupted = true;
    }
  }

  protected override onHeader(): void {
    if (this.format === 'gzip' && !this.firstHeader.length) this.firstHeader = this.frame.copy();
    if (this.format === 'raw') {
      // Detection took these bytes to see that there is no header.
      for (const byte of this.frame.copy()) prime(this.inflater, byte, 8);
      this.inflater.dictionary = this.givenDictionary;
    }
    super.onHeader();
  }

  /** The stream's first bytes, as far as they are still to be had, unless its format is beyond doubt. */
  private sampleOf({ content, consumed }: Cursor): Uint8Array {
    if (!this.isInDoubt) return EMPTY;
    if (this.stage === Stage.Header) {
      const rest = content.subarray(consumed, consumed + Sample.Size);
      return concat([this.frame.copy(), rest]).subarray(0, Sample.Size);
    }
    const origin = consumed - this.totalIn;
    return origin < 0 ? EMPTY : content.slice(origin, origin + Sample.Size);
  }

  /**
   * Weighs a step that took the input from `start` on and gave `piece`. Returns true if the data
   * has proved not to be raw DEFLATE, and then the stream has failed.
   */
  private refuteGuess(
    guess: RawGuess,
    { content, consumed }: Cursor,
    start: number,
    piece: Uint8Array,
    flush: FlushMode,
  ): boolean {
    if (this.format === 'gzip' || this.format === 'zlib') {
      this.guess = undefined;
      return false;
    }
    guess.add(content.subarray(start, consumed), piece);
    if (!guess.mayBeText && this.totalOut) this.guess = undefined;
    if (!this.spent) return false;

    const rest = content.subarray(consumed);
    let fault: GuessFault | undefined;
    if (this.inflater.fault) {
      if (guess.isTextBefore(rest)) fault = 'plainText';
      else if (!this.totalOut) fault = 'unknownFormat';
    } else if (this.stage === Stage.End) {
      // Whether anything follows may show only with the next chunk.
      if (!rest.length && guess.mayBeText && flush !== FlushMode.Finish) return false;
      if (rest.length && guess.isTextBefore(rest)) fault = 'plainText';
    } else if (guess.isTextThroughout() && this.failure?.fault !== 'limit') {
      // A cut that is reported keeps its code, and its message says what the data looks like.
      if (this.cutShort) fault = 'plainText';
      else this.sample = guess.sample(rest);
    }
    this.guess = undefined;
    if (!fault) return false;
    this.failure = { fault, offset: 0 };
    this.sample = guess.sample(rest);
    return true;
  }
}

/**
 * A decoder that others may interrupt between any two steps. The dictionary must stay as it is. If
 * it is the very one that `previous` had, its checksum is not worked out again.
 */
export function createDecoder(
  format: Format | 'auto',
  options?: DecompressOptions,
  previous?: StreamDecoder,
): StreamDecoder {
  const decoder = new StreamDecoder(unwrapperFor(format), decompressSettings(options));
  if (previous && previous.givenDictionary === decoder.givenDictionary) {
    decoder.dictionaryId = previous.dictionaryId;
  }
  return decoder;
}

/** A decoder for a layer that has its own rules for headers. Its `history` outlasts the stream. */
export function createDecoderFor(unwrapper: Unwrapper, options: DecompressOptions): StreamDecoder {
  const decoder = new StreamDecoder(unwrapper, decompressSettings(options));
  decoder.keepHistory();
  return decoder;
}
