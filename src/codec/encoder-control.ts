// All that the outer layers may use of an encoder. `DecoderControl` is its counterpart.

import type { Wrapper } from '../formats/framing.js';
import type { Effort } from '../lz77/parser.js';
import type { Coder } from './coder.js';
import type { CompressSettings } from './compress-settings.js';
import { Encoder, type EncoderStatus } from './encoder.js';

/** One compressed stream. After any exception from it, it stays failed until `restart`. */
export interface EncoderControl extends Coder {
  readonly settings: CompressSettings;
  /** The wrapper's checksum of the input so far. */
  readonly checksum: number;
  status(): EncoderStatus;
  /** The latest input or dictionary, up to a window of it, as a view that lasts until the next step. */
  history(): Uint8Array;

  /** Lets the next flush write its marker, even if no input has come since the last. */
  rearmFlush(): void;
  /** Adds the low `count` bits of `value`, up to 16, to the output. */
  prime(value: number, count: number): void;
  /** Makes `latest` the latest history, without encoding it. No input may be held. */
  addHistory(latest: Uint8Array): void;
  /** Goes on under the level and strategy of `settings`. A change ends the current block. */
  retune(settings: CompressSettings): void;
  /** Overrides how hard the level searches. */
  setEffort(effort: Partial<Effort>): void;

  /** An independent encoder in the same state. */
  clone(): EncoderControl;
  /**
   * Starts a new stream in the same memory. If the dictionary is the very array of the last stream,
   * it must be unchanged, and is then not indexed again.
   */
  restart(settings: CompressSettings, wrapper: Wrapper): void;
  /** Leaves the memory to the thread's next new encoder. This one may not step again. */
  release(): void;
}

/** The dictionary must stay as it is until the first step. */
export function createEncoder(settings: CompressSettings, wrapper: Wrapper): EncoderControl {
  return new Encoder(settings, wrapper);
}
