// An inflater's state, and the small changes to it that several files make.

import { EMPTY } from '../support/bytes.js';
import { BlockType } from '../support/constants.js';
import type { Fault } from '../support/fault.js';
import { DEFLATE, type Variant } from './variant.js';

/** What the inflater reads or writes next, in the order of RFC 1951, 3.2.3 to 3.2.7. */
export const enum Next {
  BlockHeader,
  StoredLength,
  StoredBytes,
  CodeCounts,
  PrecodeLengths,
  CodeLengths,
  Symbol,
  Distance,
  Match,
  End,
}

/** The names of `Next`'s members, in their order, for snapshots and the layers above. */
export const PHASES = [
  'blockHeader',
  'storedLength',
  'storedBytes',
  'codeCounts',
  'precodeLengths',
  'codeLengths',
  'symbol',
  'distance',
  'match',
  'end',
] as const;

export type Phase = (typeof PHASES)[number];

/** Why a step, or a run of the inflater, came to an end. */
export const enum Status {
  /** From a single step only: go on. */
  Running,
  NeedInput,
  /** A byte is ready and there is no room for it. */
  OutputFull,
  /** If `stopAt` asks: a block has ended, maybe the last. */
  BlockEnd,
  /** Or a block's header has been read, and none of its data. */
  BlockHeaderEnd,
  Done,
  /** The inflater's `fault` says how. */
  Invalid,
}

/** Where a run returns although it could go on: after each block, or after its header too. */
export type StopAt = 'block' | 'blockHeader' | undefined;

/**
 * The state of the DEFLATE decoder (RFC 1951). It can stop at any input byte and any output byte.
 * It takes an input byte only when it needs some of its bits, so its exact position is the bytes
 * taken, less `heldCount` bits.
 */
export class Inflater {
  next = Next.BlockHeader;
  fault: Fault | undefined;
  stopAt: StopAt;
  /** The last 32 bits taken from the input. The top `heldCount` of them are not used yet. */
  heldWord = 0;
  heldCount = 0;

  /** BFINAL and BTYPE of the latest block header. */
  lastBlock = false;
  blockType = BlockType.Stored;
  /** How many lengths a dynamic header lists for each code, and how many of a list are read. */
  litlenCount = 0;
  distanceCount = 0;
  precodeCount = 0;
  lengthsRead = 0;
  /** The bytes still due from the current stored block or match. */
  remaining = 0;
  /** The current match, and the input bits read for it so far. */
  matchLength = 0;
  distance = 0;
  matchBits = 0;

  // These hold while the inflater is in the workspace.

  /** The oldest byte that a match may copy, where the next byte goes, and where a run must stop. */
  historyStart = 0;
  out = 0;
  outEnd = 0;
  /** The next bit to read, and the end of the slice, in bits. */
  position = 0;
  inputEnd = 0;
  /** The part of the caller's input that the slice is a copy of. */
  sliceStart = 0;
  sliceEnd = 0;

  // And these while it is not.

  /** The history to start with. It is the caller's, and is let go once it has been copied. */
  dictionary: Uint8Array | undefined;
  savedHistory: Uint8Array = EMPTY;
  savedLengths: Uint8Array = EMPTY;
  /** Whether someone may ask for the history after the last block. */
  keepsHistory = false;

  /** `windowSize` is the longest distance allowed. */
  constructor(
    readonly windowSize: number,
    dictionary?: Uint8Array,
    readonly variant: Variant = DEFLATE,
  ) {
    this.dictionary = dictionary;
  }
}

/** Starts another DEFLATE stream, which cannot copy from the one before. Output stays in place. */
export function restart(inflater: Inflater): void {
  inflater.next = Next.BlockHeader;
  inflater.fault = undefined;
  inflater.heldCount = 0;
  inflater.lastBlock = false;
  inflater.historyStart = inflater.out;
  inflater.dictionary = undefined;
  inflater.savedHistory = EMPTY;
}

/** Puts 1 to 31 bits in front of the next input, after those that are held. At most 31 can be. */
export function prime(inflater: Inflater, value: number, count: number): void {
  inflater.heldWord = (inflater.heldWord >>> count) | (value << (32 - count));
  inflater.heldCount += count;
}

/** The bits that are held, the first lowest. */
export function heldBits({ heldWord, heldCount }: Inflater): number {
  return heldCount ? heldWord >>> (32 - heldCount) : 0;
}

export function phaseOf(inflater: Inflater): Phase {
  return PHASES[inflater.next];
}

export function isAmongSymbols({ next }: Inflater): boolean {
  return next >= Next.Symbol && next <= Next.Match;
}

/** Whether `count` more bits are there to read. */
export function hasBits(inflater: Inflater, count: number): boolean {
  return inflater.position + count <= inflater.inputEnd;
}

/** Goes on to a match's distance. `size` is the bits of its length, if the match may be left unfinished. */
export function beginMatch(inflater: Inflater, length: number, size = 0): void {
  inflater.remaining = inflater.matchLength = length;
  inflater.matchBits = size;
  inflater.next = Next.Distance;
}

export function invalid(inflater: Inflater, fault: Fault): Status {
  inflater.fault = fault;
  return Status.Invalid;
}
