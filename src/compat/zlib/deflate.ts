// The deflate* functions of zlib.h.

import { compressBound } from '../../api/one-shot-compress.js';
import { adler32 } from '../../checksum/adler32.js';
import {
  cloneEncoder,
  extendHistory,
  hasStarted,
  historyOf,
  holdsInput,
  pendingOutput,
  primeEncoder,
  restartEncoder,
  retune,
  setEffort,
} from '../../encode/control.js';
import { Encoder } from '../../encode/encoder.js';
import { type CompressOptions, compressSettings, wrapFor } from '../../encode/options.js';
import { viewBytes } from '../../support/bytes.js';
import { FlushMode } from '../../support/constants.js';
import { hide } from '../../support/hidden.js';
import { drain } from '../../support/stepper.js';
import type { Format } from '../../support/types.js';
import {
  MAX_WBITS,
  Z_BINARY,
  Z_BLOCK,
  Z_BUF_ERROR,
  Z_DATA_ERROR,
  Z_DEFAULT_STRATEGY,
  Z_DEFLATED,
  Z_OK,
  Z_STREAM_END,
  Z_STREAM_ERROR,
  Z_TEXT,
  Z_UNKNOWN,
} from './constants.js';
import { deflateSetup, headerOptions, tuningOptions } from './deflate-options.js';
import { zError } from './messages.js';
import {
  advance,
  copyOut,
  type GzHeader,
  inputOf,
  inRange,
  type LengthResult,
  outputOf,
  stateOf,
  type ZStream,
} from './stream.js';

/** By zlib's numbers. */
const FLUSH_MODES = [
  FlushMode.None,
  FlushMode.Partial,
  FlushMode.Sync,
  FlushMode.Full,
  FlushMode.Finish,
  FlushMode.Block,
];

/** zlib's lazy matching never starts below this `max_lazy`, since the first match is as long. */
const LAZY_THRESHOLD = 5;

/** No chain is longer than the window. */
const MAX_CHAIN = 1 << MAX_WBITS;

class DeflateState {
  /** The last call's flush, unless that call ran out of room. Repeating it is `Z_BUF_ERROR`. */
  lastFlush: FlushMode | undefined;
  private readonly hidden: () => Encoder;

  constructor(
    readonly format: Format,
    public options: CompressOptions,
    encoder?: Encoder,
  ) {
    const settings = compressSettings(options);
    this.hidden = hide(encoder ?? new Encoder(settings, wrapFor(format)(settings)));
  }

  /** A method, since a `Proxy` around the stream may wrap what a getter returns. */
  encoder(): Encoder {
    return this.hidden();
  }

  /** Starts a new stream in the same memory, with some options changed. */
  restart(changes: CompressOptions): void {
    const options = { ...this.options, ...changes };
    const settings = compressSettings(options);
    restartEncoder(this.encoder(), settings, wrapFor(this.format)(settings));
    this.options = options;
    this.lastFlush = undefined;
  }

  /** As `restart`, but what `deflateTune` has set stays. */
  amend(changes: CompressOptions): void {
    const { tuning } = this.encoder().settings;
    this.restart(changes);
    setEffort(this.encoder(), tuning);
  }
}

/** Sets `strm` up to write the zlib format. Levels go up to 12. */
export function deflateInit(strm: ZStream, level: number): number {
  return deflateInit2(strm, level, Z_DEFLATED, MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
}

/** Sets `strm` up to compress. `windowBits` is 8 to 15; negated for raw, and plus 16 for gzip. */
export function deflateInit2(
  strm: ZStream,
  level: number,
  method: number,
  windowBits: number,
  memLevel: number,
  strategy: number,
): number {
  const setup = deflateSetup(level, windowBits, memLevel, strategy);
  if (!strm || !setup || method !== Z_DEFLATED) return Z_STREAM_ERROR;
  return begin(strm, new DeflateState(setup.format, setup.options));
}

/** Compresses as much as the input and the room allow. */
export function deflate(strm: ZStream, flush: number): number {
  const state = stateOf(strm, DeflateState);
  if (!state || !inRange(flush, 0, Z_BLOCK)) return Z_STREAM_ERROR;
  const encoder = state.encoder();
  const { flushed } = encoder;
  const pendingBytes = pendingOutput(encoder).bytes;
  const mode = FLUSH_MODES[flush];
  const input = inputOf(strm);
  const output = outputOf(strm);
  const finished = flushed === FlushMode.Finish;
  if (!input || !output || encoder.failedWith || (finished && mode !== FlushMode.Finish)) {
    return refuse(strm, Z_STREAM_ERROR);
  }
  if (!output.length) return refuse(strm, Z_BUF_ERROR);
  const { lastFlush } = state;
  state.lastFlush = mode;
  const repeated = lastFlush !== undefined && mode <= lastFlush && mode !== FlushMode.Finish;
  if (input.content.length ? finished : repeated && !pendingBytes) {
    return refuse(strm, Z_BUF_ERROR);
  }

  if (strm.data_type === Z_UNKNOWN && input.content.length) {
    strm.data_type = guessType(input.content);
  }
  const written = drain(encoder, input, mode, output).length;
  advance(strm, input.consumed, written);
  if (state.format !== 'raw') strm.adler = encoder.checksum;
  if (!strm.avail_out) state.lastFlush = undefined;
  return encoder.done ? Z_STREAM_END : Z_OK;
}

/** Frees the state. Returns `Z_DATA_ERROR` if the stream was begun and not finished. */
export function deflateEnd(strm: ZStream): number {
  const encoder = stateOf(strm, DeflateState)?.encoder();
  if (!encoder) return Z_STREAM_ERROR;
  strm.state = null;
  return encoder.totalOut + encoder.totalIn && encoder.flushed !== FlushMode.Finish
    ? Z_DATA_ERROR
    : Z_OK;
}

/** Starts a new stream with the same parameters and memory, and no dictionary. */
export function deflateReset(strm: ZStream): number {
  const state = stateOf(strm, DeflateState);
  if (!state) return Z_STREAM_ERROR;
  state.restart({ dictionary: undefined });
  return begin(strm, state);
}

/** Makes `dest` an independent copy of `source`. The two share their `input` and `output` arrays. */
export function deflateCopy(dest: ZStream, source: ZStream): number {
  const state = stateOf(source, DeflateState);
  if (!state || !dest) return Z_STREAM_ERROR;
  const copy = new DeflateState(state.format, state.options, cloneEncoder(state.encoder()));
  copy.lastFlush = state.lastFlush;
  Object.assign(dest, source, { state: copy });
  return Z_OK;
}

/** Changes the level and strategy, after compressing the available input under the old ones. */
export function deflateParams(strm: ZStream, level: number, strategy: number): number {
  const state = stateOf(strm, DeflateState);
  const changes = tuningOptions(level, strategy);
  if (!state || !changes) return Z_STREAM_ERROR;
  const encoder = state.encoder();
  const { flushed } = encoder;
  if (!hasStarted(encoder)) {
    state.restart(changes);
    return Z_OK;
  }
  const options = { ...state.options, ...changes };
  const before = encoder.settings;
  const after = compressSettings(options);
  if (after.level === before.level && after.strategy === before.strategy) return Z_OK;
  // zlib ends the block only for another kind of search, and after the end it refuses just that.
  const sameKind =
    after.strategy === before.strategy && kindOfLevel(after.level) === kindOfLevel(before.level);
  if (encoder.totalIn + encoder.totalOut && !(flushed === FlushMode.Finish && sameKind)) {
    if (deflate(strm, Z_BLOCK) === Z_STREAM_ERROR) return Z_STREAM_ERROR;
    if (strm.avail_in || holdsInput(encoder)) return Z_BUF_ERROR;
  }
  state.options = options;
  retune(encoder, after);
  return Z_OK;
}

/**
 * Fine-tunes the search. `nice_length` and `max_chain` act as in zlib, `max_lazy` only turns lazy
 * matching on or off, and `good_length` has no counterpart.
 */
export function deflateTune(
  strm: ZStream,
  good_length: number,
  max_lazy: number,
  nice_length: number,
  max_chain: number,
): number {
  const encoder = stateOf(strm, DeflateState)?.encoder();
  const valid = [good_length, max_lazy, nice_length, max_chain].every((value) =>
    inRange(value, 0, 2 ** 31 - 1),
  );
  if (!encoder || !valid) return Z_STREAM_ERROR;
  setEffort(encoder, {
    depth: Math.min(max_chain, MAX_CHAIN),
    maxDepth: Math.min(max_chain, MAX_CHAIN),
    niceLength: Math.max(nice_length, encoder.settings.tuning.minLength),
    lookAhead: max_lazy >= LAZY_THRESHOLD ? 2 : 0,
  });
  return Z_OK;
}

/** The most output for `sourceLen` bytes, if no flush but `Z_FINISH` is used. */
export function deflateBound(strm: ZStream | null, sourceLen: number): number {
  return compressBound(sourceLen, stateOf(strm, DeflateState)?.options);
}

/** How many bytes and bits of output are made and not yet delivered. */
export function deflatePending(strm: ZStream): { status: number; pending: number; bits: number } {
  const state = stateOf(strm, DeflateState);
  if (!state) return { status: Z_STREAM_ERROR, pending: 0, bits: 0 };
  const { bytes, bits } = pendingOutput(state.encoder());
  return { status: Z_OK, pending: bytes, bits };
}

/** Writes the low `bits` (up to 16) of `value` to the output. Not before a wrapper's header. */
export function deflatePrime(strm: ZStream, bits: number, value: number): number {
  const state = stateOf(strm, DeflateState);
  if (!state || (state.format !== 'raw' && !state.encoder().totalOut)) return Z_STREAM_ERROR;
  if (!inRange(bits, 0, 16)) return Z_BUF_ERROR;
  primeEncoder(state.encoder(), value, bits);
  return Z_OK;
}

/** Sets a dictionary: for zlib before the first `deflate`, for raw also after any flush. */
export function deflateSetDictionary(strm: ZStream, dictionary: Uint8Array): number {
  const state = stateOf(strm, DeflateState);
  if (!state || !dictionary || state.format === 'gzip' || holdsInput(state.encoder()))
    return Z_STREAM_ERROR;
  const bytes = viewBytes('dictionary', dictionary);
  if (state.format === 'raw') {
    extendHistory(state.encoder(), bytes);
    return Z_OK;
  }
  if (hasStarted(state.encoder())) return Z_STREAM_ERROR;
  state.amend({ dictionary: bytes.slice() });
  strm.adler = adler32(bytes);
  return Z_OK;
}

/** Copies the latest input, up to a window of it, to `dictionary` if that is given. */
export function deflateGetDictionary(strm: ZStream, dictionary: Uint8Array | null): LengthResult {
  const encoder = stateOf(strm, DeflateState)?.encoder();
  if (!encoder) return { status: Z_STREAM_ERROR, length: 0 };
  return copyOut(historyOf(encoder), dictionary);
}

/** Sets the gzip header, before the first `deflate`. Null restores the default. */
export function deflateSetHeader(strm: ZStream, head: Partial<GzHeader> | null): number {
  const state = stateOf(strm, DeflateState);
  if (state?.format !== 'gzip' || hasStarted(state.encoder())) return Z_STREAM_ERROR;
  try {
    state.amend({ header: headerOptions(head) });
    return Z_OK;
  } catch (error) {
    strm.msg = (error as Error).message;
    return Z_STREAM_ERROR;
  }
}

function begin(strm: ZStream, state: DeflateState): number {
  const adler = state.format === 'gzip' ? 0 : 1;
  Object.assign(strm, { state, total_in: 0, total_out: 0, msg: '', data_type: Z_UNKNOWN, adler });
  return Z_OK;
}

function kindOfLevel(level: number): 'stored' | 'greedy' | 'lazy' {
  if (!level) return 'stored';
  return level < 4 ? 'greedy' : 'lazy';
}

function refuse(strm: ZStream, status: number): number {
  strm.msg = zError(status);
  return status;
}

/** Text has no control characters but bell to carriage return, substitute and escape. */
function guessType(bytes: Uint8Array): number {
  const isControl = (byte: number): boolean =>
    byte < 7 || (byte > 13 && byte < 32 && byte >> 1 !== 13);
  return bytes.subarray(0, 1024).some(isControl) ? Z_BINARY : Z_TEXT;
}
