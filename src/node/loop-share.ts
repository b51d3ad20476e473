import { Piece } from '../streams/pump.js';
import { SLICE_MILLISECONDS } from '../support/progress.js';

/** A step counts as at least this many bytes, since a flush takes time however little it holds. */
const MIN_STEP_BYTES = 512;

/**
 * What one stream has done in this turn of the event loop. A few small writes never use its share
 * up, however slow the machine, so their output is there to be read as soon as `write` returns.
 */
export class LoopShare {
  private milliseconds = 0;
  private bytes = 0;

  /** If so, wait for `setImmediate`, by when the share is new. */
  get isUsedUp(): boolean {
    return this.milliseconds >= SLICE_MILLISECONDS && this.bytes >= Piece.MaxSize;
  }

  add(milliseconds: number, bytes: number): void {
    if (!this.bytes) setImmediate(() => this.renew());
    this.milliseconds += milliseconds;
    this.bytes += Math.max(bytes, MIN_STEP_BYTES);
  }

  private renew(): void {
    this.milliseconds = 0;
    this.bytes = 0;
  }
}
