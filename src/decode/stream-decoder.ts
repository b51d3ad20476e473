// The decoder that streams use. Around a `Decoder` it adds what a call that runs to its end can do
// without: it detects the format, survives exceptions and callbacks, and keeps its error.

import { describeFailure } from '../diagnosis/detection-errors.js';
import type { Evidence } from '../diagnosis/evidence.js';
import { findGzipOrZlib } from '../diagnosis/find-stream.js';
import { detectingUnwrapper, unwrapperFor } from '../formats/detect.js';
import { frameBytes, frameOf } from '../formats/frame.js';
import type { GzipHeader } from '../formats/gzip-header.js';
import { parseGzipHeader } from '../formats/gzip-reader.js';
import type { Unwrapper } from '../formats/unwrapper.js';
import { cloneInflater } from '../inflate/snapshot.js';
import { concat, type Cursor, EMPTY } from '../support/bytes.js';
import type { FlushMode } from '../support/constants.js';
import type { ZflateError } from '../support/errors.js';
import type { Failure } from '../support/fault.js';
import { interruptedError, reentryError, type Stepper } from '../support/stepper.js';
import type { DecoderFormat } from '../support/types.js';
import { Decoder, Stage } from './decoder.js';
import { gatherEvidence, SEARCH_LENGTH } from './examine.js';
import { findNextMember, GzipMembers } from './gzip-members.js';
import {
  type DecompressOptions,
  decompressSettings,
  type DecompressSettings,
  defaultsFor,
} from './options.js';
import { type RawGuess, startGuess, stepOnGuess } from './raw-guess.js';

export class StreamDecoder implements Stepper {
  /** Only the files of this folder may reach into these two. */
  readonly members = new GzipMembers();
  readonly decoder: Decoder;
  interrupted = false;
  callingBack = false;
  /** While the data may be, or is only guessed to be, raw DEFLATE. */
  guess: RawGuess | undefined;
  /** What the input showed when the stream failed, and the error, once someone has asked for it. */
  private diagnosis: { evidence: Evidence; error?: ZflateError } | undefined;
  private parsedHeader: GzipHeader | undefined;

  constructor(unwrapper: Unwrapper, settings: DecompressSettings) {
    this.decoder = new Decoder(unwrapper, settings, this.members);
    this.decoder.callBack = (call) => this.callBack(call);
    if (unwrapper === detectingUnwrapper) this.guess = startGuess(EMPTY);
  }

  get settings(): DecompressSettings {
    return this.decoder.settings;
  }

  /** Unknown while it is still to be detected. */
  get format(): DecoderFormat | undefined {
    return this.decoder.unwrapper.format;
  }

  get totalIn(): number {
    return this.decoder.totalIn;
  }

  get totalOut(): number {
    return this.decoder.totalOut;
  }

  /** The checksum of the current or last member's data so far, if it is being verified. */
  get checksum(): number {
    return this.decoder.checksum;
  }

  /** The first gzip member's header. */
  get header(): GzipHeader | undefined {
    const { firstHeader } = this.members;
    return firstHeader.length ? (this.parsedHeader ??= parseGzipHeader(firstHeader)) : undefined;
  }

  /** What is wrong with the data, if that is why the stream has `failedWith` an error. */
  get failure(): Failure | undefined {
    return this.decoder.failure;
  }

  get failedWith(): ZflateError | undefined {
    const { failure, diagnosis } = this;
    if (this.interrupted) return interruptedError();
    return failure && (diagnosis!.error ??= describeFailure(failure, diagnosis!.evidence));
  }

  get spent(): boolean {
    return this.decoder.spent;
  }

  get done(): boolean {
    return this.spent && !this.failure && !this.interrupted && !this.guess?.doubtsText;
  }

  get checksRest(): boolean {
    return this.guessing || this.settings.trailing === 'error';
  }

  /** Whether the stream is over, so that no later input belongs to it. Padding may yet follow. */
  get ended(): boolean {
    const { stage, cutShort } = this.decoder;
    const isOver = stage === Stage.End || cutShort || this.members.paddingLength > 0;
    return isOver && !this.guess?.doubtsText;
  }

  get couldEnd(): boolean {
    const { stage, frame, failure, settings } = this.decoder;
    const isWhole = stage === Stage.End || (stage === Stage.AfterMember && !frame.length);
    return (isWhole || settings.truncation === 'ignore') && !failure;
  }

  /** Whether detection may yet refuse the data, on evidence that a snapshot does not hold. */
  get guessing(): boolean {
    return this.guess !== undefined;
  }

  step(input: Cursor, room: number, flush: FlushMode, defaultLimit?: number): Uint8Array {
    const { decoder, guess } = this;
    if (this.callingBack) throw reentryError();
    if (this.interrupted || decoder.failure) return EMPTY;
    // The mark is made beforehand, since after a stack overflow not even a `catch` is sure to run.
    this.interrupted = true;
    const piece = guess
      ? stepOnGuess(guess, decoder, input, room, flush, defaultLimit)
      : decoder.step(input, room, flush, defaultLimit);
    if (decoder.failure) this.examine(input);
    else if (guess && !guess.doubtsText && !guess.doubtsPrefix) this.guess = undefined;
    this.interrupted = false;
    return piece;
  }

  /**
   * After a failure: looks at `input`, which stands where the decoder does, for the error's message.
   * A caller that has more input than the last step was shown may call this again.
   */
  examine(input: Cursor): void {
    const evidence = gatherEvidence(this.decoder, input, openingOf(this, input), findGzipOrZlib);
    evidence.otherStream ??= findNextMember(this.members, this.decoder, input);
    this.diagnosis = { evidence };
  }

  /** An independent decoder in the same state. */
  clone(): StreamDecoder {
    const { unwrapper, settings, frame, inflater } = this.decoder;
    const copy = new StreamDecoder(unwrapper, settings);
    const { members, callBack } = copy.decoder;
    const own = {
      members,
      callBack,
      frame: frameOf(frameBytes(frame)),
      inflater: cloneInflater(inflater),
    };
    Object.assign(copy.decoder, this.decoder, own);
    Object.assign(copy.members, this.members);
    copy.interrupted = this.interrupted;
    copy.guess = this.guess && { ...this.guess };
    copy.diagnosis = this.diagnosis;
    return copy;
  }

  /** Within a callback the stream is sound: it may be looked at and copied, but not stepped. */
  private callBack<Result>(call: () => Result): Result {
    this.interrupted = false;
    this.callingBack = true;
    try {
      return call();
    } finally {
      this.callingBack = false;
      this.interrupted = true;
    }
  }
}

/** The stream's first bytes, as far as they are still to be had. */
function openingOf({ decoder, guess }: StreamDecoder, { content, consumed }: Cursor): Uint8Array {
  const { stage, frame, totalIn } = decoder;
  if (consumed >= totalIn) return content.subarray(consumed - totalIn);
  if (stage !== Stage.Header) return guess?.opening ?? EMPTY;
  return concat([frameBytes(frame), content.subarray(consumed, consumed + SEARCH_LENGTH)]);
}

/**
 * A decoder that others may interrupt between any two steps. The dictionary must stay as it is. If
 * it is the very one that `previous` had, its checksum is not worked out again.
 */
export function createDecoder(
  format: DecoderFormat | 'auto',
  options?: DecompressOptions,
  previous?: StreamDecoder,
): StreamDecoder {
  const stream = new StreamDecoder(
    unwrapperFor(format),
    decompressSettings(options, defaultsFor(format)),
  );
  if (previous && previous.settings.dictionary === stream.settings.dictionary) {
    stream.decoder.dictionaryId = previous.decoder.dictionaryId;
  }
  return stream;
}

/** A decoder for a layer that has its own rules for headers. Its history outlasts the stream. */
export function createDecoderFor(unwrapper: Unwrapper, options: DecompressOptions): StreamDecoder {
  const stream = new StreamDecoder(unwrapper, decompressSettings(options));
  stream.decoder.inflater.keepsHistory = true;
  return stream;
}
