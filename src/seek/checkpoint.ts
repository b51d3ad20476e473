import { checkType } from '../arguments.js';
import { Decompressor } from '../codec/decompressor.js';
import type { DecompressOptions } from '../codec/options.js';
import type { Bytes, Input } from '../types.js';
import { loadDecoder, saveDecoder } from './decoder-state.js';
import { type Kind, seal, unseal } from './records.js';

const CHECKPOINT: Kind = { magic: 'ZFCP', name: 'checkpoint' };

/**
 * Saves where `decompressor` stands, as bytes that {@link resume} can load in any process. It may
 * have failed with `TRUNCATED`, but in no other way. The bytes hold up to 32 KiB of its output.
 */
export function checkpoint(decompressor: Decompressor): Bytes {
  if (!(decompressor instanceof Decompressor)) {
    throw new TypeError('decompressor must be a Decompressor');
  }
  const { coder } = decompressor;
  if (coder.failedWith && coder.failedWith.code !== 'TRUNCATED') throw coder.failedWith;
  return seal(CHECKPOINT, saveDecoder(coder, true));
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
  const loaded = loadDecoder(CHECKPOINT, unseal(CHECKPOINT, saved), options);
  const decompressor = new Decompressor(loaded.format, loaded.options);
  // The decompressor has its own copy of the dictionary.
  loaded.decoder.dictionary = decompressor.coder.dictionary;
  decompressor.coder = loaded.decoder;
  return decompressor;
}
