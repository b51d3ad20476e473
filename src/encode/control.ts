// Inspects, changes and copies an encoder between its steps, as `Compressor` and zlib.h allow.

import { addHistory, cloneDeflater, compressSegment, primeOutput } from '../deflate/deflater.js';
import type { Wrapper } from '../formats/framing.js';
import type { Effort } from '../lz77/parser.js';
import { EMPTY } from '../support/bytes.js';
import { FlushMode } from '../support/constants.js';
import { Encoder } from './encoder.js';
import type { CompressSettings } from './options.js';

/** Whether anything has been taken or written, so that the header can no longer change. */
export function hasStarted({ deflater, totalOut }: Encoder): boolean {
  return !!deflater || totalOut > 0;
}

/** Whether some input has been taken and is not yet in a block. */
export function holdsInput({ deflater }: Encoder): boolean {
  return !!deflater && (deflater.segmentEnd > deflater.segmentStart || deflater.held.length > 0);
}

/** The output that is made and not yet delivered: whole bytes, and then bits. */
export function pendingOutput(encoder: Encoder): { bytes: number; bits: number } {
  return {
    bytes: hasStarted(encoder) ? encoder.unsent.length : 0,
    bits: encoder.deflater?.heldCount ?? 0,
  };
}

/** The latest input or dictionary, up to a window of it, as a view that lasts until the next step. */
export function historyOf({ settings, deflater }: Encoder): Uint8Array {
  const all = deflater?.windowBytes.subarray(0, deflater.segmentEnd) ?? settings.dictionary;
  return (all ?? EMPTY).subarray(-(1 << settings.windowBits));
}

/** Adds the low `count` bits of `value`, up to 16, to the output. */
export function primeEncoder(encoder: Encoder, value: number, count: number): void {
  change(encoder, () => encoder.holdBack(primeOutput(encoder.startDeflater(), value, count)));
}

/** Makes `latest` the latest history, without encoding it. No input may be held. */
export function extendHistory(encoder: Encoder, latest: Uint8Array): void {
  change(encoder, () => addHistory(encoder.startDeflater(), latest));
}

/** Goes on under the level and strategy of `settings`. A change ends the current block. */
export function retune(encoder: Encoder, settings: CompressSettings): void {
  const { deflater } = encoder;
  const { level, strategy, tuning } = encoder.settings;
  if (level === settings.level && strategy === settings.strategy) return;
  change(encoder, () => {
    if (deflater) encoder.holdBack(compressSegment(deflater, tuning, FlushMode.Block));
    encoder.settings = settings;
  });
}

/** Overrides how hard the level searches. */
export function setEffort(encoder: Encoder, effort: Partial<Effort>): void {
  const { settings } = encoder;
  encoder.settings = { ...settings, tuning: { ...settings.tuning, ...effort } };
}

/** An independent encoder in the same state. */
export function cloneEncoder(encoder: Encoder): Encoder {
  const { settings, wrapper, unsent, deflater, interrupted } = encoder;
  const copy = Object.assign(new Encoder(settings, wrapper), encoder);
  copy.unsent = copy.overflow = unsent.slice();
  copy.spare = undefined;
  copy.deflater = deflater && !interrupted ? cloneDeflater(deflater) : undefined;
  return copy;
}

/**
 * Starts a new stream in the same memory. If the dictionary is the very array of the last stream,
 * it must be unchanged, and is then not indexed again.
 */
export function restartEncoder(
  encoder: Encoder,
  settings: CompressSettings,
  wrapper: Wrapper,
): void {
  encoder.spare = encoder.deflater ?? encoder.spare;
  encoder.deflater = undefined;
  encoder.settings = settings;
  encoder.wrapper = wrapper;
  encoder.totalIn = encoder.totalOut = 0;
  encoder.checksum = wrapper.initialChecksum ?? 0;
  encoder.flushed = FlushMode.None;
  encoder.unsent = wrapper.header;
  encoder.interrupted = false;
}

/** Runs `action`, unless the stream has failed. An exception from it fails the stream. */
function change(encoder: Encoder, action: () => void): void {
  if (encoder.interrupted) return;
  encoder.interrupted = true;
  action();
  encoder.interrupted = false;
}
