import type { Cut, Failure } from '../diagnosis/failure.js';
import { Inflater, Status, type StopAt } from '../inflate/inflater.js';
import { enter } from '../inflate/residence.js';
import { forgetInput, runInflater } from '../inflate/run.js';
import { inflateWorkspace } from '../inflate/shared-workspace.js';
import type { Steps } from '../step/stepper.js';
import { type Cursor, EMPTY } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import type { DecompressSettings } from './options.js';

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
 * Decodes a raw stream: an inflater with counters and a limit. `WrappedDecoder` adds a header and a
 * trailer, `MemberDecoder` further gzip members, and `StreamDecoder` detection and what streams need,
 * so that a bundle has only what it uses.
 */
export class Decoder implements Steps {
  totalIn = 0;
  totalOut = 0;
  stage = Stage.Body;
  failure: Failure | undefined;
  /** Whether the input has ended early, and `truncation` says to let that pass. */
  cutShort = false;
  /** Makes `step` return at these points too, maybe with no output. */
  stopAt: StopAt;
  /** How the inflater's run in the latest step ended, if there was one. */
  protected status = Status.Running;
  /** How many bytes the current step has to return. They are the latest in the workspace. */
  protected pieceLength = 0;
  protected inflater: Inflater;

  constructor(public settings: DecompressSettings) {
    const { windowBits, dictionary } = settings;
    const history = typeof dictionary === 'function' ? undefined : dictionary;
    this.inflater = new Inflater(1 << windowBits, history);
  }

  /** Whether no further step can give output. */
  get spent(): boolean {
    return this.stage === Stage.End || this.cutShort || this.failure !== undefined;
  }

  /** After a failure: whether the data may be in another format altogether. */
  get isInDoubt(): boolean {
    return this.inflater.fault !== undefined;
  }

  step(input: Cursor, room: number, flush: FlushMode, defaultLimit = Infinity): Uint8Array {
    const limit = this.settings.maxOutputLength ?? defaultLimit;
    this.pieceLength = 0;
    if (this.failure || this.cutShort) return EMPTY;
    this.status = Status.Running;
    this.inflater.stopAt = this.stopAt;
    forgetInput(this.inflater);
    let goesOn = true;
    while (goesOn) {
      goesOn =
        this.stage === Stage.Body
          ? this.readBody(input, room - this.pieceLength, flush, limit)
          : this.readOutside(input, flush);
    }
    const { out } = this.inflater;
    return this.pieceLength
      ? inflateWorkspace().bytes.subarray(out - this.pieceLength, out)
      : EMPTY;
  }

  /** Adds to the step's output. Returns whether to go on past the end of the DEFLATE data. */
  protected readBody(input: Cursor, room: number, flush: FlushMode, limit: number): boolean {
    const { inflater } = this;
    const workspace = inflateWorkspace();
    // Entering may move the history, so a piece that goes on through several members does it once.
    if (!this.pieceLength) enter(inflater, workspace);
    const { consumed } = input;
    const { out } = inflater;
    const allowed = Math.min(room, limit - this.totalOut);
    const status = runInflater(inflater, workspace, input, allowed);
    this.status = status;
    this.totalIn += input.consumed - consumed;
    this.totalOut += inflater.out - out;
    this.pieceLength += inflater.out - out;

    if (status === Status.Done) {
      this.stage = Stage.Trailer;
    } else if (status === Status.NeedInput) {
      this.starve(flush, 'cutData');
    } else if (status === Status.OutputFull && this.totalOut === limit) {
      this.failure = { fault: 'limit', offset: this.totalIn, limit };
    } else if (status === Status.Invalid) {
      this.failure = { fault: inflater.fault!, offset: this.totalIn - 1 };
    }
    return status === Status.Done;
  }

  /** Moves through a stage other than the body. Returns whether it may be able to go further. */
  protected readOutside(input: Cursor, _flush: FlushMode): boolean {
    this.stage = Stage.End;
    if (this.settings.trailing === 'error' && input.consumed < input.content.length) {
      this.failure = { fault: 'trailing', offset: this.totalIn };
    }
    return false;
  }

  /** Called when the input is used up and the stream is not. */
  protected starve(flush: FlushMode, fault: Cut): void {
    if (flush !== FlushMode.Finish) return;
    if (this.settings.truncation === 'ignore') this.cutShort = true;
    else this.failure = { fault, offset: this.totalIn };
  }
}
