import { compressedBytes, concat, EMPTY } from '../../bytes.js';
import { tryDecompress } from '../../codec/decompress.js';
import { Gzip } from '../../formats/gzip-fields.js';
import { toText } from '../../text.js';
import type { Bytes } from '../../types.js';
import {
  MAX_WBITS,
  Z_BUF_ERROR,
  Z_FINISH,
  Z_NEED_DICT,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
} from '../zlib/constants.js';
import {
  inflate as zlibInflate,
  inflateGetHeader,
  inflateInit2,
  inflateReset,
  inflateSetDictionary,
} from '../zlib/inflate.js';
import type { InflateState } from '../zlib/inflate-state.js';
import { ChunkedStream, flushNumber } from './chunked-stream.js';
import { GZheader } from './low-level.js';
import {
  type Data,
  dataBytes,
  type InflateOptions,
  inflateWindowBits,
  throwUnlessOk,
} from './options.js';

/** Compressed bytes in any form that pako takes. */
export type Compressed = Exclude<Data, string>;

/** A string if the options ask for text, and otherwise bytes. */
export type Inflated<Options> = Options extends { toText: true } | { to: 'string' }
  ? string
  : Bytes;

/** pako's streaming decompressor. With `to: 'string'`, write `new Inflate<string>(…)` in TypeScript. */
export class Inflate<Chunk extends Bytes | string = Bytes> extends ChunkedStream<Chunk> {
  /** The first gzip member's header, as in pako 2. */
  header = new GZheader();
  readonly #dictionary: Uint8Array | undefined;
  /** With `to: 'string'`: the start of a character that the last chunk cut in two. */
  #cutCharacter: Uint8Array | undefined;
  #atTextStart = true;
  /** Whether the stream ended after a gzip member, so that the next push may bring another. */
  #mayContinue = false;

  constructor(options?: InflateOptions | null) {
    super(options?.chunkSize ?? 0x10000);
    const windowBits = inflateWindowBits(options ?? {});
    throwUnlessOk(inflateInit2(this.strm, windowBits));
    inflateGetHeader(this.strm, this.header);
    if (options?.to === 'string') this.#cutCharacter = EMPTY;
    if (options?.dictionary) this.#dictionary = dataBytes('dictionary', options.dictionary).slice();
    if (this.#dictionary && windowBits < 0) inflateSetDictionary(this.strm, this.#dictionary);
  }

  /**
   * Decompresses `data`. `flush` is a `Z_…` flush mode, or true for the last chunk. If a push ends
   * with a gzip member, `onEnd` is called, and is called again if a later push brings more members.
   */
  push(data: Compressed, flush?: number | boolean): boolean {
    const { strm } = this;
    const input = inputOf(data);
    if (this.ended) {
      const start = this.#mayContinue ? input.findIndex((byte) => byte !== 0) : -1;
      if (start >= 0) this.#mayContinue = startsMember(input, start);
      if (start < 0 || !this.#mayContinue) return this.err === Z_OK;
      this.ended = false;
      inflateReset(strm);
      return this.push(input.subarray(start), flush);
    }

    const mode = flushNumber(flush);
    this.setInput(input);
    for (;;) {
      this.makeRoom();
      let status = zlibInflate(strm, Z_NO_FLUSH);
      if (
        status === Z_NEED_DICT &&
        this.#dictionary &&
        !inflateSetDictionary(strm, this.#dictionary)
      ) {
        continue;
      }
      const full = !strm.avail_out;
      if (status === Z_STREAM_END && this.#nextMember()) {
        if (full) this.#deliver(false);
        continue;
      }
      if (status === Z_BUF_ERROR) status = Z_OK;
      if (status === Z_OK && !full && mode === Z_FINISH) status = Z_BUF_ERROR;
      if (full || status !== Z_OK || mode !== Z_NO_FLUSH) this.#deliver(status !== Z_OK);
      if (status !== Z_OK) {
        this.#mayContinue &&= status === Z_STREAM_END;
        return this.end(status === Z_STREAM_END ? Z_OK : status);
      }
      if (!full) return true;
    }
  }

  /** Starts on what follows a gzip member, unless that is nothing, or zeros that no member follows. */
  #nextMember(): boolean {
    const { strm } = this;
    const input = strm.input!;
    if ((strm.state as InflateState).decoder.unwrapper.format !== 'gzip') return false;
    let start = strm.next_in;
    while (input[start] === 0) start++;
    this.#mayContinue = start === input.length;
    if (this.#mayContinue || (start > strm.next_in && !startsMember(input, start))) return false;
    Object.assign(strm, { next_in: start, avail_in: input.length - start });
    inflateReset(strm);
    return true;
  }

  #deliver(last: boolean): void {
    const bytes = this.takeOutput(last);
    if (!this.#cutCharacter) {
      if (bytes.length) this.onData(bytes as Chunk);
      return;
    }
    const all = concat([this.#cutCharacter, bytes]);
    const end = last ? all.length : wholeCharacters(all);
    this.#cutCharacter = all.slice(end);
    const text = toText(all.subarray(0, end));
    if (text || last) this.onData((this.#atTextStart ? withoutBom(text) : text) as Chunk);
    this.#atTextStart &&= !text;
  }
}

/** Decompresses zlib or gzip, whichever it finds. Throws an `Error` with zlib's message. */
export function inflate<const Options extends InflateOptions>(
  input: Compressed,
  options?: Options | null,
): Inflated<Options> {
  const bytes = decode(inputOf(input), options ?? {});
  const asText = options?.toText || options?.to === 'string';
  return (asText ? withoutBom(toText(bytes)) : bytes) as Inflated<Options>;
}

/** Decompresses raw DEFLATE. Throws an `Error` with zlib's message. */
export function inflateRaw<const Options extends InflateOptions>(
  input: Compressed,
  options?: Options | null,
): Inflated<Options> {
  return inflate(input, { ...options, raw: true } as Options);
}

/** Good data under the usual options takes the core's one-shot path; `Inflate` judges the rest. */
function decode(input: Uint8Array, options: InflateOptions): Bytes {
  const windowBits = inflateWindowBits(options);
  if (windowBits === -MAX_WBITS || windowBits === 32 + MAX_WBITS) {
    const { data, error } = tryDecompress(input, {
      format: windowBits < 0 ? 'raw' : input[0] === Gzip.Magic1 ? 'gzip' : 'zlib',
      dictionary: options.dictionary && dataBytes('dictionary', options.dictionary),
      maxOutputLength: Infinity,
    });
    if (!error) return data;
  }
  const inflator = new Inflate({ ...options, to: undefined });
  if (!inflator.push(input, true)) throw new Error(inflator.msg);
  return inflator.result;
}

function inputOf(data: Compressed): Uint8Array {
  return Array.isArray(data) ? dataBytes('input', data) : compressedBytes('input', data);
}

function startsMember(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === Gzip.Magic1 && (bytes[at + 1] ?? Gzip.Magic2) === Gzip.Magic2;
}

/** Where the last complete UTF-8 character ends. */
function wholeCharacters(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back];
    if (byte < 0x80) break;
    // A leading byte has as many high ones as its character has bytes.
    if (byte >= 0xc0) return Math.clz32(~byte << 24) > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

/** pako drops a byte-order mark. */
function withoutBom(text: string): string {
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}
