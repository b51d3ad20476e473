import { checkInteger } from '../../arguments.js';
import { concat } from '../../bytes.js';
import type { Bytes } from '../../types.js';
import { Z_FINISH, Z_NO_FLUSH, Z_OK } from '../zlib/constants.js';
import { zError } from '../zlib/messages.js';
import { ZStream } from '../zlib/stream.js';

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

  #result: Chunk | undefined;
  /** Output to add to the result when that is next read, so that many members join only once. */
  #unjoined: Chunk[] | undefined;
  #started = false;
  readonly #chunkSize: number;

  constructor(chunkSize: number) {
    this.#chunkSize = checkInteger('chunkSize', chunkSize, 1, 2 ** 31 - 1);
  }

  /** All the output, as joined by the default `onEnd`. Undefined until then. */
  get result(): Chunk {
    if (this.#unjoined) {
      const parts = this.#result ? [this.#result, ...this.#unjoined] : this.#unjoined;
      this.result = (
        typeof parts[0] === 'string' ? parts.join('') : concat(parts as Bytes[])
      ) as Chunk;
    }
    return this.#result!;
  }

  set result(value: Chunk) {
    this.#result = value;
    this.#unjoined = undefined;
  }

  /** Called once, before the first data. */
  onStart(_strm: ZStream): void {}

  /** Called with each chunk of output. */
  onData(chunk: Chunk): void {
    this.chunks.push(chunk);
  }

  /** Called when the stream has ended, with `Z_OK` or what went wrong. */
  onEnd(status: number): void {
    if (status !== Z_OK) this.#result = this.#unjoined = undefined;
    this.#unjoined ??= [];
    if (status === Z_OK) for (const chunk of this.chunks) this.#unjoined.push(chunk);
    this.chunks = [];
    this.err = status;
    this.msg = status === Z_OK ? '' : this.strm.msg || zError(status);
  }

  /** @internal Gives the stream its next input. */
  protected setInput(input: Uint8Array): void {
    Object.assign(this.strm, { input, next_in: 0, avail_in: input.length });
    if (this.#started) return;
    this.#started = true;
    this.onStart(this.strm);
  }

  /** @internal */
  protected makeRoom(): void {
    const size = this.#chunkSize;
    if (!this.strm.avail_out) {
      Object.assign(this.strm, { output: new Uint8Array(size), next_out: 0, avail_out: size });
    }
  }

  /** @internal The output since the last call. Its buffer is kept only if there is more to use it. */
  protected takeOutput(last: boolean): Bytes {
    const { strm } = this;
    const output = strm.output!.subarray(0, strm.next_out) as Bytes;
    const keep = !last && strm.avail_out > 0;
    strm.avail_out = keep ? strm.output!.length : 0;
    strm.next_out = 0;
    return keep ? output.slice() : output;
  }

  /** @internal */
  protected end(status: number): boolean {
    this.ended = true;
    this.onEnd(status);
    return status === Z_OK;
  }
}

export function flushNumber(flush: number | boolean | undefined): number {
  return typeof flush === 'number' ? flush : flush === true ? Z_FINISH : Z_NO_FLUSH;
}
