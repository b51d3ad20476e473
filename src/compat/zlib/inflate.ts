// The inflate* functions of zlib.h, but for those in inflate-sync.ts and inflate-back.ts.

import { adler32 } from '../../checksum/adler32.js';
import {
  type DecoderPosition,
  dropBits,
  latestOutput,
  positionOf,
  primeBits,
  setDictionary,
  setStops,
} from '../../decode/bit-access.js';
import type { GzipHeader } from '../../formats/gzip-header.js';
import { viewBytes } from '../../support/bytes.js';
import { FlushMode } from '../../support/constants.js';
import {
  MAX_WBITS,
  Z_BLOCK,
  Z_BUF_ERROR,
  Z_DATA_ERROR,
  Z_FINISH,
  Z_NEED_DICT,
  Z_OK,
  Z_STREAM_END,
  Z_STREAM_ERROR,
  Z_TREES,
} from './constants.js';
import { Accept, inflateSetup, type InflateSetup } from './inflate-setup.js';
import { InflateState } from './inflate-state.js';
import { faultText } from './messages.js';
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

/** What `inflate` adds to the number of unused bits in `data_type`. */
const enum DataType {
  LastBlock = 64,
  BlockBoundary = 128,
  AfterBlockHeader = 256,
}

/** `inflateMark` counts bits in this unit. */
const MARK_UNIT = 0x10000;
const OUTSIDE_CODES = -0x10000;

/** Sets `strm` up to read the zlib format. */
export function inflateInit(strm: ZStream): number {
  return inflateInit2(strm, MAX_WBITS);
}

/**
 * Sets `strm` up to decompress. `windowBits` is 8 to 15, or 0 for any; negated for raw, plus 16
 * for gzip, and plus 32 to detect zlib or gzip.
 */
export function inflateInit2(strm: ZStream, windowBits: number): number {
  return strm ? begin(strm, inflateSetup(windowBits)) : Z_STREAM_ERROR;
}

/** Decompresses as much as the input and the room allow, or up to the stop that `flush` asks for. */
export function inflate(strm: ZStream, flush: number): number {
  const state = stateOf(strm, InflateState);
  const input = state && inputOf(strm);
  const output = state && outputOf(strm);
  if (!state || !input || !output || state.markerBytes !== undefined) return Z_STREAM_ERROR;
  const { decoder } = state;
  setStops(decoder, flush === Z_BLOCK ? 'block' : flush === Z_TREES ? 'blockHeader' : undefined);

  let written = 0;
  let position: DecoderPosition;
  try {
    let piece: Uint8Array;
    do {
      piece = decoder.step(input, output.length - written, FlushMode.None);
      output.set(piece, written);
      written += piece.length;
      position = positionOf(decoder);
    } while (piece.length && !position.stoppedAt);
    advance(strm, input.consumed, written);
  } catch (error) {
    decoder.interrupted = true;
    throw error;
  }
  if (decoder.interrupted) return Z_STREAM_ERROR;
  const progressed = input.consumed + written > 0;
  report(strm, state, position, progressed);

  if (state.wantedDictionary !== undefined) {
    strm.adler = state.wantedDictionary;
    return Z_NEED_DICT;
  }
  if (decoder.failure) {
    strm.msg = faultText(decoder.failure.fault);
    return Z_DATA_ERROR;
  }
  if (decoder.done) return Z_STREAM_END;
  return progressed && flush !== Z_FINISH ? Z_OK : Z_BUF_ERROR;
}

/** Frees the state. */
export function inflateEnd(strm: ZStream): number {
  if (!stateOf(strm, InflateState)) return Z_STREAM_ERROR;
  strm.state = null;
  return Z_OK;
}

/** Starts a new stream with the same parameters. */
export function inflateReset(strm: ZStream): number {
  return begin(strm, stateOf(strm, InflateState)?.setup);
}

/** Starts a new stream, with `windowBits` as for `inflateInit2`. */
export function inflateReset2(strm: ZStream, windowBits: number): number {
  return begin(strm, stateOf(strm, InflateState) && inflateSetup(windowBits));
}

/** Makes `dest` an independent copy of `source`. The two share their `input` and `output` arrays. */
export function inflateCopy(dest: ZStream, source: ZStream): number {
  const state = stateOf(source, InflateState);
  if (!state || !dest) return Z_STREAM_ERROR;
  Object.assign(dest, source, { state: state.clone() });
  return Z_OK;
}

/**
 * Puts the low `bits` (up to 16) of `value` in front of the input; negative `bits` drop those held.
 * Not within a wrapper's header.
 */
export function inflatePrime(strm: ZStream, bits: number, value: number): number {
  const state = stateOf(strm, InflateState);
  if (!state) return Z_STREAM_ERROR;
  const { decoder } = state;
  if (bits <= 0) {
    if (bits) dropBits(decoder);
    return Z_OK;
  }
  const { part, heldCount } = positionOf(decoder);
  if (part !== 'body' || !inRange(bits, 1, Math.min(16, 31 - heldCount))) return Z_STREAM_ERROR;
  primeBits(decoder, value, bits);
  return Z_OK;
}

/**
 * Where decoding stands: 65536 times the bits back to the start of the current code (-1 outside a
 * block's codes), plus the bytes of a match already written or of a stored block still to come.
 */
export function inflateMark(strm: ZStream): number {
  const state = stateOf(strm, InflateState);
  const position = state && positionOf(state.decoder);
  if (position?.part !== 'body' || position.stoppedAt === 'blockHeader') return OUTSIDE_CODES;
  const { next, remaining, matchLength, matchBits } = position;
  switch (next) {
    case 'symbol':
      return 0;
    case 'distance':
    case 'match':
      return matchBits * MARK_UNIT + matchLength - remaining;
    case 'storedBytes':
      return OUTSIDE_CODES + remaining;
    default:
      return OUTSIDE_CODES;
  }
}

/** Sets a dictionary: for zlib after `Z_NEED_DICT`, for raw at any time. */
export function inflateSetDictionary(strm: ZStream, dictionary: Uint8Array): number {
  const state = stateOf(strm, InflateState);
  if (!state || !dictionary) return Z_STREAM_ERROR;
  const { decoder } = state;
  const bytes = viewBytes('dictionary', dictionary);
  if (decoder.format !== 'raw') {
    if (state.wantedDictionary === undefined) return Z_STREAM_ERROR;
    if (adler32(bytes) !== state.wantedDictionary) return Z_DATA_ERROR;
  }
  setDictionary(decoder, bytes);
  return Z_OK;
}

/** Copies the latest output, up to a window of it, to `dictionary` if that is given. */
export function inflateGetDictionary(strm: ZStream, dictionary: Uint8Array | null): LengthResult {
  const state = stateOf(strm, InflateState);
  if (!state) return { status: Z_STREAM_ERROR, length: 0 };
  return copyOut(latestOutput(state.decoder), dictionary);
}

/** Asks `inflate` to fill `head` from the gzip header. */
export function inflateGetHeader(strm: ZStream, head: GzHeader): number {
  const state = stateOf(strm, InflateState);
  if (!state || !head || !(state.setup.accept & Accept.Gzip)) return Z_STREAM_ERROR;
  state.head = head;
  head.done = 0;
  return Z_OK;
}

function begin(strm: ZStream, setup: InflateSetup | undefined): number {
  if (!setup) return Z_STREAM_ERROR;
  Object.assign(strm, {
    state: new InflateState(setup),
    total_in: 0,
    total_out: 0,
    msg: '',
  });
  if (setup.accept) strm.adler = setup.accept & Accept.Zlib;
  return Z_OK;
}

/** Sets `adler`, `data_type` and the header that was asked for. */
function report(
  strm: ZStream,
  state: InflateState,
  { part, next, lastBlock, stoppedAt, heldCount }: DecoderPosition,
  progressed: boolean,
): void {
  const { decoder, head } = state;
  if (head && decoder.format === 'zlib') head.done = -1;
  if (head && decoder.header) {
    fillHeader(head, decoder.header);
    state.head = undefined;
  }
  if (part === 'header') {
    strm.data_type = 0;
    return;
  }
  if (decoder.format !== 'raw') strm.adler = decoder.checksum;

  // zlib reports a boundary only from the call that reached it.
  const inBody = part === 'body';
  const atBoundary = inBody && (next === 'blockHeader' || next === 'end') && !decoder.failure;
  const reached = atBoundary && (progressed || !state.atBoundary);
  state.atBoundary = atBoundary;
  // The bits that pad the last byte are dropped.
  strm.data_type =
    (inBody ? heldCount : 0) +
    (lastBlock ? DataType.LastBlock : 0) +
    (reached ? DataType.BlockBoundary : 0) +
    (stoppedAt === 'blockHeader' ? DataType.AfterBlockHeader : 0);
}

function fillHeader(head: GzHeader, header: GzipHeader): void {
  head.text = +header.text;
  head.time = header.mtime;
  head.xflags = header.extraFlags;
  head.os = header.os;
  head.extra = header.extra ?? null;
  head.extra_len = header.extra?.length ?? 0;
  head.name = header.name ?? null;
  head.comment = header.comment ?? null;
  head.hcrc = +header.headerCrc;
  head.done = 1;
}
