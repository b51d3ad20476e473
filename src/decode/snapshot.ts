// Saves a decoder's state as plain data, and restores it.

import type { DecoderSnapshot } from './snapshot-types.js';
import type { StreamDecoder } from './stream-decoder.js';

export type { BodySnapshot, DecoderPosition, DecoderSnapshot } from './snapshot-types.js';

/** The state as plain data, which is the caller's to keep. */
export function takeSnapshot(decoder: StreamDecoder): DecoderSnapshot {
  return decoder.snapshot();
}

/** Moves a new decoder to `snapshot`, and takes over its arrays. False if no stream leads there. */
export function restoreSnapshot(decoder: StreamDecoder, snapshot: DecoderSnapshot): boolean {
  return decoder.restore(snapshot);
}
