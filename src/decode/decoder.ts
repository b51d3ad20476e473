// Decodes one stream. A decoder holds an inflater for the DEFLATE data, an unwrapper for the header
// and trailer around it, and for a gzip file a reader of what lies between its members. The parts
// are given to it, so a bundle has only the formats that it uses.
//
// There is a function for each stage. It returns whether the step may be able to go further.

import { clearFrame, createFrame } from '../formats/frame.js';
import { givenDictionary, isBare, type Unwrapper, type Unwrapping } from '../formats/unwrapper.js';
import { Inflater, restart, Status, type StopAt } from '../inflate/inflater.js';
import { enter } from '../inflate/residence.js';
import { forgetInput, runInflater } from '../inflate/run.js';
import { inflateWorkspace } from '../inflate/shared-workspace.js';
import { type Cursor, EMPTY } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import { type Failure, Fault } from '../support/fault.js';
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
  /** Called with a whole, sound header in the frame. */
  onHeader(decoder: Decoder): void;
  /** Whether another member seems to follow the trailer at which the input stands. */
  isAnotherNext(input: Cursor): boolean;
  /** The stage `AfterMember`. */
  readGap(decoder: Decoder, input: Cursor, flush: FlushMode): boolean;
}

/** `Unwrapping` describes the fields that have no comment here. */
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

  frame = createFrame();
  memberStart = 0;
  checksum = 0;
  dictionaryId: number | undefined;
  callBack = <Result>(call: () => Result): Result => call();

  constructor(
    public unwrapper: Unwrapper,
    public settings: DecompressSettings,
    readonly members?: Members,
  ) {
    this.stage = isBare(this) ? Stage.Body : Stage.Header;
    this.inflater = new Inflater(
      1 << settings.windowBits,
      givenDictionary(this),
      unwrapper.variant,
    );
  }

  /** Whether no further step can give output. */
  get spent(): boolean {
    return this.stage === Stage.End || this.cutShort || this.failure !== undefined;
  }

  /** As a `Stepper`'s. */
  step(input: Cursor, room: number, flush: FlushMode, defaultLimit = Infinity): Uint8Array {
    const limit = this.settings.maxOutputLength ?? defaultLimit;
    this.pieceLength = 0;
    if (this.failure || this.cutShort) return EMPTY;
    this.status = Status.Running;
    this.inflater.stopAt = this.stopAt;
    forgetInput(this.inflater);
    while (readStage(this, input, room - this.pieceLength, flush, limit));
    const { out } = this.inflater;
    return this.pieceLength
      ? inflateWorkspace().bytes.subarray(out - this.pieceLength, out)
      : EMPTY;
  }
}

function readStage(
  decoder: Decoder,
  input: Cursor,
  room: number,
  flush: FlushMode,
  limit: number,
): boolean {
  switch (decoder.stage) {
    case Stage.Header:
      return readHeader(decoder, input, flush);
    case Stage.Body:
      return readBody(decoder, input, room, flush, limit);
    case Stage.Trailer:
      return readTrailer(decoder, input, flush);
    case Stage.AfterMember:
      return decoder.members!.readGap(decoder, input, flush);
    case Stage.End:
      return readPastEnd(decoder, input);
  }
}

function readHeader(decoder: Decoder, input: Cursor, flush: FlushMode): boolean {
  restart(decoder.inflater);
  if (!decoder.unwrapper.readHeader(decoder, input)) return starve(decoder, flush, Fault.CutHeader);
  decoder.checksum = decoder.unwrapper.initialChecksum ?? 0;
  decoder.memberStart = decoder.totalOut;
  decoder.members?.onHeader(decoder);
  clearFrame(decoder.frame);
  decoder.stage = Stage.Body;
  return !decoder.stopAt;
}

function readBody(
  decoder: Decoder,
  input: Cursor,
  room: number,
  flush: FlushMode,
  limit: number,
): boolean {
  const length = inflate(decoder, input, Math.min(room, limit - decoder.totalOut));
  const { status, totalIn } = decoder;
  if (status === Status.NeedInput) return starve(decoder, flush, Fault.CutData);
  if (status === Status.OutputFull && decoder.totalOut === limit) {
    decoder.failure = { fault: Fault.Limit, offset: totalIn, limit };
  } else if (status === Status.Invalid) {
    decoder.failure = { fault: decoder.inflater.fault!, offset: totalIn - 1 };
  }
  if (status !== Status.Done) return false;

  decoder.stage = Stage.Trailer;
  // With limited room the output is returned first, so that the caller can tell where the data
  // ends. That would make a piece of each small member, so the step goes on if another follows.
  if (!decoder.pieceLength || room === Infinity || isBare(decoder)) return true;
  return length < room && !!membersOf(decoder)?.isAnotherNext(input);
}

/** Adds up to `room` bytes to the step's output and to the checksum. Returns how many. */
function inflate(decoder: Decoder, input: Cursor, room: number): number {
  const { inflater } = decoder;
  const workspace = inflateWorkspace();
  // Entering may move the history, so a piece that goes on through several members does it once.
  if (!decoder.pieceLength) enter(inflater, workspace);
  const { consumed } = input;
  const start = inflater.out;
  decoder.status = runInflater(inflater, workspace, input, room);
  const length = inflater.out - start;
  decoder.totalIn += input.consumed - consumed;
  decoder.totalOut += length;
  decoder.pieceLength += length;

  const { updateChecksum } = decoder.unwrapper;
  if (length && updateChecksum && decoder.settings.verify) {
    decoder.checksum = updateChecksum(decoder.checksum, workspace.view, start, inflater.out);
  }
  return length;
}

function readTrailer(decoder: Decoder, input: Cursor, flush: FlushMode): boolean {
  const isRead = decoder.unwrapper.readTrailer?.(decoder, input) ?? true;
  if (!isRead) return starve(decoder, flush, Fault.CutTrailer);
  clearFrame(decoder.frame);
  decoder.stage = membersOf(decoder) ? Stage.AfterMember : Stage.End;
  return true;
}

function readPastEnd(decoder: Decoder, input: Cursor): false {
  if (decoder.settings.trailing === 'error' && input.consumed < input.content.length) {
    decoder.failure = { fault: Fault.Trailing, offset: decoder.totalIn };
  }
  return false;
}

/** The reader of further members, if they are to be read. */
function membersOf({ unwrapper, settings, members }: Decoder): Members | undefined {
  return unwrapper.format === 'gzip' && settings.multiMember ? members : undefined;
}

/** Called when the input is used up and the stream is not. */
export function starve(decoder: Decoder, flush: FlushMode, fault: Fault): false {
  if (flush !== FlushMode.Finish || decoder.failure) return false;
  if (decoder.settings.truncation === 'ignore') decoder.cutShort = true;
  else decoder.failure = { fault, offset: decoder.totalIn };
  return false;
}
