// The inside of a `zflate/node` stream: its codec's steps, and what it does when one fails.

import { Buffer } from 'node:buffer';
import type { Transform, TransformCallback } from 'node:stream';
import type { Codec } from '../api/codec.js';
import { Piece, Pump } from '../streams/pump.js';
import { type StepResult, TransformDriver } from '../streams/transform-driver.js';
import type { FlushMode } from '../support/constants.js';
import { later } from '../support/scheduler.js';
import { LastOutput } from './last-output.js';

/** A step counts as at least this many bytes, since a flush takes time however little it holds. */
const MIN_STEP_BYTES = 512;

export class CodecDriver extends TransformDriver {
  readonly pump: Pump;
  readonly lastOutput: LastOutput;
  readonly stream: Transform;
  /** The bytes coded in this turn of the event loop. */
  private bytesInTurn = 0;

  constructor(stream: Transform, codec: Codec) {
    super();
    this.stream = stream;
    this.pump = new Pump(codec);
    this.lastOutput = new LastOutput(stream);
  }

  /** `prepare` runs first, and may fail the stream too. */
  code(chunk: unknown, flush: FlushMode, done: TransformCallback, prepare?: () => void): void {
    try {
      prepare?.();
      this.pump.feed(chunk, flush);
    } catch (error) {
      this.fail(error, done);
      return;
    }
    // A few small writes never wait, so that their output can be read as soon as `write` returns.
    const isUrgent = (): boolean => this.bytesInTurn < Piece.MaxSize;
    this.run({ step: () => this.step(done), isUrgent, done });
  }

  /** Goes on with a chunk that was waiting for room. */
  resume(): void {
    const work = this.takeWaiting();
    if (work) this.run(work);
  }

  private step(done: TransformCallback): StepResult {
    const { pump, stream } = this;
    if (stream.destroyed) return 'done';
    try {
      const { bytesRead } = pump.codec;
      const piece = pump.step();
      this.count(pump.codec.bytesRead - bytesRead + piece.length);
      if (pump.needsChunk) return 'done';
      const hasRoom = !piece.length || stream.push(Buffer.from(piece));
      return hasRoom || stream.destroyed ? 'more' : 'wait for room';
    } catch (error) {
      this.fail(error, done);
      return 'failed';
    }
  }

  private count(bytes: number): void {
    if (!this.bytesInTurn) {
      later(() => {
        this.timeSlice.restart();
        this.bytesInTurn = 0;
      });
    }
    this.bytesInTurn += Math.max(bytes, MIN_STEP_BYTES);
  }

  private fail(error: unknown, done: TransformCallback): void {
    // To Node, a callback's falsy argument means success.
    const reason = (error || new Error(`A callback of the stream threw ${error}.`)) as Error;
    if (this.stream.destroyed || !this.pump.codec.bytesWritten) done(reason);
    else this.lastOutput.wait(() => done(reason));
  }
}
