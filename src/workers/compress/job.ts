// Compresses one segment. The job is a generator that pauses after each bounded step, so the same
// code runs on a worker and, in slices, on the calling thread.

import { Encoder } from '../../encode/encoder.js';
import { type CompressOptions, compressSettings, wrapFor } from '../../encode/options.js';
import { Bgzf, bgzfHeader } from '../../formats/bgzf.js';
import type { Wrapper } from '../../formats/framing.js';
import { Gzip } from '../../formats/gzip-fields.js';
import { cursorOver, EMPTY } from '../../support/bytes.js';
import { FlushMode, Stored } from '../../support/constants.js';
import type { Format } from '../../support/types.js';
import { copyMail } from '../pool/job-buffers.js';

/** Its input is `historyLength` bytes that come before the segment, and then the segment's pieces. */
export interface CompressJob {
  readonly kind: 'compress';
  readonly format: Format;
  readonly options: Pick<CompressOptions, 'level' | 'strategy' | 'windowBits' | 'memLevel'>;
  /** Whether each piece is a BGZF block. If not, the one piece is DEFLATE that ends on a whole byte. */
  readonly bgzf: boolean;
  readonly historyLength: number;
  readonly lengths: readonly number[];
  readonly last: boolean;
  /** The room for output, from {@link roomFor}. */
  readonly room: number;
}

export interface CompressOutcome {
  readonly length: number;
  /** The format's checksum of the segment. BGZF blocks carry their own. */
  readonly checksum: number;
}

type Steps = Generator<void, CompressOutcome, void>;

const BLOCK_WRAPPER_SIZE = Bgzf.HeaderSize + Gzip.TrailerSize;

/** The most that pieces of these lengths can take, even before any is written again as stored. */
export function roomFor(lengths: readonly number[]): number {
  // One stored block more for a piece's remainder, and one for its flush marker.
  const extra = 2 * Stored.Overhead + BLOCK_WRAPPER_SIZE;
  return lengths.reduce((sum, length) => sum + allowanceFor(length) + extra, 0);
}

/** What `compressBound` allows for `length` bytes of a longer input. */
function allowanceFor(length: number): number {
  return length + Stored.Overhead * Math.floor(length / Stored.MinLength);
}

export function* compressSegment(job: CompressJob, input: Uint8Array, output: Uint8Array): Steps {
  const history = input.subarray(0, job.historyLength);
  const data = input.subarray(job.historyLength);
  if (job.bgzf) return yield* writeBlocks(job, data, output);

  const flush = job.last ? FlushMode.Finish : FlushMode.Sync;
  const options = { ...job.options, dictionary: history };
  const outcome = yield* deflatePiece(job.format, options, data, flush, output);
  // With little memory, noise takes many short stored blocks, which use up the whole allowance. Long
  // ones leave room for the flush marker too.
  if (job.last || outcome.length <= allowanceFor(data.length)) return outcome;
  return yield* deflatePiece(job.format, { level: 0 }, data, flush, output);
}

function* writeBlocks(
  { options, lengths }: CompressJob,
  input: Uint8Array,
  output: Uint8Array,
): Steps {
  const { makeTrailer } = wrapFor('gzip')(compressSettings());
  let read = 0;
  let written = 0;
  // An empty block would read as the end marker.
  for (const length of lengths.filter((length) => length > 0)) {
    const data = input.subarray(read, read + length);
    const body = output.subarray(written + Bgzf.HeaderSize);
    let outcome = yield* deflatePiece('gzip', options, data, FlushMode.Finish, body);
    // One stored block is the most that a block has to take.
    if (outcome.length > length + Stored.Overhead) {
      outcome = yield* deflatePiece('gzip', { level: 0 }, data, FlushMode.Finish, body);
    }
    const size = outcome.length + BLOCK_WRAPPER_SIZE;
    output.set(bgzfHeader(size), written);
    body.set(makeTrailer!(outcome.checksum, length), outcome.length);
    read += length;
    written += size;
  }
  return { length: written, checksum: 0 };
}

/** Writes `data` as raw DEFLATE, and takes the checksum that `format` has. */
function* deflatePiece(
  format: Format,
  options: CompressOptions,
  data: Uint8Array,
  flush: FlushMode,
  output: Uint8Array,
): Steps {
  const checksumOnly: Wrapper = {
    ...wrapFor(format)(compressSettings()),
    header: EMPTY,
    makeTrailer: () => [],
  };
  const encoder = new Encoder(compressSettings(options), checksumOnly);
  const input = cursorOver(data);
  let length = 0;
  for (;;) {
    const piece = encoder.step(input, Infinity, flush);
    if (!piece.length) break;
    copyMail(piece, output, length);
    length += piece.length;
    yield;
  }
  const { checksum } = encoder;
  encoder.release();
  return { length, checksum };
}
