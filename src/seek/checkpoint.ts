// Saves a `Decompressor` as bytes, and resumes from them.

import { Decompressor } from '../api/decompressor.js';
import type { DecompressOptions } from '../decode/options.js';
import { checkType, refuseValue } from '../support/arguments.js';
import type { Bytes, Input } from '../support/types.js';
import { changedOptions, parseState, restoreDecoder, saveDecoder } from './decoder-state.js';
import { type Kind, seal, unseal } from './records.js';

const CHECKPOINT: Kind = { magic: 'ZFCP', name: 'checkpoint' };

/**
 * Saves where `decompressor` stands, as bytes that {@link resume} can load in any process. It may
 * have failed with `TRUNCATED`, but in no other way. The bytes hold up to 32 KiB of its output.
 */
export function checkpoint(decompressor: Decompressor): Bytes {
  if (!(decompressor instanceof Decompressor)) {
    refuseValue('decompressor', decompressor, 'a Decompressor');
  }
  const decoder = decompressor.codecSession().stepper;
  if (decoder.failedWith && decoder.failedWith.code !== 'TRUNCATED') throw decoder.failedWith;
  return seal(CHECKPOINT, saveDecoder(decoder, true));
}

/**
 * A decompressor that goes on from a checkpoint. Give it the input from its `bytesRead` on; its
 * output continues from its `bytesWritten`, and the final checksum is still verified.
 *
 * Options are saved, but for `onMember` and a `dictionary` that the stream has not yet asked for.
 */
export function resume(
  saved: Exclude<Input, string>,
  options?: Omit<DecompressOptions, 'windowBits'>,
): Decompressor {
  checkType('options', options, 'object');
  const stored = parseState(CHECKPOINT, unseal(CHECKPOINT, saved));
  const { snapshot } = stored;
  const decompressor = new Decompressor(snapshot.format ?? 'auto', changedOptions(stored, options));
  restoreDecoder(CHECKPOINT, decompressor.codecSession().stepper, snapshot);
  return decompressor;
}
