// What pako's `Deflate` and `Inflate` classes share: a zlib stream whose output comes in chunks.

import { checkInteger } from '../../support/arguments.js';
import { concat } from '../../support/bytes.js';
import { ZflateError } from '../../support/errors.js';
import { hide } from '../../support/hidden.js';
import type { Bytes } from '../../support/types.js';
import { Z_FINISH, Z_NO_FLUSH, Z_OK, Z_STREAM_ERROR } from '../zlib/constants.js';
import { zError } from '../zlib/messages.js';
import { ZStream } from '../zlib/stream.js';

interface Push {
  readonly input: Uint8Array;
  readonly flush: number;
}

/** What pako's `Deflate` and `Inflate` have in common. Override the `on…` methods as needed. */
export abstract class ChunkedStream<Chunk extends Bytes | string = Bytes> {
  /** `Z_OK`, or the status that ended the stream. */
  err: number = Z_OK;
  /** What went wrong, if `err` is set. */
  msg = '';
  /** Whether the stream has ended, well or badly. */
  ended = false;
  /** The chunks so far, as gathered by the default `onData`. */
  chunks: Chunk[] = [];
  /** The stream underneath. */
  strm = new ZStream();

  /** @internal `strm`, never behind a Proxy. */
  protected readonly plainStrm = hide(this.strm);
  /** @internal While a push runs: that one, and then those that `onData` has made meanwhile. */
  private readonly pushQueue = hide<Push[]>([]);
  /** @internal */
  private joinedResult: Chunk | undefined;
  /** @internal Output to add to the result when that is next read, so that many members join once. */
  private unjoinedChunks: Chunk[] | undefined;
  /** @internal */
  private hasCalledOnStart = false;
  /** @internal */
  private readonly outputSize: number;

  constructor(chunkSize: number) {
    this.outputSize = checkInteger('chunkSize', chunkSize, 1, 2 ** 31 - 1);
  }

  /** All the output, as joined by the default `onEnd`. Undefined until then. */
  get result(): Chunk {
    const { joinedResult: joined, unjoinedChunks: unjoined } = this;
    if (unjoined) {
      const parts = joined ? [joined, ...unjoined] : unjoined;
      this.result = (
        typeof parts[0] === 'string' ? parts.join('') : concat(parts as Bytes[])
      ) as Chunk;
    }
    return this.joinedResult!;
  }

  set result(value: Chunk) {
    this.joinedResult = value;
    this.unjoinedChunks = undefined;
  }

  /** Called once, before the first data. */
  onStart(_strm: ZStream): void {}

  /** Called with each chunk of output. A `push` from here waits until the current one is done. */
  onData(chunk: Chunk): void {
    this.chunks.push(chunk);
  }

  /** Called when the stream has ended, with `Z_OK` or what went wrong. */
  onEnd(status: number): void {
    if (status !== Z_OK) this.joinedResult = this.unjoinedChunks = undefined;
    this.unjoinedChunks ??= [];
    if (status === Z_OK) for (const chunk of this.chunks) this.unjoinedChunks.push(chunk);
    this.chunks = [];
    this.recordStatus(status);
  }

  /** @internal Converts all of `input`. Returns a status if the stream has thereby ended. */
  protected abstract convert(input: Uint8Array, flush: number): number | undefined;

  /** @internal What `push` returns after the end. */
  protected abstract get acceptsLatePush(): boolean;

  /** @internal After the end: the part of `input` with which the stream goes on, if any. */
  protected reopenFor(_input: Uint8Array): Uint8Array | undefined {
    return undefined;
  }

  /** @internal The body of `push`. */
  protected submit(input: Uint8Array, flush: number): boolean {
    const queue = this.pushQueue();
    if (queue.length) {
      if (queue[queue.length - 1].flush === Z_FINISH) throw pushAfterLastError();
      queue.push({ input: input.slice(), flush });
      return true;
    }
    if (this.ended) {
      const rest = this.reopenFor(input);
      if (!rest) return this.acceptsLatePush;
      this.ended = false;
      input = rest;
    }

    queue.push({ input, flush });
    let status: number | undefined;
    try {
      for (; queue.length && status === undefined; queue.shift()) {
        status = this.convert(queue[0].input, queue[0].flush);
      }
    } catch (error) {
      // Output is lost, and the stream must not go on as if it were whole.
      queue.length = 0;
      this.ended = true;
      this.err = Z_STREAM_ERROR;
      this.msg =
        'An exception, as from onData, has cut a push short. Start again with a new stream.';
      throw error;
    }
    if (status === undefined) return true;

    const latePushes = queue.splice(0);
    this.ended = true;
    this.recordStatus(status);
    this.onEnd(status);
    for (const late of latePushes) this.submit(late.input, late.flush);
    return this.err === Z_OK && status === Z_OK;
  }

  /** @internal Gives the stream its next input. */
  protected setInput(input: Uint8Array): void {
    const strm = this.plainStrm();
    Object.assign(strm, { input, next_in: 0, avail_in: input.length });
    if (this.hasCalledOnStart) return;
    this.hasCalledOnStart = true;
    this.onStart(strm);
  }

  /** @internal */
  protected makeRoom(): void {
    const strm = this.plainStrm();
    const size = this.outputSize;
    if (!strm.avail_out) {
      Object.assign(strm, { output: new Uint8Array(size), next_out: 0, avail_out: size });
    }
  }

  /** @internal The output since the last call. Its buffer is kept only if there is more to use it. */
  protected takeOutput(isLast: boolean): Bytes {
    const strm = this.plainStrm();
    const output = strm.output!.subarray(0, strm.next_out) as Bytes;
    const keep = !isLast && strm.avail_out > 0;
    strm.avail_out = keep ? strm.output!.length : 0;
    strm.next_out = 0;
    return keep ? output.slice() : output;
  }

  /** @internal */
  private recordStatus(status: number): void {
    this.err = status;
    this.msg = status === Z_OK ? '' : this.strm.msg || zError(status);
  }
}

export function flushNumber(flush: number | boolean | undefined): number {
  if (typeof flush === 'number') return flush;
  return flush === true ? Z_FINISH : Z_NO_FLUSH;
}

function pushAfterLastError(): ZflateError {
  const message =
    'push was called from onData while the last chunk was being pushed, so its data has nowhere ' +
    'to go. Mark a chunk as the last only once nothing more will be pushed.';
  return new ZflateError('STATE', message);
}
