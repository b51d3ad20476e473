// What zlib.h lets a program do to a decoder between two steps: see where it stands to the bit,
// change the bits and the history that it holds, and go on after damage.

import { clearFrame } from '../formats/frame.js';
import { rawUnwrapper } from '../formats/raw.js';
import {
  heldBits,
  type Phase,
  phaseOf,
  prime,
  restart,
  Status,
  type StopAt,
} from '../inflate/inflater.js';
import { historyOf } from '../inflate/residence.js';
import { inflateWorkspace } from '../inflate/shared-workspace.js';
import { addHistory } from '../inflate/snapshot.js';
import { Stage } from './decoder.js';
import { type Part, PARTS } from './snapshot.js';
import type { StreamDecoder } from './stream-decoder.js';

/** Where a decoder stands. But for `part` and `lastBlock`, the fields hold only within the body. */
export interface DecoderPosition {
  readonly part: Part;
  readonly next: Phase;
  /** Whether the latest block header was that of the last block. */
  readonly lastBlock: boolean;
  /** Which point of `setStops` the latest step ended at, if any. */
  readonly stoppedAt: StopAt;
  /** How many bits of the input that was taken are not used yet, and those, the first lowest. */
  readonly heldCount: number;
  readonly heldBits: number;
  /** The bytes still due from a stored block or a match. */
  readonly remaining: number;
  /** The current match's length, and the input bits read for it so far. */
  readonly matchLength: number;
  readonly matchBits: number;
}

/** Makes `step` return after a wrapper's header and at these points too, maybe with no output. */
export function setStops({ decoder }: StreamDecoder, stopAt: StopAt): void {
  decoder.stopAt = stopAt;
}

export function positionOf({ decoder }: StreamDecoder): DecoderPosition {
  const { inflater, status } = decoder;
  const atBlockEnd = status === Status.BlockEnd ? 'block' : undefined;
  return {
    part: PARTS[decoder.stage],
    next: phaseOf(inflater),
    lastBlock: inflater.lastBlock,
    stoppedAt: status === Status.BlockHeaderEnd ? 'blockHeader' : atBlockEnd,
    heldCount: inflater.heldCount,
    heldBits: heldBits(inflater),
    remaining: inflater.remaining,
    matchLength: inflater.matchLength,
    matchBits: inflater.matchBits,
  };
}

/** Puts 1 to 31 bits in front of the next input, after those that are held. At most 31 can be. */
export function primeBits({ decoder }: StreamDecoder, value: number, count: number): void {
  prime(decoder.inflater, value, count);
}

/** Forgets the bits that are held. */
export function dropBits({ decoder }: StreamDecoder): void {
  decoder.inflater.heldCount = 0;
}

/** The latest output, up to a window of it, as a view that lasts until any decoder steps again. */
export function latestOutput({ decoder }: StreamDecoder): Uint8Array {
  return historyOf(decoder.inflater, inflateWorkspace());
}

/** Adds to the history of a raw stream, or gives a zlib stream the dictionary that it lacked. */
export function setDictionary({ decoder }: StreamDecoder, dictionary: Uint8Array): void {
  addHistory(decoder.inflater, dictionary);
  if (decoder.unwrapper.format === 'raw') return;
  // The header is still in the frame, so the next step reads it again and finds this.
  decoder.settings = { ...decoder.settings, dictionary: dictionary.slice() };
  decoder.failure = decoder.dictionaryId = undefined;
}

/** Forgets any fault and the history, and takes the next input as a block. Verifies no more. */
export function restartAtBlock({ decoder }: StreamDecoder): void {
  // With no header read, there is no telling which trailer follows, so the rest counts as raw.
  if (decoder.stage === Stage.Header) decoder.unwrapper = rawUnwrapper;
  decoder.settings = { ...decoder.settings, verify: false };
  decoder.failure = undefined;
  decoder.status = Status.Running;
  decoder.stage = Stage.Body;
  clearFrame(decoder.frame);
  restart(decoder.inflater);
}
