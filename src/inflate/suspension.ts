// Lets inflaters take turns in the workspace. A one-shot call needs none of this, since nothing else
// runs while it is within a stream.

import { Alphabet } from '../constants.js';
import type { Inflater } from './inflater.js';
import { Phase } from './states.js';
import { buildTables, bytes, enter, lengths, resident } from './workspace.js';

/** Call before each run. The inflater is then saved when it has to leave, and not before. */
export function resume(inflater: Inflater): void {
  if (resident === inflater) return;
  enter(inflater, () => inflater.phase === Phase.End || save(inflater));
  if (inflater.phase < Phase.PrecodeLengths) return;
  lengths.set(inflater.saved.subarray(inflater.savedLength));
  buildTables(inflater);
}

/** Brings the inflater's `saved` up to date. */
export function save(inflater: Inflater): void {
  if (resident !== inflater) return;
  const { out, windowSize } = inflater;
  inflater.savedLength = Math.min(out, windowSize);
  bytes.set(lengths, out);
  const kept = bytes.subarray(out - inflater.savedLength, out + Alphabet.Size);
  // The lengths make this longer than the dictionary, so that is never written to.
  if (inflater.saved.length === kept.length) inflater.saved.set(kept);
  else inflater.saved = kept.slice();
}

/** The latest output, up to a window of it, as a view that lasts until the inflater runs again. */
export function historyOf(inflater: Inflater): Uint8Array {
  save(inflater);
  return inflater.saved.subarray(0, inflater.savedLength);
}

/** Makes `latest` the latest history, as if it had just been decoded. */
export function addHistory(inflater: Inflater, latest: Uint8Array): void {
  resume(inflater);
  enter(inflater);
  const tail = latest.subarray(-inflater.windowSize);
  bytes.set(tail, inflater.out);
  inflater.out += tail.length;
  save(inflater);
}
