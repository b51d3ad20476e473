// The rules for giving input to a `Compressor` or `Decompressor`. Its own methods and every stream
// around it go by them.

import type { PushCount } from '../diagnosis/foreign-flush.js';
import { apartFrom, type Cursor, cursorOver, overlaps } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import { ZflateError } from '../support/errors.js';
import type { Intake } from '../support/intake.js';
import { drain, reentryError, type Stepper, withPartial } from '../support/stepper.js';
import type { Bytes } from '../support/types.js';

/** What one call of `process` did. */
export interface ProcessResult {
  /** The input bytes taken. Pass the rest again. */
  read: number;
  /** The output bytes written. If that is all there was room for, call again. */
  written: number;
  /** Whether the stream is complete and all its output delivered. */
  done: boolean;
}

/**
 * The inside of a codec: its encoder or decoder, what that was made from, and where the caller is.
 *
 * From when a chunk is taken until its output is handed over, any exception loses data, so it marks
 * the stepper as `interrupted`. That is a bare assignment, and comes first in its `catch`: a call, or
 * even an object literal, could overflow the stack again.
 */
export class Session<Own extends Stepper = Stepper, Setup = unknown> implements Intake, PushCount {
  /** Whether the caller has said that the input is over. */
  finished = false;
  /** Whether a decompressor's latest chunk came with `'finish'`. More may follow all the same. */
  markedLast = false;
  /** Whether a `Writer` is within a chunk, so that any other call comes from its sink. */
  delivering = false;
  heldText = '';
  /** What the last chunk held past the end of the stream. */
  remainder: Bytes | undefined;
  nextIndex = 0;

  /**
   * `setup` is kept for the next stream, so it shares no memory with the caller. `bytesOf` checks a
   * chunk, and is told if no other follows.
   */
  constructor(
    public stepper: Own,
    public setup: Setup,
    private readonly bytesOf: (session: Intake, chunk: unknown, last: boolean) => Uint8Array,
  ) {}

  /** Goes on with a stepper that stands at the start of a stream. */
  restart(stepper: Own, setup: Setup): void {
    this.stepper = stepper;
    this.setup = setup;
    this.finished = this.markedLast = false;
    this.heldText = '';
    this.remainder = undefined;
  }

  /** This session around a copy of its stepper. */
  cloneWith(stepper: Own): Session<Own, Setup> {
    const { finished, markedLast, heldText, remainder } = this;
    const copy = new Session(stepper, this.setup, this.bytesOf);
    return Object.assign(copy, { finished, markedLast, heldText, remainder });
  }

  /** Throws if the call comes from one of this stream's own callbacks. */
  checkIdle(): void {
    if (this.delivering || this.stepper.callingBack) throw reentryError();
  }

  /** Throws unless more input may be given. */
  checkOpen(): void {
    if (this.stepper.failedWith) throw withPartial(this.stepper.failedWith, new Uint8Array(0));
    if (!this.finished) return;
    throw new ZflateError(
      'STATE',
      'The stream is finished, and takes no more input. Call reset() to start another.',
    );
  }

  /** Checks a chunk that is to be coded with this flush, and returns its bytes. */
  admit(chunk: unknown, flush: FlushMode): Cursor {
    this.checkIdle();
    this.checkOpen();
    try {
      // A flush that comes with this chunk writes its marker, even if no input has come since the last.
      this.stepper.rearmFlush?.();
      const input = cursorOver(this.bytesOf(this, chunk, flush === FlushMode.Finish));
      this.finished = flush === FlushMode.Finish;
      this.markedLast = false;
      return input;
    } catch (error) {
      // A chunk of the wrong type changes nothing.
      if (!(error instanceof TypeError)) this.stepper.interrupted = true;
      throw error;
    }
  }

  /** All the output for `chunk`, as one array. */
  convert(chunk: unknown, flush: FlushMode): Bytes {
    const { stepper } = this;
    const input = this.admit(chunk, flush);
    let failure: ZflateError;
    try {
      const data = drain(stepper, input, flush);
      this.keepRemainder(input);
      if (!stepper.failedWith) return data;
      failure = withPartial(stepper.failedWith, data);
    } catch (error) {
      stepper.interrupted = true;
      throw error;
    }
    throw failure;
  }

  process(input: Uint8Array, output: Uint8Array, flush: FlushMode): ProcessResult {
    const { stepper } = this;
    this.checkIdle();
    if (input.length) this.checkOpen();
    try {
      const cursor = cursorOver(apartFrom(input, output));
      const written = drain(stepper, cursor, this.finished ? FlushMode.Finish : flush, output);
      const read = cursor.consumed;
      if (cursor.content !== input && !stepper.done) checkUnharmed(input.subarray(read), written);
      if (written.length || !stepper.failedWith) {
        this.finished ||= flush === FlushMode.Finish && read === input.length;
        return { read, written: written.length, done: stepper.done };
      }
    } catch (error) {
      stepper.interrupted = true;
      throw error;
    }
    throw stepper.failedWith;
  }

  /** Sets `remainder` from the chunk that was last admitted, once it has been coded. */
  keepRemainder({ content, consumed, paddingStart = consumed }: Cursor): void {
    if (content.length && this.stepper.ended) this.remainder = content.slice(paddingStart);
  }
}

/** The caller is about to pass `unread` again, so it must be what it was. */
function checkUnharmed(unread: Uint8Array, written: Uint8Array): void {
  if (!overlaps(unread, written)) return;
  throw new RangeError(
    'output overlaps input, and has overwritten a part of it that is still to be read. ' +
      'Give process() two separate arrays.',
  );
}
