import { Buffer } from 'node:buffer';
import type { Transform, TransformCallback } from 'node:stream';
import type { Codec } from '../api/codec.js';
import { Piece, Pump } from '../streams/pump.js';
import type { FlushMode } from '../support/constants.js';
import { later, TimeSlice } from '../support/scheduler.js';
import { LastOutput } from './last-output.js';

/** A step counts as at least this many bytes, since a flush takes time however little it holds. */
const MIN_STEP_BYTES = 512;

/**
 * Takes each chunk of a `Transform` through a codec. It pauses within a chunk when the readable side
 * is full, and every few milliseconds for the event loop.
 */
export class StreamDriver {
  readonly pump: Pump;
  readonly lastOutput: LastOutput;
  readonly stream: Transform;
  private readonly timeSlice = new TimeSlice();
  /** The bytes coded in this turn of the event loop. */
  private bytesInTurn = 0;
  /** The callback of a chunk that waits for room. */
  private paused: TransformCallback | undefined;

  constructor(stream: Transform, codec: Codec) {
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
    this.drain(done);
  }

  /** Goes on with a chunk that was waiting for room. */
  resume(): void {
    const done = this.paused;
    this.paused = undefined;
    if (done) this.drain(done);
  }

  private drain(done: TransformCallback): void {
    try {
      while (!this.pump.hungry && !this.stream.destroyed) {
        // A few small writes never wait, so their output can be read as soon as `write` returns.
        if (this.timeSlice.isUsedUp && this.bytesInTurn >= Piece.MaxSize) {
          later(() => this.drain(done));
          return;
        }
        const hasRoom = this.step();
        if (!hasRoom && !this.stream.destroyed) {
          this.paused = done;
          return;
        }
      }
    } catch (error) {
      this.fail(error, done);
      return;
    }
    done();
  }

  /** Returns whether the readable side has room for more. */
  private step(): boolean {
    const { codec } = this.pump;
    const { bytesRead } = codec;
    if (!this.bytesInTurn) later(() => this.startTurn());
    return this.timeSlice.measure(() => {
      const piece = this.pump.step();
      this.bytesInTurn += Math.max(codec.bytesRead - bytesRead + piece.length, MIN_STEP_BYTES);
      return !piece.length || this.stream.push(Buffer.from(piece));
    });
  }

  private startTurn(): void {
    this.timeSlice.restart();
    this.bytesInTurn = 0;
  }

  private fail(error: unknown, done: TransformCallback): void {
    // To Node, a callback's falsy argument means success.
    const reason = (error || new Error(`A callback of the stream threw ${error}.`)) as Error;
    if (this.stream.destroyed || !this.pump.codec.bytesWritten) done(reason);
    else this.lastOutput.wait(() => done(reason));
  }
}
