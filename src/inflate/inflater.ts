import { type Cursor, EMPTY } from '../bytes.js';
import { BlockType } from '../constants.js';
import { copyMatch, copyStored, readDistance, readSymbol } from './block-data.js';
import {
  buildTables,
  readBlockType,
  readCodeCounts,
  readCodeLengths,
  readPrecodeLengths,
  readStoredLength,
} from './block-header.js';
import { Layout } from './layout.js';
import { Phase, Status, type StopAt } from './states.js';
import { StreamState } from './stream-state.js';
import { isOwner, type Workspace, workspace } from './workspace.js';

/** The step for each `Phase`. */
const STEPS: readonly ((state: StreamState, space: Workspace) => Status)[] = [
  readBlockType,
  readStoredLength,
  copyStored,
  readCodeCounts,
  readPrecodeLengths,
  readCodeLengths,
  readSymbol,
  readDistance,
  copyMatch,
];

/**
 * The DEFLATE decoder (RFC 1951). It can stop at any input byte and any output byte. It takes an
 * input byte only when it needs some of its bits, so its exact position is the bytes taken, less
 * `heldCount` bits.
 */
export class Inflater extends StreamState {
  /** Why the latest run ended. */
  status = Status.NeedInput;
  /** While suspended: the code lengths, then from `Layout.LengthsEnd` the history. */
  saved: Uint8Array = EMPTY;
  historyLength = 0;

  /** Starts a new stream, whose matches may reach back into `dictionary`. */
  reset(dictionary?: Uint8Array): void {
    this.phase = Phase.BlockHeader;
    this.lastBlock = false;
    this.heldBits = this.heldCount = this.historyLength = 0;
    this.release();
    if (dictionary) this.addHistory(dictionary);
  }

  /** Makes `bytes` the latest history, as if they had just been decoded. */
  addHistory(bytes: Uint8Array): void {
    const space = this.#enter();
    const tail = bytes.subarray(-this.windowSize);
    space.bytes.set(tail, space.out);
    space.out += tail.length;
  }

  /** Puts bits in front of the next input, after those already held. At most 31 can be held. */
  prime(value: number, count: number): void {
    this.heldBits |= (value & ~(-1 << count)) << this.heldCount;
    this.heldCount += count;
  }

  /**
   * Decodes at most `room` bytes, and sets `status`. The result is a view of the workspace, valid
   * until any inflater runs again. `OutputFull` may come before all the room is used.
   */
  run(input: Cursor, room: number, stopAt: StopAt): Uint8Array {
    const space = this.#enter();
    const { reader } = space;
    const start = space.out;
    space.outEnd = Math.min(start + room, Layout.OutputEnd) | 0;

    // Slices start small and grow, so that a run which ends early has not copied much in vain.
    let sliceSize = Math.min(room + 64, 4096) | 0;
    let status: Status;
    do {
      const slice = input.bytes.subarray(input.offset, input.offset + sliceSize);
      sliceSize = Math.min(2 * sliceSize, Layout.InputSize);
      space.bytes.set(slice, Layout.Input);
      space.view.setInt32(Layout.Input - 4, this.heldBits << -this.heldCount, true);
      reader.position = 8 * Layout.Input - this.heldCount;
      reader.end = 8 * (Layout.Input + slice.length);

      do status = STEPS[this.phase](this, space);
      while (!status || (status > stopAt && status < Status.Done));

      // Hold the rest of the current byte, or all that is left if that was too little for a step.
      const taken =
        status === Status.NeedInput
          ? slice.length
          : Math.max(0, ((reader.position + 7) >> 3) - Layout.Input);
      input.offset += taken;
      this.heldCount = 8 * (Layout.Input + taken) - reader.position;
      this.heldBits = reader.take(this.heldCount);
    } while (status === Status.NeedInput && input.offset < input.bytes.length);

    this.status = status;
    return space.bytes.subarray(start, space.out);
  }

  /** Moves the history and code lengths out of the workspace, into `saved`. */
  suspend(): void {
    if (!isOwner(this)) return;
    const space = workspace();
    const length = Math.min(this.windowSize, space.out - Layout.Output);
    if (this.saved.length < Layout.LengthsEnd + length) {
      this.saved = new Uint8Array(Layout.LengthsEnd + Math.min(this.windowSize, 2 * length));
    }
    this.saved.set(space.bytes.subarray(0, Layout.LengthsEnd));
    this.saved.set(space.bytes.subarray(space.out - length, space.out), Layout.LengthsEnd);
    this.historyLength = length;
    space.owner = undefined;
  }

  /** Leaves the workspace without saving anything, when the stream is of no more use. */
  release(): void {
    if (isOwner(this)) workspace().owner = undefined;
  }

  /** Takes over the workspace, and sees to it that at least half its output area is free. */
  #enter(): Workspace {
    const space = workspace();
    const { bytes, out } = space;
    if (space.owner !== this) {
      space.owner?.suspend();
      space.owner = this;
      space.out = Layout.Output + this.historyLength;
      if (this.historyLength) {
        const historyEnd = Layout.LengthsEnd + this.historyLength;
        bytes.set(this.saved.subarray(Layout.LengthsEnd, historyEnd), Layout.Output);
      }
      if (this.phase > Phase.CodeCounts) {
        if (this.blockType === BlockType.Dynamic) {
          bytes.set(this.saved.subarray(0, Layout.LengthsEnd));
          space.holdsFixedCodes = false;
        }
        buildTables(this, space);
      }
    } else if (out > Layout.OutputEnd - Layout.OutputSize / 2) {
      bytes.copyWithin(Layout.Output, out - this.windowSize, out);
      space.out = Layout.Output + this.windowSize;
    }
    return space;
  }
}
