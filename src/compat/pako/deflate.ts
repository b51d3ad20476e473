import { compress } from '../../codec/compress.js';
import { wrapFor } from '../../codec/compress-settings.js';
import { chunkBytes, type Intake } from '../../codec/intake.js';
import type { Bytes } from '../../types.js';
import {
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
import { ChunkedStream, flushNumber } from './chunked-stream.js';
import {
  type Data,
  dataBytes,
  type DeflateOptions,
  deflateWindowBits,
  throwUnlessOk,
} from './options.js';

/** pako's streaming compressor. */
export class Deflate extends ChunkedStream {
  readonly #intake: Intake = { heldText: '' };

  constructor(options?: DeflateOptions | null) {
    super(options?.chunkSize ?? 0x4000);
    const { level, windowBits, memLevel, strategy, dictionary, header } = resolve(options ?? {});
    throwUnlessOk(deflateInit2(this.strm, level, Z_DEFLATED, windowBits, memLevel, strategy));
    if (header) throwUnlessOk(deflateSetHeader(this.strm, header));
    if (dictionary) throwUnlessOk(deflateSetDictionary(this.strm, dictionary));
  }

  /** Compresses `data`. `flush` is a `Z_…` flush mode, or true for the last chunk. */
  push(data: Data, flush?: number | boolean): boolean {
    if (this.ended) return false;
    const { strm } = this;
    const mode = flushNumber(flush);
    this.setInput(
      chunkBytes(
        this.#intake,
        Array.isArray(data) ? dataBytes('data', data) : data,
        mode === Z_FINISH,
      ),
    );
    for (let full = true; full;) {
      this.makeRoom();
      const status = zlibDeflate(strm, mode);
      if (status < Z_OK && status !== Z_BUF_ERROR) return this.end(status);
      full = !strm.avail_out;
      if (strm.next_out && (full || mode !== Z_NO_FLUSH)) {
        this.onData(this.takeOutput(status === Z_STREAM_END));
      }
      if (status === Z_STREAM_END) return this.end(deflateEnd(strm));
    }
    return true;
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
  const isGzip = windowBits > 15;
  if (isGzip && options.dictionary) throw new Error('dictionary is not supported with gzip');
  return {
    level: options.level ?? Z_DEFAULT_COMPRESSION,
    windowBits,
    memLevel: options.memLevel ?? 8,
    strategy: options.strategy ?? Z_DEFAULT_STRATEGY,
    dictionary: options.dictionary ? dataBytes('dictionary', options.dictionary) : undefined,
    header: isGzip ? options.header : undefined,
  };
}
