// The work that is sent to a worker. Each job is a generator that pauses after a bounded step, so
// the same code also runs on the calling thread, in slices.

import { concat, cursorOver, EMPTY } from '../bytes.js';
import { Limit } from '../codec/coder.js';
import { compressSettings, wrapFor } from '../codec/compress-settings.js';
import { Encoder } from '../codec/encoder.js';
import type { CompressOptions, DecompressOptions } from '../codec/options.js';
import { createDecoder } from '../codec/stream-decoder.js';
import { FlushMode } from '../constants.js';
import type { Deflater } from '../deflate/deflater.js';
import type { ErrorCode } from '../errors.js';
import type { GzipHeader, Wrapper } from '../formats/framing.js';
import type { Progress } from '../progress.js';
import type { Bytes, Format } from '../types.js';

/** Compress one segment to raw DEFLATE that ends on a byte boundary, and take its checksum. */
export interface CompressJob {
  readonly kind: 'compress';
  /** The output is written over this, from the start of its buffer, which must leave room for that. */
  readonly data: Bytes;
  readonly format: Format;
  readonly options: CompressOptions;
  /** What comes before the segment. */
  readonly history: Uint8Array;
  readonly last: boolean;
}

/** Decompress a whole stream. */
export interface DecompressJob {
  readonly kind: 'decompress';
  readonly data: Bytes;
  readonly format: Format | 'auto';
  /** With no functions, which cannot be sent. */
  readonly options: DecompressOptions;
  readonly reportMembers: boolean;
}

export type Job = CompressJob | DecompressJob;

/** What a job has to tell after a step. */
export interface Report extends Progress {
  readonly members: readonly [GzipHeader, number, number][];
}

export interface Outcome {
  readonly data: Bytes;
  readonly checksum: number;
  /** A `ZflateError` as plain data: cloning an error loses its class and its fields. */
  readonly failure?: { code: ErrorCode; message: string; offset: number; dictionaryId?: number };
}

export type Steps = Generator<Report | undefined, Outcome, void>;

/** What a worker posts. */
export type Message =
  { ready: true } | { report: Report } | { outcome: Outcome } | { crash: string };

/** What to transfer along with `data`: nothing if it is in shared memory. */
export function transferList({ buffer }: Bytes): ArrayBuffer[] {
  return buffer instanceof ArrayBuffer ? [buffer] : [];
}

export function startJob(job: Job): Steps {
  return job.kind === 'compress' ? compressSegment(job) : decompressStream(job);
}

/** Memory to use again. A running job takes it, since jobs on the calling thread may interleave. */
let spare: Deflater | undefined;

function* compressSegment({ data, format, options, history, last }: CompressJob): Steps {
  const wrapper: Wrapper = {
    ...wrapFor(format)(compressSettings()),
    header: EMPTY,
    makeTrailer: () => [],
  };
  const encoder = new Encoder(
    compressSettings({ ...options, dictionary: history }),
    wrapper,
    spare,
  );
  spare = undefined;
  const input = cursorOver(data);
  const flush = last ? FlushMode.Finish : FlushMode.Sync;
  const output = new Uint8Array(data.buffer);
  let length = 0;
  for (let piece; (piece = encoder.step(input, Infinity, flush)).length; yield) {
    output.set(piece, length);
    length += piece.length;
  }
  spare = encoder.spare;
  return { data: output.subarray(0, length), checksum: encoder.dataChecksum };
}

function* decompressStream({ data, format, options, reportMembers }: DecompressJob): Steps {
  const members: [GzipHeader, number, number][] = [];
  const onMember: DecompressOptions['onMember'] = (...member) => void members.push(member);
  const decoder = createDecoder(format, reportMembers ? { ...options, onMember } : options);
  const input = cursorOver(data);
  const pieces: Bytes[] = [];
  for (let more = true; more;) {
    const piece = decoder.step(input, Infinity, FlushMode.Finish, Limit.Default);
    pieces.push(new Uint8Array(piece));
    more = piece.length > 0;
    yield {
      bytesRead: decoder.totalIn,
      bytesWritten: decoder.totalOut,
      members: members.splice(0),
    };
  }
  const { failedWith: error } = decoder;
  return {
    data: concat(pieces),
    checksum: 0,
    ...(error && { failure: { ...error, message: error.message } }),
  };
}
