// V8 compiles a function for the branches that it has seen run, and starts over when it meets
// another. That costs milliseconds each time. Worse, Node 20 may then keep for good the stopgap code
// that it made for a loop under way, which has half the speed. So the fast loop is shown each of
// its branches before any real data.

import { cursorOver } from '../support/bytes.js';
import { Inflater } from './inflater.js';
import { runInflater } from './run.js';
import type { InflateWorkspace } from './workspace.js';

/**
 * A dynamic block, which test/inflate/rehearsal.test.js spells out: literals in pairs and alone, long
 * matches at distances 1, 2 and 4, a literal with a long codeword, and a match from further back.
 */
export const REHEARSAL: readonly number[] = [
  237, 228, 219, 146, 36, 73, 146, 44, 203, 18, 139, 154, 71, 86, 207, 255, 127, 240, 252, 8, 18,
  17, 115, 177, 66, 197, 202, 254, 207, 253, 63,
];

/** So that the last match is from too far back. */
const WINDOW_SIZE = 4;
/** The fast loop runs only with input to spare. */
const INPUT_SIZE = 64;

/** For a workspace that no one has entered yet. */
export function rehearse(workspace: InflateWorkspace): void {
  const input = new Uint8Array(INPUT_SIZE);
  input.set(REHEARSAL);
  runInflater(new Inflater(WINDOW_SIZE), workspace, cursorOver(input), Infinity);
}
