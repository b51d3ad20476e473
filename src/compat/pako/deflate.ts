// pako's compressing class and functions.

import { compress } from '../../api/one-shot-compress.js';
import { wrapFor } from '../../encode/options.js';
import { chunkBytes, type Intake } from '../../support/intake.js';
import type { Bytes } from '../../support/types.js';
import {
  MAX_WBITS,
  Z_BUF_ERROR,
  Z_DEFAULT_COMPRESSION,
  Z_DEFAULT_STRATEGY,
  Z_DEFLATED,
  Z_FINISH,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  Z_STREAM_ERROR,
} from '../zlib/constants.js';
import {
  deflate as zlibDeflate,
  deflateEnd,
  deflateInit2,
  deflateSetDictionary,
  deflateSetHeader,
} from '../zlib/deflate.js';
import { deflateSetup, headerOptions } from '../zlib/deflate-options.js';
import type { GzHeader } from '../zlib/stream.js';
import { ChunkedStream, flushNumber } from './chunked-stream.js';
import {
  type Data,
  dataBytes,
  type DeflateOptions,
  dictionaryOf,
  looseInteger,
  throwUnlessOk,
} from './options.js';

/** pako's streaming compressor. */
export class Deflate extends ChunkedStream {
  /** @internal */
  private readonly textIntake: Intake = { heldText: '' };

  constructor(options?: DeflateOptions | null) {
    super(looseInteger(options?.chunkSize) ?? 0x4000);
    const { level, windowBits, memLevel, strategy, dictionary, header } = resolve(options ?? {});
    throwUnlessOk(deflateInit2(this.strm, level, Z_DEFLATED, windowBits, memLevel, strategy));
    if (header) throwUnlessOk(deflateSetHeader(this.strm, header));
    if (dictionary) throwUnlessOk(deflateSetDictionary(this.strm, dictionary));
  }

  /** Compresses `data`. `flush` is a `Z_…` flush mode, or true for the last chunk. */
  push(data: Data, flush?: number | boolean): boolean {
    if (this.ended) return false;
    const mode = flushNumber(flush);
    const chunk = Array.isArray(data) ? dataBytes('data', data) : data;
    return this.submit(chunkBytes(this.textIntake, chunk, mode === Z_FINISH), mode);
  }

  /** @internal */
  protected convert(input: Uint8Array, flush: number): number | undefined {
    const strm = this.plainStrm();
    this.setInput(input);
    for (let full = true; full;) {
      this.makeRoom();
      const status = zlibDeflate(strm, flush);
      if (status < Z_OK && status !== Z_BUF_ERROR) return status;
      full = !strm.avail_out;
      if (strm.next_out && (full || flush !== Z_NO_FLUSH)) {
        this.onData(this.takeOutput(status === Z_STREAM_END));
      }
      if (status === Z_STREAM_END) return deflateEnd(strm);
    }
    return undefined;
  }

  /** @internal */
  protected get acceptsLatePush(): boolean {
    return false;
  }
}

/** Compresses to the zlib format, unless the options say `raw` or `gzip`. */
export function deflate(input: Data, options?: DeflateOptions | null): Bytes {
  const { level, windowBits, memLevel, strategy, dictionary, header } = resolve(options ?? {});
  const setup = deflateSetup(level, windowBits, memLevel, strategy);
  throwUnlessOk(setup ? Z_OK : Z_STREAM_ERROR);
  setup!.options.dictionary = dictionary;
  if (header) setup!.options.header = headerOptions(header);
  return compress(wrapFor(setup!.format), dataBytes('input', input), setup!.options);
}

/** Compresses to raw DEFLATE. */
export function deflateRaw(input: Data, options?: DeflateOptions | null): Bytes {
  return deflate(input, { ...options, raw: true });
}

/** Compresses to the gzip format. */
export function gzip(input: Data, options?: DeflateOptions | null): Bytes {
  return deflate(input, { ...options, gzip: true });
}

interface Resolved extends Pick<DeflateOptions, 'header'> {
  level: number;
  windowBits: number;
  memLevel: number;
  strategy: number;
  dictionary: Uint8Array | undefined;
}

function resolve(options: DeflateOptions): Resolved {
  const windowBits = deflateWindowBits(options);
  const dictionary = dictionaryOf(options);
  const isGzip = windowBits > MAX_WBITS;
  if (isGzip && dictionary) throw new Error('dictionary is not supported with gzip');
  return {
    // Like pako, this refuses a level that is no number, and overlooks the others.
    level: looseInteger(options.level ?? Z_DEFAULT_COMPRESSION) ?? NaN,
    windowBits,
    memLevel: looseInteger(options.memLevel) ?? 8,
    strategy: looseInteger(options.strategy) ?? Z_DEFAULT_STRATEGY,
    dictionary,
    header: isGzip && options.header ? looseHeader(options.header) : undefined,
  };
}

/** The `windowBits` for `deflateInit2`. */
function deflateWindowBits({ windowBits, raw, gzip }: DeflateOptions): number {
  const bits = looseInteger(windowBits) ?? MAX_WBITS;
  if (raw) return -Math.abs(bits);
  return gzip && bits > 0 && bits <= MAX_WBITS ? bits + 16 : bits;
}

/** pako writes as many of a number's low bits as its field holds. */
function looseHeader(header: Partial<GzHeader>): Partial<GzHeader> {
  const { time = 0, os = 0 } = header;
  return { ...header, time: typeof time === 'object' && time ? time : time >>> 0, os: os & 0xff };
}
