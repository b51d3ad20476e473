// A thread starts with the interpreted loop. This changes it to the fast one, when that will pay.
//
// V8 compiles a function for the branches that it has seen run, and starts over when it meets
// another. That costs milliseconds each time. Worse, Node 20 may then keep for good the stopgap code
// that it made for a loop under way, which has half the speed. So the fast loop is shown each of
// its branches before any real data.

import { decodeSlice } from './careful-path.js';
import { rebuildCodes } from './codes.js';
import { createFastLoop } from './fast-loop.js';
import { Inflater } from './inflater.js';
import { Layout } from './layout.js';
import type { InflateWorkspace } from './workspace.js';

/**
 * A dynamic block, which test/inflate/warm-up.test.js spells out. First come ten long matches, since
 * V8 takes no notes until a function has run for a while. Then literals in pairs and alone, long
 * matches at distances 1, 2, 4 and 16, a literal and a length that the table's root does not hold,
 * and a distance from further back.
 */
export const REHEARSAL: readonly number[] = [
  237, 232, 219, 146, 36, 73, 146, 44, 203, 18, 139, 154, 71, 214, 255, 255, 240, 204, 107, 127, 4,
  18, 1, 1, 0, 115, 145, 36, 73, 146, 21, 42, 86, 170, 236, 255, 251, 159, 227, 255, 1,
];

const enum Rehearsal {
  /** So that the last match is from too far back. */
  WindowSize = 16,
  /** It all takes place where the slice lies. The fast loop runs only with input to spare. */
  InputEnd = Layout.Input + 64,
  OutputEnd = Layout.Input + Layout.InputSize,
}

/** `resident` keeps its history and its codes, but not its slice of input. */
export function warmUp(resident: Inflater, workspace: InflateWorkspace): void {
  const { bytes, view, entries, lengths } = workspace;
  workspace.coldBytes = Infinity;
  workspace.decodeFast = createFastLoop(bytes, view, entries);

  const residentLengths = lengths.slice();
  const actor = new Inflater(Rehearsal.WindowSize);
  bytes.set(REHEARSAL, Layout.Input);
  actor.position = 8 * Layout.Input;
  actor.inputEnd = 8 * Rehearsal.InputEnd;
  actor.out = Rehearsal.InputEnd;
  actor.outEnd = Rehearsal.OutputEnd;
  decodeSlice(actor, workspace);
  lengths.set(residentLengths);
  rebuildCodes(resident, workspace);
}
