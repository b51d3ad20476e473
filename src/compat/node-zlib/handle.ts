// What a stream of `node:zlib` keeps in `_handle`, in either direction.

import { EMPTY } from '../../support/bytes.js';
import { hide } from '../../support/hidden.js';
import { ZStream } from '../zlib/stream.js';
import { Z_BUF_ERROR, Z_FINISH, Z_OK, Z_STREAM_END } from './constants.js';
import { zlibError } from './errors.js';

/**
 * A stream's `_handle`, which in Node is the native zlib: a `ZStream`, and Node's reading of its
 * return codes. `writeSync`, `onerror` and `close` are for packages that reach for them.
 */
export abstract class Handle {
  /** The stream's `_writeState`: the room and the input that the last step left, in that order. */
  readonly leftOver = new Uint32Array(2);
  /** Told of an error in `writeSync`. */
  onerror: ((message: string, errno: number) => void) | undefined;
  protected readonly strm = hide(new ZStream());

  /** Starts again, with the same parameters and dictionary. */
  abstract reset(): void;

  /** Only a compressor has a level and a strategy to change. */
  params(_level: number, _strategy: number): void {}

  /** Converts as much of `input` as `output` has room for. Throws Node's error for bad data. */
  step(input: Uint8Array, output: Uint8Array, flush: number): void {
    const strm = this.strm();
    this.setBuffers(input, output);
    const status = this.run(flush);
    const { avail_in: inputLeft, avail_out: roomLeft } = strm;
    this.setBuffers(EMPTY, EMPTY);

    const isUnfinished = status === Z_OK || status === Z_BUF_ERROR;
    if (isUnfinished && roomLeft && flush === Z_FINISH) {
      throw zlibError(Z_BUF_ERROR, strm.msg || 'unexpected end of file');
    }
    if (!isUnfinished && status !== Z_STREAM_END) throw zlibError(status, strm.msg || 'zlib error');
    this.leftOver[0] = roomLeft;
    this.leftOver[1] = inputLeft;
  }

  /** As `step`, with the arguments of Node's binding. */
  writeSync(
    flush: number,
    input: Uint8Array | null,
    inputStart: number,
    inputLength: number,
    output: Uint8Array,
    outputStart: number,
    outputLength: number,
  ): void {
    try {
      this.step(
        input?.subarray(inputStart, inputStart + inputLength) ?? EMPTY,
        output.subarray(outputStart, outputStart + outputLength),
        flush,
      );
    } catch (error) {
      const { message, errno } = error as Error & { errno?: number };
      if (errno === undefined) throw error;
      this.onerror?.(message, errno);
    }
  }

  /** Lets go of the stepper's memory. */
  close(): void {
    this.strm().state = null;
  }

  /** Runs zlib over the buffers of `strm`, and returns its status. */
  protected abstract run(flush: number): number;

  protected setBuffers(input: Uint8Array, output: Uint8Array): void {
    const strm = this.strm();
    strm.input = input;
    strm.next_in = 0;
    strm.avail_in = input.length;
    strm.output = output;
    strm.next_out = 0;
    strm.avail_out = output.length;
  }
}
