import type { Cursor } from '../bytes.js';
import { BlockType, Deflate } from '../constants.js';
import { copyMatch, copyStored, readDistance, readSymbol } from './block-data.js';
import {
  readBlockType,
  readCodeCounts,
  readCodeLengths,
  readPrecodeLengths,
  readStoredLength,
} from './block-header.js';
import { Layout } from './layout.js';
import { Phase, Status, type StopAt } from './states.js';
import { type Workspace, workspace } from './workspace.js';

/** The step for each `Phase`. */
const STEPS: readonly ((state: Inflater, space: Workspace) => Status)[] = [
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
 *
 * Its history and code lengths are in the shared workspace, so no other inflater may run between
 * its `reset` and its last `run`. `SuspendableInflater` lifts that limit.
 */
export class Inflater {
  /** The longest distance allowed. */
  windowSize: number = Deflate.MaxWindow;
  phase = Phase.BlockHeader;
  /** Why the latest run ended. */
  status = Status.NeedInput;
  /** BFINAL and BTYPE of the latest block header. */
  lastBlock = 0;
  blockType = BlockType.Stored;

  /** Up to 31 bits that were taken from the input and are not used yet. */
  heldBits = 0;
  heldCount = 0;

  /** How many lengths a dynamic header lists for each code, and how many of the list are read. */
  litlenCount = 0;
  distanceCount = 0;
  precodeCount = 0;
  lengthsRead = 0;

  /** The bytes still due from the current stored block or match. */
  remaining = 0;
  /** The current match: its whole length, its distance, and the input bits read for it so far. */
  matchLength = 0;
  distance = 0;
  matchBits = 0;

  /** Starts a new stream, whose matches may reach back into `dictionary`. */
  reset(windowSize: number, dictionary?: Uint8Array): void {
    this.windowSize = windowSize;
    this.phase = Phase.BlockHeader;
    this.lastBlock = this.heldBits = this.heldCount = 0;
    this.enter().out = Layout.Output;
    if (dictionary) this.addHistory(dictionary);
  }

  /** Makes `bytes` the latest history, as if they had just been decoded. */
  addHistory(bytes: Uint8Array): void {
    const space = this.enter();
    const tail = bytes.subarray(-this.windowSize);
    space.bytes.set(tail, space.out);
    space.out += tail.length;
  }

  /**
   * Decodes at most `room` bytes, and sets `status`. The result is a view of the workspace, valid
   * until any inflater runs again. `OutputFull` may come before all the room is used.
   */
  run(input: Cursor, room: number, stopAt: StopAt): Uint8Array {
    const space = this.enter();
    const { reader } = space;
    const start = space.out;
    space.outEnd = Math.min(start + room, Layout.OutputEnd) | 0;

    // Slices start small and grow, so that a run which ends early has not copied much in vain.
    let sliceSize = Math.min(room + 64, 512) | 0;
    let status: Status;
    do {
      const slice = input.bytes.subarray(input.offset, input.offset + sliceSize);
      sliceSize = Math.min(8 * sliceSize, Layout.InputSize);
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

  suspend?(): void;
  protected resume?(space: Workspace): void;

  /** Takes over the workspace, and sees to it that at least half its output area is free. */
  private enter(): Workspace {
    const space = workspace();
    if (space.owner !== this) {
      space.owner?.suspend?.();
      space.owner = this;
      space.out = Layout.Output;
      this.resume?.(space);
    } else if (space.out > Layout.OutputEnd - Layout.OutputSize / 2) {
      space.bytes.copyWithin(Layout.Output, space.out - this.windowSize, space.out);
      space.out = Layout.Output + this.windowSize;
    }
    return space;
  }
}

/** Puts bits in front of an inflater's next input, after those it holds. At most 31 can be held. */
export function prime(inflater: Inflater, value: number, count: number): void {
  inflater.heldBits |= (value & ~(-1 << count)) << inflater.heldCount;
  inflater.heldCount += count;
}
