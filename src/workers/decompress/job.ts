// Decodes one piece of a stream from a given state. A worker only ever confirms that all went well.
// It is never told where the input ends, and at a fault it gives up and leaves the piece to the
// calling thread. So every error, and every verdict on a stream's end, comes from one ordinary decoder.

import type { DecompressOptions } from '../../decode/options.js';
import { type DecoderSnapshot, restoreSnapshot, takeSnapshot } from '../../decode/snapshot.js';
import { createDecoder, type StreamDecoder } from '../../decode/stream-decoder.js';
import { type Cursor, cursorOver } from '../../support/bytes.js';
import { FlushMode } from '../../support/constants.js';
import type { Format } from '../../support/types.js';
import { copyMail } from '../pool/job-buffers.js';

/** The arguments for one call of `onMember`. */
export type Member = Parameters<NonNullable<DecompressOptions['onMember']>>;

/** What all the jobs of one stream have in common. */
export interface DecodeSetup {
  readonly kind: 'decode';
  readonly format: Format;
  readonly options: Pick<
    DecompressOptions,
    'maxOutputLength' | 'verify' | 'multiMember' | 'trailing' | 'windowBits'
  >;
  /** The limit on output, if the options have none. */
  readonly defaultLimit: number;
  readonly reportsMembers: boolean;
}

/** Its input starts at the state's `totalIn`. */
export interface DecodeJob extends DecodeSetup {
  readonly state: DecoderSnapshot;
  readonly room: number;
}

export interface DecodeOutcome {
  readonly length: number;
  readonly members: readonly Member[];
  /** Where the job has got to. Nothing if it met a fault, or got nowhere. */
  readonly state: DecoderSnapshot | undefined;
}

const UNCONFIRMED: DecodeOutcome = { length: 0, members: [], state: undefined };

export function decodePiece(job: DecodeJob, input: Uint8Array, output: Uint8Array): DecodeOutcome {
  const members: Member[] = [];
  const onMember = job.reportsMembers ? (...member: Member) => members.push(member) : undefined;
  const decoder = createDecoder(job.format, { ...job.options, onMember });
  if (!restoreSnapshot(decoder, job.state)) return UNCONFIRMED;
  const length = fill(decoder, cursorOver(input), FlushMode.None, output, job.defaultLimit);
  if (decoder.failedWith || (!length && decoder.totalIn === job.state.totalIn)) return UNCONFIRMED;
  return { length, members, state: takeSnapshot(decoder) };
}

/** Decodes as far as `input` and `output` allow, and returns how many bytes it wrote. */
export function fill(
  decoder: StreamDecoder,
  input: Cursor,
  flush: FlushMode,
  output: Uint8Array,
  defaultLimit: number,
): number {
  for (let length = 0; ;) {
    const piece = decoder.step(input, output.length - length, flush, defaultLimit);
    if (!piece.length) return length;
    copyMail(piece, output, length);
    length += piece.length;
  }
}
