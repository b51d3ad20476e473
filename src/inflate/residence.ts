// How inflaters take turns in the workspace. One is saved when another needs the place, and not
// before. An exception may come between any two statements here, and harms only the one that enters.

import { BlockType } from '../support/constants.js';
import type { Fault } from '../support/fault.js';
import { rebuildCodes } from './codes.js';
import { type Inflater, isAmongSymbols, Next } from './inflater.js';
import { Layout } from './layout.js';
import type { InflateWorkspace } from './workspace.js';

/**
 * Gives `inflater` the workspace, with its history and codes, and room for a piece of output.
 * Returns the fault if its saved code lengths make no code, which only a forged state can cause.
 */
export function enter(inflater: Inflater, workspace: InflateWorkspace): Fault | undefined {
  if (workspace.resident !== inflater) {
    vacate(workspace);
    const fault = load(inflater, workspace);
    workspace.resident = inflater;
    return fault;
  }
  if (inflater.out > Layout.SlidePoint) {
    const start = oldestInReach(inflater);
    workspace.bytes.copyWithin(0, start, inflater.out);
    inflater.historyStart = 0;
    inflater.out -= start;
  }
  return undefined;
}

/** Sees to it that `inflater` has all its state with it, and none in the workspace. */
export function leave(inflater: Inflater, workspace: InflateWorkspace): void {
  if (workspace.resident === inflater) vacate(workspace);
}

/** The latest output, up to a window of it, as a view that lasts until any inflater runs again. */
export function historyOf(inflater: Inflater, workspace: InflateWorkspace): Uint8Array {
  return workspace.resident === inflater
    ? workspace.bytes.subarray(oldestInReach(inflater), inflater.out)
    : (inflater.dictionary ?? inflater.savedHistory).subarray(-inflater.windowSize);
}

/** The code lengths of a dynamic block that is under way, as such a view too. */
export function lengthsOf(inflater: Inflater, workspace: InflateWorkspace): Uint8Array | undefined {
  if (!needsLengths(inflater)) return undefined;
  return workspace.resident === inflater ? workspace.lengths : inflater.savedLengths;
}

function vacate(workspace: InflateWorkspace): void {
  const { resident } = workspace;
  if (resident && (resident.next !== Next.End || resident.keepsHistory)) {
    resident.savedHistory = copyInto(resident.savedHistory, historyOf(resident, workspace));
    if (needsLengths(resident)) {
      resident.savedLengths = copyInto(resident.savedLengths, workspace.lengths);
    }
  }
  workspace.resident = undefined;
}

function load(inflater: Inflater, workspace: InflateWorkspace): Fault | undefined {
  inflater.historyStart = inflater.out = inflater.sliceEnd = 0;
  if (inflater.dictionary ?? inflater.savedHistory.length) {
    const history = historyOf(inflater, workspace);
    workspace.bytes.set(history);
    inflater.out = history.length;
    inflater.dictionary = undefined;
  }
  if (needsLengths(inflater)) workspace.lengths.set(inflater.savedLengths);
  return rebuildCodes(inflater, workspace);
}

function oldestInReach({ historyStart, out, windowSize }: Inflater): number {
  return Math.max(historyStart, out - windowSize);
}

function needsLengths(inflater: Inflater): boolean {
  const { next, blockType } = inflater;
  if (next === Next.PrecodeLengths || next === Next.CodeLengths) return true;
  return blockType === BlockType.Dynamic && isAmongSymbols(inflater);
}

/** A copy of `source`: in `spare`, if that has the right length. */
function copyInto(spare: Uint8Array, source: Uint8Array): Uint8Array {
  if (spare.length !== source.length) return source.slice();
  spare.set(source);
  return spare;
}
