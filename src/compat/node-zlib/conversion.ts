// One write on its way through a stream's handle.

import { Buffer } from 'buffer';
import { Borrowed } from '../../support/borrowed.js';
import { viewBytes } from '../../support/bytes.js';
import { Z_NO_FLUSH } from './constants.js';
import type { Handle } from './handle.js';

/** The most input in one step, so that no step takes long, however little output it makes. */
const STEP_INPUT = 0x10000;

/** The fields of a stream that a conversion works on. Packages read them, so the names are Node's. */
export interface OutputState {
  bytesWritten: number;
  readonly _chunkSize: number;
  /** Chunks of output are views of this, one after another. */
  _outBuffer: Buffer;
  /** Where in `_outBuffer` the next chunk starts. */
  _outOffset: number;
}

export class Conversion {
  /** Whether all the output has been given. */
  done = false;
  private readonly input: Borrowed;
  private read = 0;
  /** The input and the output since the last chunk. */
  private newInput = 0;
  private newOutput = 0;

  constructor(
    private readonly stream: OutputState,
    input: ArrayBufferView,
    private readonly flush: number,
  ) {
    this.input = new Borrowed(viewBytes('chunk', input));
  }

  /** Once `done`: whether the compressed stream ended before the input did. */
  get leftInput(): boolean {
    return this.read < this.input.length;
  }

  /** Does a little of the work. Returns a chunk when one is full, or is the last. May throw. */
  step(handle: Handle): Buffer | undefined {
    const { stream, input } = this;
    const offered = input.view(this.read, this.read + STEP_INPUT);
    const isLast = this.read + offered.length >= input.length;
    const room = viewBytes('output', stream._outBuffer).subarray(
      stream._outOffset + this.newOutput,
    );
    handle.step(offered, room, isLast ? this.flush : Z_NO_FLUSH);

    const roomLeft = handle.leftOver[0];
    const inputLeft = handle.leftOver[1];
    this.read += offered.length - inputLeft;
    this.newInput += offered.length - inputLeft;
    this.newOutput += room.length - roomLeft;
    this.done = roomLeft > 0 && (isLast || inputLeft > 0);
    return this.done || !roomLeft ? this.takeChunk() : undefined;
  }

  private takeChunk(): Buffer | undefined {
    const { stream, newOutput: length } = this;
    const { buffer, byteOffset } = stream._outBuffer;
    const chunk = length ? Buffer.from(buffer, byteOffset + stream._outOffset, length) : undefined;
    stream.bytesWritten += this.newInput;
    stream._outOffset += length;
    if (stream._outOffset === stream._chunkSize) {
      stream._outBuffer = Buffer.allocUnsafe(stream._chunkSize);
      stream._outOffset = 0;
    }
    this.newInput = this.newOutput = 0;
    return chunk;
  }
}

/** The same bytes as a `Buffer`, without copying. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
