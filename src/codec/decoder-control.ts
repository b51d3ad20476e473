// All that the outer layers may know of a decoder.

import { unwrapperFor } from '../formats/detect.js';
import type { Unwrapper } from '../formats/framing.js';
import type { GzipHeader } from '../formats/gzip-header.js';
import type { Format } from '../types.js';
import type { Coder } from './coder.js';
import type { DecoderPosition, DecoderSnapshot, StopAt } from './decoder-snapshot.js';
import { type DecompressSettings, decompressSettings } from './decompress-settings.js';
import type { Failure } from './failure.js';
import type { DecompressOptions } from './options.js';
import { StreamDecoder } from './stream-decoder.js';

export type { BodySnapshot, DecoderPosition, DecoderSnapshot } from './decoder-snapshot.js';
export type { Fault } from './failure.js';

export interface DecoderControl extends Coder {
  readonly settings: DecompressSettings;
  /** Unknown while it is still to be detected. */
  readonly format: Format | undefined;
  /** The first gzip member's header. */
  readonly header: GzipHeader | undefined;
  /** The checksum of the current or last member's data so far, if it is being verified. */
  readonly checksum: number;
  /** Whether the stream is over, so that no later input belongs to it. Padding may yet follow. */
  readonly ended: boolean;
  /** Whether detection may yet refuse the data, on evidence that a snapshot does not hold. */
  readonly guessing: boolean;
  /** Whether the stream would be whole if the input ended here. */
  readonly couldEnd: boolean;
  /** What is wrong with the data, if that is why the stream has `failedWith` an error. */
  readonly failure: Failure | undefined;

  /** Makes `step` return after a wrapper's header and at these points too, maybe with no output. */
  stopAt: StopAt;
  /** Where decoding stands, to the bit. */
  position(): DecoderPosition;
  /** Puts 1 to 31 bits in front of the next input, after those that are held. At most 31 can be. */
  prime(value: number, count: number): void;
  /** Forgets the bits that are held. */
  dropBits(): void;

  /** The latest output, up to a window of it, as a view that lasts until any coder steps again. */
  history(): Uint8Array;
  /** Adds to the history of a raw stream, or gives a zlib stream the dictionary that it lacked. */
  setDictionary(dictionary: Uint8Array): void;
  /** Forgets any fault and the history, and takes the next input as a block. Verifies no more. */
  restartAtBlock(): void;

  /** The state as plain data, which is the caller's to keep. */
  snapshot(): DecoderSnapshot;
  /** Moves a new decoder to `snapshot`, and takes over its arrays. False if no stream leads there. */
  restore(snapshot: DecoderSnapshot): boolean;
  clone(): DecoderControl;
}

/**
 * A decoder that others may interrupt between any two steps. The dictionary must stay as it is. If
 * it is the very one that `previous` had, its checksum is not worked out again.
 */
export function createDecoder(
  format: Format | 'auto',
  options?: DecompressOptions,
  previous?: DecoderControl,
): DecoderControl {
  const decoder = new StreamDecoder(unwrapperFor(format), decompressSettings(options));
  if (previous instanceof StreamDecoder && previous.givenDictionary === decoder.givenDictionary) {
    decoder.dictionaryId = previous.dictionaryId;
  }
  return decoder;
}

/** A decoder for a layer that has its own rules for headers. Its `history` outlasts the stream. */
export function createDecoderFor(unwrapper: Unwrapper, options: DecompressOptions): DecoderControl {
  const decoder = new StreamDecoder(unwrapper, decompressSettings(options));
  decoder.keepHistory();
  return decoder;
}
