import { type Cursor, EMPTY } from '../bytes.js';
import type { Inflater } from './inflater.js';
import { Layout } from './layout.js';
import { Status, type StopAt } from './states.js';
import { step } from './step.js';
import { bytes, enter, view } from './workspace.js';

/**
 * Decodes at most `room` bytes, and sets `lastStatus`. The result is a view of the workspace, valid
 * until any inflater runs again. `OutputFull` may come before all the room is used.
 */
export function runInflater(
  state: Inflater,
  input: Cursor,
  room: number,
  stopAt: StopAt,
): Uint8Array {
  enter(state);
  const start = state.out;
  state.outEnd = Math.min(start + room, Layout.OutputEnd) | 0;

  // Slices start small and grow, so that a run which ends early has not copied much in vain.
  let sliceSize = 512;
  let status: Status;
  do {
    const slice = input.content.subarray(input.consumed, input.consumed + sliceSize);
    sliceSize = Math.min(8 * sliceSize, Layout.InputSize);
    bytes.set(slice, Layout.Input);
    view.setInt32(Layout.Input - 4, state.heldWord, true);
    state.position = 8 * Layout.Input - state.heldCount;
    state.inputEnd = 8 * (Layout.Input + slice.length);

    do status = step(state, stopAt);
    while (!status || (status > stopAt && status < Status.Done));

    // Hold the rest of the current byte, or all that is left if that was too little for a step.
    const end = Math.max(
      Layout.Input,
      ((status === Status.NeedInput ? state.inputEnd : state.position) + 7) >> 3,
    );
    input.consumed += end - Layout.Input;
    state.heldCount = 8 * end - state.position;
    state.heldWord = view.getInt32(end - 4, true);
  } while (status === Status.NeedInput && input.consumed < input.content.length);

  state.lastStatus = status;
  return start < state.out ? bytes.subarray(start, state.out) : EMPTY;
}
