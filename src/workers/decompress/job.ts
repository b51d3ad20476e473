// Decodes one piece of a stream from a given state. A job only ever confirms that all went well.
// It is never told where the input ends, and at a fault it gives up and leaves the piece to the
// stream's decoder. So every error, and every verdict on a stream's end, comes from one ordinary decoder.

import type { DecompressOptions } from '../../decode/options.js';
import { type DecoderSnapshot, restoreSnapshot, takeSnapshot } from '../../decode/snapshot.js';
import { createDecoder } from '../../decode/stream-decoder.js';
import { type Cursor, cursorOver } from '../../support/bytes.js';
import { FlushMode } from '../../support/constants.js';
import type { Steps } from '../../support/stepper.js';
import type { DecoderFormat } from '../../support/types.js';
import { copyBytes } from '../pool/job-buffers.js';
import type { Job, Outcome } from '../pool/messages.js';
import type { Place } from './states.js';

/** What all the jobs of one stream have in common. */
export interface DecodeSetup {
  readonly kind: 'decode';
  readonly format: DecoderFormat;
  readonly options: Pick<
    DecompressOptions,
    'maxOutputLength' | 'verify' | 'multiMember' | 'trailing' | 'windowBits'
  >;
  /** The limit on output, if the options have none. */
  readonly defaultLimit: number;
  readonly reportsMembers: boolean;
}

/** Its input starts at the state's `totalIn`. */
export interface DecodeJob extends DecodeSetup, Omit<Job, 'kind'> {
  readonly state: DecoderSnapshot;
  /** Where in its room the output starts. */
  readonly offset: number;
}

export interface DecodeOutcome extends Outcome {
  /** Where members start. Their headers are quicker to parse again than to pass between threads. */
  readonly members: readonly Place[];
  /** Where in the input the last of them starts, even if they are not reported. 0 if none does. */
  readonly memberOffset: number;
  /** Where the job has got to. Nothing if it met a fault, or got nowhere. */
  readonly state: DecoderSnapshot | undefined;
}

/** A member may be 20 bytes long, and its header takes far more memory. A piece ends after this many. */
export const MAX_MEMBERS = 1 << 10;
/** The input between two looks at the count of members. It holds fewer than `MAX_MEMBERS`. */
export const MEMBER_INPUT = 1 << 14;
/** The most output between two pauses. */
export const STEP_OUTPUT = 1 << 18;

const UNCONFIRMED: DecodeOutcome = { length: 0, members: [], memberOffset: 0, state: undefined };

export function* decodePiece(
  job: DecodeJob,
  bytes: Uint8Array,
  output: Uint8Array,
): Generator<void, DecodeOutcome, void> {
  const members: Place[] = [];
  const onMember: DecompressOptions['onMember'] = job.reportsMembers
    ? (_, totalIn, totalOut) => members.push({ totalIn, totalOut })
    : undefined;
  const decoder = createDecoder(job.format, { ...job.options, onMember });
  if (!restoreSnapshot(decoder, copyOf(job.state))) return UNCONFIRMED;

  let length = job.offset;
  for (let read = 0; members.length <= MAX_MEMBERS; yield) {
    const input = cursorOver(bytes.subarray(read, onMember && read + MEMBER_INPUT));
    const room = output.subarray(length, length + STEP_OUTPUT);
    const written = fill(decoder, input, FlushMode.None, room, job.defaultLimit);
    if (!written && !input.consumed) break;
    read += input.consumed;
    length += written;
  }
  const hasMoved = length > job.offset || decoder.totalIn > job.state.totalIn;
  if (decoder.failedWith || !hasMoved) return UNCONFIRMED;
  const { memberOffset } = decoder.members;
  return { length, members, memberOffset, state: takeSnapshot(decoder) };
}

/** A decoder takes over the arrays of its snapshot, which on the calling thread others still need. */
function copyOf({ frame, body, ...rest }: DecoderSnapshot): DecoderSnapshot {
  const ownBody = body && { ...body, lengths: body.lengths.slice(), history: body.history.slice() };
  return { ...rest, frame: frame.slice(), body: ownBody };
}

/** Decodes as far as `input` and `output` allow, and returns how many bytes it wrote. */
export function fill(
  decoder: Pick<Steps, 'step'>,
  input: Cursor,
  flush: FlushMode,
  output: Uint8Array,
  defaultLimit: number,
): number {
  for (let length = 0; ;) {
    const piece = decoder.step(input, output.length - length, flush, defaultLimit);
    if (!piece.length) return length;
    copyBytes(piece, output, length);
    length += piece.length;
  }
}
