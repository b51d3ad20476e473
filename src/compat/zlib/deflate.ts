// The deflate* functions of zlib.h.

import { viewBytes } from '../../bytes.js';
import { adler32 } from '../../checksum/adler32.js';
import { cloneEncoder } from '../../codec/clone.js';
import { drain } from '../../codec/coder.js';
import { compressBound } from '../../codec/compress.js';
import { compressSettings, wrapFor } from '../../codec/compress-settings.js';
import { Encoder, retune } from '../../codec/encoder.js';
import type { CompressOptions } from '../../codec/options.js';
import { FlushMode } from '../../constants.js';
import { addHistory, type Deflater, primeOutput } from '../../deflate/deflater.js';
import type { Tuning } from '../../lz77/levels.js';
import { Chain } from '../../lz77/matcher.js';
import type { Format } from '../../types.js';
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

class DeflateState {
  encoder: Encoder;
  /** The last call's flush, unless that call ran out of room. Repeating it is `Z_BUF_ERROR`. */
  lastFlush: FlushMode | undefined;

  constructor(
    readonly format: Format,
    public options: CompressOptions,
    deflater?: Deflater,
  ) {
    const settings = compressSettings(options);
    this.encoder = new Encoder(settings, wrapFor(format)(settings), deflater);
  }

  /** A new stream in the same memory, with some options changed. */
  restarted(changes: CompressOptions): DeflateState {
    return new DeflateState(this.format, { ...this.options, ...changes }, this.encoder.spare);
  }

  /** Whether some input has been taken and is not yet in a block. */
  get holdsInput(): boolean {
    const { deflater } = this.encoder;
    return !!deflater && deflater.segmentEnd > deflater.segmentStart;
  }

  /** Whether anything has been taken or written, so that the header can no longer change. */
  get started(): boolean {
    return !!this.encoder.deflater || this.encoder.totalOut > 0;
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
  const { encoder } = state;
  const mode = FLUSH_MODES[flush];
  const input = inputOf(strm);
  const output = outputOf(strm);
  const finished = encoder.flushed === FlushMode.Finish;
  if (!input || !output || (finished && mode !== FlushMode.Finish)) {
    return refuse(strm, Z_STREAM_ERROR);
  }
  if (!output.length) return refuse(strm, Z_BUF_ERROR);
  const { lastFlush } = state;
  state.lastFlush = mode;
  const repeated = lastFlush !== undefined && mode <= lastFlush && mode !== FlushMode.Finish;
  if (input.content.length ? finished : repeated && !encoder.unsent.length) {
    return refuse(strm, Z_BUF_ERROR);
  }

  if (strm.data_type === Z_UNKNOWN && input.content.length) {
    strm.data_type = guessType(input.content);
  }
  const written = drain(encoder, input, mode, output).length;
  advance(strm, input.consumed, written);
  if (state.format !== 'raw') strm.adler = encoder.dataChecksum;
  if (!strm.avail_out) state.lastFlush = undefined;
  return encoder.done ? Z_STREAM_END : Z_OK;
}

/** Frees the state. Returns `Z_DATA_ERROR` if the stream was begun and not finished. */
export function deflateEnd(strm: ZStream): number {
  const encoder = stateOf(strm, DeflateState)?.encoder;
  if (!encoder) return Z_STREAM_ERROR;
  strm.state = null;
  return encoder.totalOut + encoder.totalIn && encoder.flushed !== FlushMode.Finish
    ? Z_DATA_ERROR
    : Z_OK;
}

/** Starts a new stream with the same parameters and memory, and no dictionary. */
export function deflateReset(strm: ZStream): number {
  const state = stateOf(strm, DeflateState);
  return state ? begin(strm, state.restarted({ dictionary: undefined })) : Z_STREAM_ERROR;
}

/** Makes `dest` an independent copy of `source`. The two share their `input` and `output` arrays. */
export function deflateCopy(dest: ZStream, source: ZStream): number {
  const state = stateOf(source, DeflateState);
  if (!state || !dest) return Z_STREAM_ERROR;
  const copy = Object.assign(state.restarted({}), state, { encoder: cloneEncoder(state.encoder) });
  Object.assign(dest, source, { state: copy });
  return Z_OK;
}

/** Changes the level and strategy, after compressing the available input under the old ones. */
export function deflateParams(strm: ZStream, level: number, strategy: number): number {
  const state = stateOf(strm, DeflateState);
  const changes = tuningOptions(level, strategy);
  if (!state || !changes) return Z_STREAM_ERROR;
  const { encoder, options } = state;
  if (!state.started) {
    strm.state = state.restarted(changes);
    return Z_OK;
  }
  const next = compressSettings(changes);
  if (next.level === encoder.inForce.level && next.strategy === encoder.inForce.strategy) {
    return Z_OK;
  }
  if (encoder.totalIn + encoder.totalOut) {
    if (deflate(strm, Z_BLOCK) === Z_STREAM_ERROR) return Z_STREAM_ERROR;
    if (strm.avail_in || state.holdsInput) return Z_BUF_ERROR;
  }
  state.options = { ...options, ...changes };
  retune(encoder, compressSettings(state.options));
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
  const encoder = stateOf(strm, DeflateState)?.encoder;
  const valid = [good_length, max_lazy, nice_length, max_chain].every((value) =>
    inRange(value, 0, 2 ** 31 - 1),
  );
  if (!encoder || !valid) return Z_STREAM_ERROR;
  const { tuning } = encoder.inForce;
  setTuning(encoder, {
    ...tuning,
    depth: max_chain,
    niceLength: Math.max(nice_length, tuning.minLength),
    lookAhead: max_lazy > Chain.HashedBytes ? 2 : 0,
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
  const { unsent, deflater } = state.encoder;
  return {
    status: Z_OK,
    pending: state.started ? unsent.length : 0,
    bits: deflater?.heldCount ?? 0,
  };
}

/** Writes the low `bits` (up to 16) of `value` to the output. Not before a wrapper's header. */
export function deflatePrime(strm: ZStream, bits: number, value: number): number {
  const encoder = stateOf(strm, DeflateState)?.encoder;
  if (!encoder || (encoder.wrapper.header.length && !encoder.totalOut)) return Z_STREAM_ERROR;
  if (!inRange(bits, 0, 16)) return Z_BUF_ERROR;
  encoder.holdBack(primeOutput(encoder.startDeflater(), value, bits));
  return Z_OK;
}

/** Sets a dictionary: for zlib before the first `deflate`, for raw also after any flush. */
export function deflateSetDictionary(strm: ZStream, dictionary: Uint8Array): number {
  const state = stateOf(strm, DeflateState);
  if (!state || !dictionary || state.format === 'gzip' || state.holdsInput) return Z_STREAM_ERROR;
  const bytes = viewBytes('dictionary', dictionary);
  if (state.format === 'raw') {
    addHistory(state.encoder.startDeflater(), bytes);
    return Z_OK;
  }
  if (state.started) return Z_STREAM_ERROR;
  restartKeepingTuning(strm, state, { dictionary: bytes.slice() });
  strm.adler = adler32(bytes);
  return Z_OK;
}

/** Copies the latest input, up to a window of it, to `dictionary` if that is given. */
export function deflateGetDictionary(strm: ZStream, dictionary: Uint8Array | null): LengthResult {
  const encoder = stateOf(strm, DeflateState)?.encoder;
  if (!encoder) return { status: Z_STREAM_ERROR, length: 0 };
  const { deflater } = encoder;
  const all = deflater
    ? deflater.windowBytes.subarray(0, deflater.segmentEnd)
    : encoder.inForce.dictionary;
  return copyOut(all?.subarray(-(1 << encoder.inForce.windowBits)), dictionary);
}

/** Sets the gzip header, before the first `deflate`. Null restores the default. */
export function deflateSetHeader(strm: ZStream, head: Partial<GzHeader> | null): number {
  const state = stateOf(strm, DeflateState);
  if (state?.format !== 'gzip' || state.started) return Z_STREAM_ERROR;
  try {
    restartKeepingTuning(strm, state, { header: headerOptions(head) });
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

function restartKeepingTuning(strm: ZStream, state: DeflateState, changes: CompressOptions): void {
  const next = state.restarted(changes);
  setTuning(next.encoder, state.encoder.inForce.tuning);
  strm.state = next;
}

function setTuning(encoder: Encoder, tuning: Tuning): void {
  encoder.inForce = { ...encoder.inForce, tuning };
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
