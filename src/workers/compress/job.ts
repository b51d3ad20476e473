// Compresses one segment, on whichever thread.

import { Encoder } from '../../encode/encoder.js';
import { type CompressOptions, compressSettings, wrapFor } from '../../encode/options.js';
import { Bgzf, bgzfHeader } from '../../formats/bgzf.js';
import type { Wrapper } from '../../formats/framing.js';
import { Gzip } from '../../formats/gzip-fields.js';
import { cursorOver, EMPTY } from '../../support/bytes.js';
import { FlushMode, Stored } from '../../support/constants.js';
import type { Format } from '../../support/types.js';
import { copyBytes } from '../pool/job-buffers.js';
import type { Job, Outcome } from '../pool/messages.js';
import { type Cutting, firstCut } from './segments.js';

/** Its input is `historyLength` bytes that come before the segment, and then the segment. */
export interface CompressJob extends Job {
  readonly kind: 'compress';
  readonly format: Format;
  readonly options: Pick<CompressOptions, 'level' | 'strategy' | 'windowBits' | 'memLevel'>;
  /** How to cut the segment into BGZF blocks. With none, it is DEFLATE that ends on a whole byte. */
  readonly blocks: Cutting | undefined;
  readonly historyLength: number;
  readonly last: boolean;
}

export interface CompressOutcome extends Outcome {
  /** The format's checksum of the segment. BGZF blocks carry their own. */
  readonly checksum: number;
}

type Steps = Generator<void, CompressOutcome, void>;

const BLOCK_WRAPPER_SIZE = Bgzf.HeaderSize + Gzip.TrailerSize;

/** The most that a segment can take, even before any of it is written again as stored. */
export function roomFor(length: number, blocks: Cutting | undefined): number {
  const parts = blocks ? Math.ceil(length / blocks.minLength) : 1;
  // One stored block more for a part's remainder, and one for its flush marker.
  return allowanceFor(length) + parts * (2 * Stored.Overhead + BLOCK_WRAPPER_SIZE);
}

/** What `compressBound` allows for `length` bytes of a longer input. */
function allowanceFor(length: number): number {
  return length + Stored.Overhead * Math.floor(length / Stored.MinLength);
}

export function* compressSegment(job: CompressJob, input: Uint8Array, output: Uint8Array): Steps {
  const history = input.subarray(0, job.historyLength);
  const data = input.subarray(job.historyLength);
  if (job.blocks) return yield* writeBlocks(job.options, job.blocks, data, output);

  const flush = job.last ? FlushMode.Finish : FlushMode.Sync;
  const options = { ...job.options, dictionary: history };
  const outcome = yield* deflatePiece(job.format, options, data, flush, output);
  // With little memory, noise takes many short stored blocks, which use up the whole allowance. Long
  // ones leave room for the flush marker too.
  if (job.last || outcome.length <= allowanceFor(data.length)) return outcome;
  return yield* deflatePiece(job.format, { level: 0 }, data, flush, output);
}

function* writeBlocks(
  options: CompressOptions,
  cutting: Cutting,
  input: Uint8Array,
  output: Uint8Array,
): Steps {
  const { makeTrailer } = wrapFor('gzip')(compressSettings());
  let written = 0;
  for (let read = 0; read < input.length;) {
    const length = firstCut(input.subarray(read), cutting);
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
    copyBytes(piece, output, length);
    length += piece.length;
    yield;
  }
  const { checksum } = encoder;
  encoder.release();
  return { length, checksum };
}
