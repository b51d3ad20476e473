import { type Cursor, EMPTY } from '../bytes.js';
import { FlushMode } from '../constants.js';
import { type ErrorCode, ZflateError } from '../errors.js';
import { describeLookalike, SAMPLE_SIZE } from '../formats/lookalike.js';
import type { Inflater } from '../inflate/inflater.js';
import { FAULTS, Status, StopAt } from '../inflate/states.js';
import type { Format } from '../types.js';
import type { Coder } from './coder.js';
import type { DecompressSettings } from './decompress-settings.js';

/** The most that a call returns as one array, unless `maxOutputLength` says otherwise. */
export const DEFAULT_LIMIT = 0x40000000;

/** Where a decoder stands in its stream. Raw DEFLATE has only a body and an end. */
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
 * One raw DEFLATE stream: an inflater with counters, a limit and errors. `WrappedDecoder` adds the
 * wrappers, so that a bundle which reads only raw data leaves them out.
 */
export class Decoder implements Coder {
  bytesRead = 0;
  bytesWritten = 0;
  error: ZflateError | undefined;
  stage = Stage.Body;
  /** Unknown while it is still to be detected. */
  format: Format | undefined = 'raw';
  /** `bytesWritten` may not pass this. */
  limit: number;
  /** Makes `step` return at these points too, maybe with no output; see `inflater.status`. */
  stopAt = StopAt.Nothing;
  /** Whether `inflater` is set up for this stream. Until then it is only memory to reuse. */
  started = false;

  constructor(
    public settings: DecompressSettings,
    public inflater: Inflater,
  ) {
    this.limit = settings.maxOutputLength ?? Infinity;
  }

  get done(): boolean {
    return this.stage === Stage.End && !this.error;
  }

  get awaitsEnd(): boolean {
    return this.settings.trailing === 'error';
  }

  step(input: Cursor, room: number, flush: FlushMode): Uint8Array {
    while (!this.error) {
      if (this.stage === Stage.Body) {
        const piece = this.readBody(input, room, flush);
        if (piece.length || this.stage === Stage.Body) return piece;
      } else if (this.stage === Stage.End) {
        if (this.awaitsEnd && input.offset < input.bytes.length) this.failTrailing();
        break;
      } else if (!this.readWrapper!(input, flush)) {
        break;
      }
    }
    return EMPTY;
  }

  gatherOutput(gathering: boolean): void {
    const byDefault = gathering ? this.bytesWritten + DEFAULT_LIMIT : Infinity;
    this.limit = this.settings.maxOutputLength ?? byDefault;
  }

  /** Sets the inflater up for a new DEFLATE stream. */
  start(dictionary?: Uint8Array): void {
    this.started = true;
    this.inflater.reset(1 << this.settings.windowBits, dictionary);
  }

  fail(code: ErrorCode, message: string, offset = this.bytesRead): void {
    this.error = new ZflateError(code, `${message} (at byte ${offset})`, offset);
  }

  protected readBody(input: Cursor, room: number, flush: FlushMode): Uint8Array {
    if (!this.started) this.start(this.settings.dictionary);
    const from = input.offset;
    const allowed = this.limit - this.bytesWritten;
    const piece = this.inflater.run(input, Math.min(room, allowed), this.stopAt);
    const { status } = this.inflater;
    this.bytesRead += input.offset - from;
    this.bytesWritten += piece.length;

    if (status === Status.Done) {
      this.stage = this.format === 'raw' ? Stage.End : Stage.Trailer;
    } else if (status >= Status.FirstFault) {
      this.failData(`invalid DEFLATE data: ${FAULTS[status - Status.FirstFault]}`, input);
    } else if (status === Status.NeedInput) {
      this.starve(flush);
    } else if (status === Status.OutputFull && piece.length === allowed) {
      this.fail('LIMIT', `output passes the limit of ${this.limit} bytes: see maxOutputLength`);
    }
    return piece;
  }

  /** Moves through a stage other than the body and the end. Returns false if it can go no further. */
  protected readWrapper?(input: Cursor, flush: FlushMode): boolean;

  protected failData(message: string, input: Cursor): void {
    this.fail(
      'DATA',
      message + (this.format === 'raw' ? this.describe(input) : ''),
      this.bytesRead - 1,
    );
  }

  protected failTrailing(): void {
    this.fail('TRAILING', "unexpected bytes after the stream: trailing: 'ignore' allows them");
  }

  /** Called when the input is used up and the stream is not. */
  protected starve(flush: FlushMode): void {
    if (flush === FlushMode.Finish) this.fail('TRUNCATED', 'the input ended before the stream did');
  }

  /** Says what the stream looks like, if its start is in this input. */
  protected describe({ bytes, offset }: Cursor): string {
    const start = offset - this.bytesRead;
    return start < 0 ? '' : describeLookalike(bytes.subarray(start, start + SAMPLE_SIZE));
  }
}
