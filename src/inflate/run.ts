// Feeds the caller's input to an inflater that is in the workspace, a slice at a time.

import type { Cursor } from '../support/bytes.js';
import { decodeSlice } from './careful-path.js';
import { type Inflater, Status, Next } from './inflater.js';
import { Layout } from './layout.js';
import { warmUp } from './warm-up.js';
import type { InflateWorkspace } from './workspace.js';

/** Slices start small and grow, so that a run which ends early has not copied much in vain. */
const enum Slice {
  Least = 256,
  MostAtFirst = 4096,
  Growth = 4,
}

const enum Expansion {
  /** What a byte of input is expected to decode to. */
  Usual = 4,
}

/**
 * Adds at most `room` bytes to the output in the workspace. `OutputFull` may come before all the
 * room is used. The latest slice serves the next run too, until `forgetInput`.
 */
export function runInflater(
  state: Inflater,
  workspace: InflateWorkspace,
  input: Cursor,
  room: number,
): Status {
  if (Expansion.Usual * (input.content.length - input.consumed) > workspace.coldBytes) {
    forgetInput(state);
    warmUp(state, workspace);
  }
  const { view } = workspace;
  state.outEnd = Math.min(state.out + room, Layout.OutputEnd) | 0;
  let sliceSize = Math.min(Slice.Least + state.outEnd - state.out, Slice.MostAtFirst);
  for (;;) {
    if (input.consumed >= state.sliceEnd) {
      copySlice(state, workspace, input, sliceSize);
      sliceSize = Math.min(Slice.Growth * sliceSize, Layout.InputSize);
    }
    const start = (Layout.Input + input.consumed - state.sliceStart) | 0;
    view.setInt32(start - 4, state.heldWord, true);
    state.position = 8 * start - state.heldCount;

    const { out } = state;
    const status = decodeSlice(state, workspace);
    workspace.coldBytes -= state.out - out;

    // Hold the rest of the current byte, or all that is left if that was too little for a field.
    const lastBit = status === Status.NeedInput ? state.inputEnd : state.position;
    const end = Math.max(start, (lastBit + 7) >> 3);
    input.consumed += end - start;
    state.heldCount = 8 * end - state.position;
    state.heldWord = view.getInt32(end - 4, true);
    if (status !== Status.NeedInput || input.consumed === input.content.length) return status;

    if (state.next === Next.StoredBytes) {
      copyStoredInput(state, workspace, input);
      sliceSize = Slice.Least;
    }
  }
}

/** Call when the next run may be given other input. */
export function forgetInput(state: Inflater): void {
  state.sliceEnd = 0;
}

function copySlice(
  state: Inflater,
  { bytes }: InflateWorkspace,
  { content, consumed }: Cursor,
  size: number,
): void {
  const end = Math.min(consumed + size, content.length);
  bytes.set(
    end - consumed < content.length ? content.subarray(consumed, end) : content,
    Layout.Input,
  );
  state.sliceStart = consumed;
  state.sliceEnd = end;
  state.inputEnd = (8 * (Layout.Input + end - consumed)) | 0;
}

/** The part of a stored block that lies past the slice goes straight to the output. */
function copyStoredInput(state: Inflater, { bytes }: InflateWorkspace, input: Cursor): void {
  const wanted = Math.min(state.remaining, state.outEnd - state.out);
  const stored = input.content.subarray(input.consumed, input.consumed + wanted);
  bytes.set(stored, state.out);
  input.consumed += stored.length;
  state.out += stored.length;
  state.remaining -= stored.length;
}
