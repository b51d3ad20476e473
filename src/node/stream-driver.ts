import { Buffer } from 'node:buffer';
import type { Transform, TransformCallback } from 'node:stream';
import type { Codec } from '../api/codec.js';
import { Pump } from '../streams/pump.js';
import type { FlushMode } from '../support/constants.js';
import { LastOutput } from './last-output.js';
import { LoopShare } from './loop-share.js';

/**
 * Takes each chunk of a `Transform` through a codec. It pauses within a chunk when the readable side
 * is full, and every few milliseconds for the event loop.
 */
export class StreamDriver {
  readonly pump: Pump;
  readonly lastOutput: LastOutput;
  readonly stream: Transform;
  private readonly loopShare = new LoopShare();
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
        if (this.loopShare.isUsedUp) {
          setImmediate(() => this.drain(done));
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
    const start = Date.now();
    const piece = this.pump.step();
    const hasRoom = !piece.length || this.stream.push(Buffer.from(piece));
    this.loopShare.add(Date.now() - start, codec.bytesRead - bytesRead + piece.length);
    return hasRoom;
  }

  private fail(error: unknown, done: TransformCallback): void {
    // To Node, a callback's falsy argument means success.
    const reason = (error || new Error(`A callback of the stream threw ${error}.`)) as Error;
    if (this.stream.destroyed || !this.pump.codec.bytesWritten) done(reason);
    else this.lastOutput.wait(() => done(reason));
  }
}
