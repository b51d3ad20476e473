// pako's decompressing class.

import { mayStartMember } from '../../formats/gzip-reader.js';
import type { Bytes } from '../../support/types.js';
import {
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
import { GZheader } from './header.js';
import { nextStreamStart, skipZeros } from './members.js';
import {
  type Compressed,
  compressedInput,
  dictionaryOf,
  type InflateOptions,
  inflateWindowBits,
  looseInteger,
  outputLimit,
  overLimitMessage,
  throwUnlessOk,
} from './options.js';
import { ChunkDecoder } from './text.js';

/** pako's streaming decompressor. With `to: 'string'`, write `new Inflate<string>(…)` in TypeScript. */
export class Inflate<Chunk extends Bytes | string = Bytes> extends ChunkedStream<Chunk> {
  /** The first gzip member's header, as in pako 2. */
  header = new GZheader();
  /** @internal */
  private readonly presetDictionary: Uint8Array | undefined;
  /** @internal Only with `to: 'string'`. */
  private readonly chunkDecoder: ChunkDecoder | undefined;
  /** @internal */
  private readonly outputLimit: number;
  /** @internal Over all members, where `total_out` starts again with each. */
  private outputSoFar = 0;
  /** @internal Whether the stream ended after a gzip member, so that a push may bring another. */
  private mayContinue = false;

  constructor(options?: InflateOptions | null) {
    super(looseInteger(options?.chunkSize) ?? 0x10000);
    const given = options ?? {};
    const windowBits = inflateWindowBits(given);
    const dictionary = dictionaryOf(given)?.slice();
    throwUnlessOk(inflateInit2(this.strm, windowBits));
    inflateGetHeader(this.strm, this.header);
    if (dictionary && windowBits < 0) inflateSetDictionary(this.strm, dictionary);
    this.presetDictionary = dictionary;
    this.chunkDecoder = given.to === 'string' ? new ChunkDecoder() : undefined;
    this.outputLimit = outputLimit(given);
  }

  /**
   * Decompresses `data`. `flush` is a `Z_…` flush mode, or true for the last chunk. If a push ends
   * with a gzip member, `onEnd` is called, and is called again if a later push brings more members.
   */
  push(data: Compressed, flush?: number | boolean): boolean {
    return this.submit(compressedInput(data), flushNumber(flush));
  }

  /** @internal */
  protected convert(input: Uint8Array, flush: number): number | undefined {
    const strm = this.plainStrm();
    this.setInput(input);
    for (;;) {
      this.makeRoom();
      let status = this.inflateSome();
      if (this.outputSoFar > this.outputLimit) return this.stopAtLimit();
      const full = !strm.avail_out;
      if (status === Z_STREAM_END && this.startNextMember()) {
        if (full) this.deliverOutput(false);
        continue;
      }
      if (status === Z_BUF_ERROR) status = Z_OK;
      if (status === Z_OK && !full && flush === Z_FINISH) status = Z_BUF_ERROR;
      if (full || status !== Z_OK || flush !== Z_NO_FLUSH) this.deliverOutput(status !== Z_OK);
      if (status !== Z_OK) return status === Z_STREAM_END ? Z_OK : status;
      if (!full) return undefined;
    }
  }

  /** @internal */
  protected override reopenFor(input: Uint8Array): Uint8Array | undefined {
    const start = skipZeros(input, 0);
    if (!this.mayContinue || this.err !== Z_OK || start === input.length) return undefined;
    this.mayContinue = false;
    if (!mayStartMember(input, start)) return undefined;
    inflateReset(this.plainStrm());
    return input.subarray(start);
  }

  /** @internal */
  protected get acceptsLatePush(): boolean {
    return this.err === Z_OK;
  }

  /** @internal */
  private inflateSome(): number {
    const strm = this.plainStrm();
    const { presetDictionary: dictionary } = this;
    const before = strm.next_out;
    let status = zlibInflate(strm, Z_NO_FLUSH);
    if (status === Z_NEED_DICT && dictionary && inflateSetDictionary(strm, dictionary) === Z_OK) {
      status = zlibInflate(strm, Z_NO_FLUSH);
    }
    this.outputSoFar += strm.next_out - before;
    return status;
  }

  /** @internal Delivers the output up to the limit, and gives the status to end with. */
  private stopAtLimit(): number {
    const strm = this.plainStrm();
    strm.next_out -= this.outputSoFar - this.outputLimit;
    strm.msg = overLimitMessage(this.outputLimit);
    this.deliverOutput(true);
    return Z_BUF_ERROR;
  }

  /** @internal Starts on what follows a gzip member, and returns whether there is any such thing. */
  private startNextMember(): boolean {
    const strm = this.plainStrm();
    const input = strm.input!;
    const isGzip = (strm.state as InflateState).decoder.format === 'gzip';
    this.mayContinue = isGzip && skipZeros(input, strm.next_in) === input.length;
    const start = isGzip ? nextStreamStart(input, strm.next_in) : undefined;
    if (start === undefined) return false;
    Object.assign(strm, { next_in: start, avail_in: input.length - start });
    inflateReset(strm);
    return true;
  }

  /** @internal */
  private deliverOutput(isLast: boolean): void {
    const bytes = this.takeOutput(isLast);
    const text = this.chunkDecoder?.decode(bytes, isLast);
    if (text === undefined) {
      if (bytes.length) this.onData(bytes as Chunk);
    } else if (text || isLast) {
      this.onData(text as Chunk);
    }
  }
}
