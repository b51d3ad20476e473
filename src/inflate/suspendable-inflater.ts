import { EMPTY } from '../bytes.js';
import { BlockType } from '../constants.js';
import { buildTables } from './block-header.js';
import { Inflater } from './inflater.js';
import { Layout } from './layout.js';
import { Phase } from './states.js';
import { type Workspace, workspace } from './workspace.js';

/**
 * An inflater that others may interrupt: it saves its part of the workspace when it has to give
 * that up, and not before.
 */
export class SuspendableInflater extends Inflater {
  /** While suspended: the code lengths, then from `Layout.LengthsEnd` the history. */
  saved: Uint8Array = EMPTY;
  historyLength = 0;

  /** The latest output, up to a window of it, as a view that lasts until the next run. */
  get history(): Uint8Array {
    this.suspend();
    return this.saved.subarray(Layout.LengthsEnd, Layout.LengthsEnd + this.historyLength);
  }

  override suspend(): void {
    const space = workspace();
    if (space.owner !== this) return;
    const length = Math.min(this.windowSize, space.out - Layout.Output);
    if (this.saved.length < Layout.LengthsEnd + length) {
      this.saved = new Uint8Array(Layout.LengthsEnd + Math.min(this.windowSize, 2 * length));
    }
    this.saved.set(space.bytes.subarray(0, Layout.LengthsEnd));
    this.saved.set(space.bytes.subarray(space.out - length, space.out), Layout.LengthsEnd);
    this.historyLength = length;
    space.owner = undefined;
  }

  protected override resume(space: Workspace): void {
    const history = this.saved.subarray(Layout.LengthsEnd, Layout.LengthsEnd + this.historyLength);
    space.bytes.set(history, Layout.Output);
    space.out += history.length;
    if (this.phase <= Phase.CodeCounts) return;
    if (this.blockType === BlockType.Dynamic) {
      space.bytes.set(this.saved.subarray(0, Layout.LengthsEnd));
      space.holdsFixedCodes = false;
    }
    buildTables(this, space);
  }
}
