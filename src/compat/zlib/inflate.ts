// The inflate* functions of zlib.h, but for those in inflate-sync.ts and inflate-back.ts.

import { viewBytes } from '../../bytes.js';
import { adler32 } from '../../checksum/adler32.js';
import { cloneDecoder } from '../../codec/clone.js';
import { Stage } from '../../codec/decoder.js';
import { FlushMode } from '../../constants.js';
import { prime } from '../../inflate/inflater.js';
import { Phase, Status, StopAt } from '../../inflate/states.js';
import { addHistory, historyOf, save } from '../../inflate/suspension.js';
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
import { Accept, type InflateSetup, inflateSetup, InflateState } from './inflate-state.js';
import { failureText } from './messages.js';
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
  decoder.stopAt =
    flush === Z_TREES
      ? StopAt.BlockOrHeaderEnd
      : flush === Z_BLOCK
        ? StopAt.BlockEnd
        : StopAt.Nothing;
  if (!decoder.failedWith) decoder.inflater.lastStatus = Status.Running;

  let written = 0;
  let stopped = false;
  while (!stopped) {
    const piece = decoder.step(input, output.length - written, FlushMode.None);
    output.set(piece, written);
    written += piece.length;
    const status = decoder.inflater.lastStatus;
    stopped = !piece.length || status === Status.BlockEnd || status === Status.HeaderEnd;
  }
  // The workspace drops an ended stream's history, but `inflateGetDictionary` may yet ask for it.
  if (decoder.inflater.phase === Phase.End) save(decoder.inflater);
  advance(strm, input.consumed, written);
  const progressed = input.consumed + written > 0;
  report(strm, state, progressed);

  if (state.needsDictionary) {
    strm.adler = decoder.failedWith!.dictionaryId!;
    return Z_NEED_DICT;
  }
  if (decoder.failedWith) {
    strm.msg = failureText(decoder);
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
  const copy = Object.assign(new InflateState(state.setup), state, {
    decoder: cloneDecoder(state.decoder),
  });
  Object.assign(dest, source, { state: copy });
  return Z_OK;
}

/**
 * Puts the low `bits` (up to 16) of `value` in front of the input; negative `bits` drop those held.
 * Not within a wrapper's header.
 */
export function inflatePrime(strm: ZStream, bits: number, value: number): number {
  const state = stateOf(strm, InflateState);
  if (!state) return Z_STREAM_ERROR;
  const { inflater } = state.decoder;
  if (bits <= 0) {
    if (bits) inflater.heldCount = 0;
    return Z_OK;
  }
  const room = Math.min(16, 31 - inflater.heldCount);
  if (state.decoder.stage !== Stage.Body || !inRange(bits, 1, room)) return Z_STREAM_ERROR;
  prime(inflater, value, bits);
  return Z_OK;
}

/**
 * Where decoding stands: 65536 times the bits back to the start of the current code (-1 outside a
 * block's codes), plus the bytes of a match already written or of a stored block still to come.
 */
export function inflateMark(strm: ZStream): number {
  const state = stateOf(strm, InflateState);
  if (state?.decoder.stage !== Stage.Body) return -0x10000;
  const { phase, lastStatus: status, length, completed, matchBits } = state.decoder.inflater;
  if (phase === Phase.Distance || phase === Phase.Copy) return matchBits * 0x10000 + completed;
  if (status === Status.HeaderEnd) return -0x10000;
  return phase === Phase.Symbol
    ? 0
    : -0x10000 + (phase === Phase.StoredBytes ? length - completed : 0);
}

/** Sets a dictionary: for zlib after `Z_NEED_DICT`, for raw at any time. */
export function inflateSetDictionary(strm: ZStream, dictionary: Uint8Array): number {
  const state = stateOf(strm, InflateState);
  if (!state || !dictionary) return Z_STREAM_ERROR;
  const { decoder } = state;
  const bytes = viewBytes('dictionary', dictionary);
  if (decoder.unwrapper.format === 'raw') {
    addHistory(decoder.inflater, bytes);
    return Z_OK;
  }
  if (!state.needsDictionary) return Z_STREAM_ERROR;
  if (adler32(bytes) !== decoder.failedWith!.dictionaryId) return Z_DATA_ERROR;
  // The header is still gathered, so the next call reads it again and finds the dictionary.
  decoder.dictionary = bytes.slice();
  decoder.failedWith = decoder.flaw = undefined;
  return Z_OK;
}

/** Copies the latest output, up to a window of it, to `dictionary` if that is given. */
export function inflateGetDictionary(strm: ZStream, dictionary: Uint8Array | null): LengthResult {
  const state = stateOf(strm, InflateState);
  if (!state) return { status: Z_STREAM_ERROR, length: 0 };
  const { stage, inflater } = state.decoder;
  // A dictionary that was asked for and set is the history, although the header is still to be read again.
  const waiting =
    stage === Stage.Header ? (state.decoder.dictionary as Uint8Array | undefined) : undefined;
  return copyOut(waiting?.subarray(-inflater.windowSize) ?? historyOf(inflater), dictionary);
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
function report(strm: ZStream, state: InflateState, progressed: boolean): void {
  const { decoder, head } = state;
  const { header, stage, inflater } = decoder;
  if (head && decoder.unwrapper.format === 'zlib') head.done = -1;
  if (head && header) {
    const {
      text,
      mtime,
      extraFlags,
      os,
      extra = null,
      name = null,
      comment = null,
      headerCrc,
    } = header;
    const extra_len = extra?.length ?? 0;
    Object.assign(head, {
      text: +text,
      time: mtime,
      xflags: extraFlags,
      os,
      extra,
      extra_len,
      name,
      comment,
      hcrc: +headerCrc,
      done: 1,
    });
    state.head = undefined;
  }
  if (stage === Stage.Header) {
    strm.data_type = 0;
    return;
  }
  if (decoder.unwrapper.format !== 'raw') strm.adler = decoder.memberChecksum;

  // zlib reports a boundary only from the call that reached it.
  const atBoundary =
    stage === Stage.Body &&
    [Phase.BlockHeader, Phase.End].includes(inflater.phase) &&
    !decoder.failedWith;
  const reached = atBoundary && (progressed || !state.atBoundary);
  state.atBoundary = atBoundary;
  // The bits that pad the last byte are dropped.
  const unusedBits = stage === Stage.Body ? inflater.heldCount : 0;
  strm.data_type =
    unusedBits +
    (inflater.lastBlock ? DataType.LastBlock : 0) +
    (reached ? DataType.BlockBoundary : 0) +
    (inflater.lastStatus === Status.HeaderEnd ? DataType.AfterBlockHeader : 0);
}
