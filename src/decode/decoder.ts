// Decodes one stream: an inflater for the DEFLATE data, an unwrapper for the header and trailer
// around it, and for a gzip file a reader of what lies between its members. The parts are given to
// it, so a bundle has only the formats that it uses.

import type { Cut, Failure, FoundStream } from '../diagnosis/failure.js';
import { Frame } from '../formats/frame.js';
import type { Unwrapper, Unwrapping, WrapperFault } from '../formats/framing.js';
import { Inflater, prime, restart, Status, type StopAt } from '../inflate/inflater.js';
import { enter, leave } from '../inflate/residence.js';
import { forgetInput, runInflater } from '../inflate/run.js';
import { inflateWorkspace } from '../inflate/shared-workspace.js';
import { type Cursor, EMPTY } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import type { DecoderFormat } from '../support/types.js';
import type { DecompressSettings } from './options.js';

/** Where a decoder stands in its stream. */
export const enum Stage {
  Header,
  Body,
  Trailer,
  /** After a gzip member, where padding or another member may follow. */
  AfterMember,
  End,
}

/** What a decoder needs to go from one gzip member to the next. Without it, it stops after one. */
export interface Members {
  /** How many bytes of padding have been passed over. They do not count as read. */
  readonly paddingLength: number;
  /** Called with a whole, sound gzip header in the frame. */
  onHeader(decoder: Decoder): void;
  /** Whether another member seems to follow the trailer at which the input stands. */
  isAnotherNext(input: Cursor): boolean;
  /** The stage `AfterMember`. */
  readGap(decoder: Decoder, input: Cursor, flush: FlushMode): boolean;
  /** After a failure: the next member, if `input` shows one. */
  findNext(decoder: Decoder, input: Cursor): FoundStream | undefined;
  clone(): Members;
}

/** The size of each field of a trailer. */
const FIELD_SIZE = 4;

/** Each method that reads a stage returns whether the step may be able to go further. */
export class Decoder implements Unwrapping {
  totalIn = 0;
  totalOut = 0;
  stage: Stage;
  failure: Failure | undefined;
  /** Whether the input has ended early, and `truncation` says to let that pass. */
  cutShort = false;

  inflater: Inflater;
  /** Makes `step` return after a wrapper's header and at these points too, maybe with no output. */
  stopAt: StopAt;
  /** How the inflater's run in the latest step ended, if there was one. */
  status = Status.Running;
  /** How many bytes the current step has to return. They are the latest in the workspace. */
  pieceLength = 0;

  frame = new Frame();
  /** The first gzip member's header, as it was written. */
  firstHeader: Uint8Array = EMPTY;
  /** Where in the output the current member starts, and the checksum of its data so far. */
  memberStart = 0;
  checksum = 0;
  dictionaryId: number | undefined;

  /** Runs the caller's code, which may use any codec. No output may be waiting in the workspace. */
  callBack = <Result>(call: () => Result): Result => call();

  constructor(
    public unwrapper: Unwrapper,
    public settings: DecompressSettings,
    public members: Members | undefined = undefined,
  ) {
    this.stage = this.isBare ? Stage.Body : Stage.Header;
    this.inflater = new Inflater(1 << settings.windowBits, this.givenDictionary, unwrapper.variant);
  }

  get format(): DecoderFormat | undefined {
    return this.unwrapper.format;
  }

  /** Whether the format has no wrapper. */
  get isBare(): boolean {
    return this.format === 'raw' || this.format === 'deflate64';
  }

  /** Whether no further step can give output. */
  get spent(): boolean {
    return this.stage === Stage.End || this.cutShort || this.failure !== undefined;
  }

  get givenDictionary(): Uint8Array | undefined {
    const { dictionary } = this.settings;
    return typeof dictionary === 'function' ? undefined : dictionary;
  }

  get verifies(): boolean {
    return this.settings.verify;
  }

  get memberLength(): number {
    return this.totalOut - this.memberStart;
  }

  /** As a `Stepper`'s. */
  step(input: Cursor, room: number, flush: FlushMode, defaultLimit = Infinity): Uint8Array {
    const limit = this.settings.maxOutputLength ?? defaultLimit;
    this.pieceLength = 0;
    if (this.failure || this.cutShort) return EMPTY;
    this.status = Status.Running;
    this.inflater.stopAt = this.stopAt;
    forgetInput(this.inflater);
    while (this.readStage(input, room - this.pieceLength, flush, limit));
    const { out } = this.inflater;
    return this.pieceLength
      ? inflateWorkspace().bytes.subarray(out - this.pieceLength, out)
      : EMPTY;
  }

  /** Called when the input is used up and the stream is not. */
  starve(flush: FlushMode, fault: Cut): false {
    if (flush !== FlushMode.Finish || this.failure) return false;
    if (this.settings.truncation === 'ignore') this.cutShort = true;
    else this.failure = { fault, offset: this.totalIn };
    return false;
  }

  private readStage(input: Cursor, room: number, flush: FlushMode, limit: number): boolean {
    switch (this.stage) {
      case Stage.Header:
        return this.readHeader(input, flush);
      case Stage.Body:
        return this.readBody(input, room, flush, limit);
      case Stage.Trailer:
        return this.readTrailer(input, flush);
      case Stage.AfterMember:
        return this.members!.readGap(this, input, flush);
      case Stage.End:
        return this.readPastEnd(input);
    }
  }

  private readHeader(input: Cursor, flush: FlushMode): boolean {
    const { inflater, frame } = this;
    restart(inflater);
    if (!this.unwrapper.readHeader(this, input)) return this.starve(flush, 'cutHeader');
    this.checksum = this.unwrapper.initialChecksum ?? 0;
    this.memberStart = this.totalOut;
    if (this.format === 'gzip') {
      if (!this.firstHeader.length) this.firstHeader = frame.copy();
      this.members?.onHeader(this);
    } else if (this.isBare) {
      // Detection took these bytes to see that there is no header.
      for (const byte of frame.copy()) prime(inflater, byte, 8);
      inflater.dictionary = this.givenDictionary;
    }
    frame.clear();
    this.stage = Stage.Body;
    return !this.stopAt;
  }

  private readBody(input: Cursor, room: number, flush: FlushMode, limit: number): boolean {
    const length = this.inflate(input, Math.min(room, limit - this.totalOut));
    const { status, totalIn } = this;
    if (status === Status.NeedInput) return this.starve(flush, 'cutData');
    if (status === Status.OutputFull && this.totalOut === limit) {
      this.failure = { fault: 'limit', offset: totalIn, limit };
    } else if (status === Status.Invalid) {
      this.failure = { fault: this.inflater.fault!, offset: totalIn - 1 };
    }
    if (status !== Status.Done) return false;

    this.stage = Stage.Trailer;
    // With limited room the output is returned first, so that the caller can tell where the data
    // ends. But small members would then each be a piece.
    if (!this.pieceLength || room === Infinity || this.isBare) return true;
    return length < room && this.format === 'gzip' && !!this.members?.isAnotherNext(input);
  }

  /** Adds up to `room` bytes to the step's output and to the checksum. Returns how many. */
  private inflate(input: Cursor, room: number): number {
    const { inflater } = this;
    const workspace = inflateWorkspace();
    // Entering may move the history, so a piece that goes on through several members does it once.
    if (!this.pieceLength) enter(inflater, workspace);
    const { consumed } = input;
    const start = inflater.out;
    this.status = runInflater(inflater, workspace, input, room);
    const length = inflater.out - start;
    this.totalIn += input.consumed - consumed;
    this.totalOut += length;
    this.pieceLength += length;

    const { updateChecksum } = this.unwrapper;
    if (length && updateChecksum && this.verifies) {
      this.checksum = updateChecksum(this.checksum, workspace.view, start, inflater.out);
    }
    return length;
  }

  private readTrailer(input: Cursor, flush: FlushMode): boolean {
    if (this.unwrapper.readTrailer?.(this, input) === false)
      return this.starve(flush, 'cutTrailer');
    this.frame.clear();
    const readsOn = this.format === 'gzip' && this.members && this.settings.multiMember;
    this.stage = readsOn ? Stage.AfterMember : Stage.End;
    return true;
  }

  private readPastEnd(input: Cursor): false {
    if (this.settings.trailing === 'error' && input.consumed < input.content.length) {
      this.failure = { fault: 'trailing', offset: this.totalIn };
    }
    return false;
  }

  // The rest is for the unwrapper, and `Unwrapping` describes it.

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
    return typeof dictionary === 'function' ? this.callBack(() => dictionary(id)) : undefined;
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
}
