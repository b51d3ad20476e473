import { checkChoice, checkInteger, option } from '../arguments.js';
import { type Cursor, EMPTY } from '../bytes.js';
import { Deflate, FlushMode } from '../constants.js';
import { type ErrorCode, ZflateError } from '../errors.js';
import { describeLookalike, Sample } from '../formats/lookalike.js';
import { createInflater, type Inflater } from '../inflate/inflater.js';
import { runInflater } from '../inflate/run.js';
import { FAULTS, Status, StopAt } from '../inflate/states.js';
import { inputBytes } from '../text.js';
import type { DecompressOptions } from './options.js';

/** Where a decoder stands in its stream. */
export const enum Stage {
  Header,
  Body,
  Trailer,
  /** After a gzip member, where another may start. */
  NextMember,
  /** After the last gzip member, in the zeros or white space that may follow. */
  Padding,
  End,
}

/**
 * The body of a stream: an inflater with counters, a limit and errors. `WrappedDecoder` adds the
 * wrappers, and `StreamDecoder` what streams need, so that a bundle has only what it uses.
 */
export class Decoder {
  totalIn = 0;
  totalOut = 0;
  failedWith: ZflateError | undefined;
  stage = Stage.Body;
  /** Makes `step` return at these points too, maybe with no output; see `lastStatus`. */
  stopAt = StopAt.Nothing;
  /** What `totalOut` may not pass, if the caller has said. */
  declare outputLimit: number | undefined;
  declare readonly trailing: DecompressOptions['trailing'];
  declare inflater: Inflater;

  constructor(options?: DecompressOptions) {
    const dictionary =
      typeof options?.dictionary === 'function'
        ? undefined
        : option(options, 'dictionary', inputBytes);
    this.outputLimit = option(options, 'maxOutputLength', checkInteger, 0, Infinity);
    this.trailing = option(options, 'trailing', checkChoice<'ignore' | 'error'>, [
      'ignore',
      'error',
    ]);
    const windowBits = option(options, 'windowBits', checkInteger, 8, Deflate.MaxWindowBits);
    this.inflater = createInflater(1 << (windowBits ?? Deflate.MaxWindowBits), dictionary);
  }

  step(input: Cursor, room: number, flush: FlushMode, defaultLimit = Infinity): Uint8Array {
    while (!this.failedWith) {
      if (this.stage === Stage.Body) {
        const piece = this.readBody(input, room, flush, this.outputLimit ?? defaultLimit);
        if (piece.length || this.stage === Stage.Body) return piece;
      } else if (!this.readOutside(input, flush)) {
        break;
      }
    }
    return EMPTY;
  }

  fail(code: ErrorCode, message: string, offset = this.totalIn): void {
    this.failedWith = new ZflateError(code, `${message} (at byte ${offset})`, offset);
  }

  protected readBody(input: Cursor, room: number, flush: FlushMode, limit: number): Uint8Array {
    // Where the stream starts in this input. Negative if it started in an earlier one.
    const origin = input.consumed - this.totalIn;
    const piece = runInflater(
      this.inflater,
      input,
      Math.min(room, limit - this.totalOut),
      this.stopAt,
    );
    const status = this.inflater.lastStatus;
    this.totalIn = input.consumed - origin;
    this.totalOut += piece.length;

    if (status === Status.Done) this.stage = Stage.Trailer;
    if (status === Status.NeedInput) this.starve(flush);
    if (status === Status.OutputFull && this.totalOut === limit) {
      this.fail('LIMIT', `output over ${limit} bytes: see maxOutputLength`);
    }
    if (status >= Status.FirstFault) {
      this.failData(
        `bad DEFLATE data: bad ${FAULTS[status - Status.FirstFault]}`,
        origin < 0 ? '' : describeLookalike(input.content.subarray(origin, origin + Sample.Size)),
      );
    }
    return piece;
  }

  /** Moves through a stage other than the body. Returns whether it may be able to go further. */
  protected readOutside(input: Cursor, _flush: FlushMode): boolean | void {
    if (this.trailing === 'error' && input.consumed < input.content.length) this.failTrailing();
  }

  protected failData(message: string, lookalike: string): void {
    this.fail('DATA', message + lookalike, this.totalIn - 1);
  }

  protected failTrailing(): void {
    this.fail('TRAILING', "bytes after the stream: see trailing: 'ignore'");
  }

  /** Called when the input is used up and the stream is not. */
  protected starve(flush: FlushMode): void {
    if (flush === FlushMode.Finish) this.fail('TRUNCATED', 'the input ended before the stream');
  }
}
