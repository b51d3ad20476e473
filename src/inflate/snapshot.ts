// An inflater's state as plain data, in the terms of RFC 1951.

import { concat, EMPTY } from '../support/bytes.js';
import { Alphabet, BlockType, Deflate } from '../support/constants.js';
import { heldBits, Inflater, type Phase, phaseOf, PHASES, prime } from './inflater.js';
import { enter, historyOf, leave, lengthsOf } from './residence.js';
import { inflateWorkspace } from './shared-workspace.js';
import { DEFLATE, Deflate64, type Variant } from './variant.js';

/** A place within DEFLATE data. A field that does not apply to `next` is 0 or empty. */
export interface BodySnapshot {
  readonly next: Phase;
  /** BFINAL of the latest block header. */
  readonly lastBlock: boolean;
  /** How many bits of the input that was taken are not used yet, and those, the first lowest. */
  readonly heldCount: number;
  readonly heldBits: number;
  /** The bytes still due from a stored block or a match, and the match's distance once it is read. */
  readonly remaining: number;
  readonly distance: number;
  /** Within a dynamic header's lists: how long they are, and how much of the current one is read. */
  readonly litlenCount: number;
  readonly distanceCount: number;
  readonly precodeCount: number;
  readonly lengthsRead: number;
  /** A dynamic block's code lengths, by `Alphabet`. Empty among symbols means the fixed codes. */
  readonly lengths: Uint8Array;
  /** The latest output or dictionary, up to a window of it. */
  readonly history: Uint8Array;
}

export function snapshotInflater(inflater: Inflater): BodySnapshot {
  const workspace = inflateWorkspace();
  const phase = phaseOf(inflater);
  const isListing = phase === 'precodeLengths' || phase === 'codeLengths';
  const isCopying = phase === 'storedBytes' || phase === 'distance' || phase === 'match';
  return {
    next: phase,
    lastBlock: inflater.lastBlock,
    heldCount: inflater.heldCount,
    heldBits: heldBits(inflater),
    remaining: isCopying ? inflater.remaining : 0,
    distance: phase === 'match' ? inflater.distance : 0,
    litlenCount: isListing ? inflater.litlenCount : 0,
    distanceCount: isListing ? inflater.distanceCount : 0,
    precodeCount: phase === 'precodeLengths' ? inflater.precodeCount : 0,
    lengthsRead: isListing ? inflater.lengthsRead : 0,
    lengths: lengthsOf(inflater, workspace)?.slice() ?? EMPTY,
    history: historyOf(inflater, workspace).slice(),
  };
}

/**
 * An inflater that stands at `snapshot` and takes over its arrays, or nothing if no stream could
 * lead there. Only the numbers' being whole and not negative is taken on trust.
 */
export function restoreInflater(
  windowSize: number,
  snapshot: BodySnapshot,
  variant = DEFLATE,
): Inflater | undefined {
  if (!isPossible(windowSize, snapshot, variant)) return undefined;
  const { next, lengths } = snapshot;
  const inflater = new Inflater(windowSize, undefined, variant);
  inflater.next = PHASES.indexOf(next);
  inflater.lastBlock = snapshot.lastBlock;
  inflater.blockType =
    lengths.length || next === 'codeCounts' ? BlockType.Dynamic : BlockType.Fixed;
  if (snapshot.heldCount) prime(inflater, snapshot.heldBits, snapshot.heldCount);
  inflater.remaining = inflater.matchLength = snapshot.remaining;
  inflater.distance = snapshot.distance;
  inflater.litlenCount = snapshot.litlenCount;
  inflater.distanceCount = snapshot.distanceCount;
  inflater.precodeCount = snapshot.precodeCount;
  inflater.lengthsRead = snapshot.lengthsRead;
  inflater.savedLengths = lengths;
  inflater.savedHistory = snapshot.history;
  return enter(inflater, inflateWorkspace()) ? undefined : inflater;
}

/** An independent inflater in the same state. */
export function cloneInflater(source: Inflater): Inflater {
  const workspace = inflateWorkspace();
  const copy = Object.assign(new Inflater(source.windowSize), source);
  copy.savedHistory = historyOf(source, workspace).slice();
  copy.savedLengths = lengthsOf(source, workspace)?.slice() ?? EMPTY;
  return copy;
}

/** Makes `latest` the latest history, as if it had just been decoded. */
export function addHistory(inflater: Inflater, latest: Uint8Array): void {
  const workspace = inflateWorkspace();
  leave(inflater, workspace);
  const newer = latest.subarray(-inflater.windowSize);
  const older = historyOf(inflater, workspace);
  const excess = Math.max(0, older.length + newer.length - inflater.windowSize);
  inflater.savedHistory = concat([older.subarray(excess), newer]);
  inflater.dictionary = undefined;
}

function isPossible(windowSize: number, snapshot: BodySnapshot, variant: Variant): boolean {
  const { next, heldCount, remaining, distance, lengths, history } = snapshot;
  if (heldCount > 31 || snapshot.heldBits >= 2 ** heldCount) return false;
  if (history.length > windowSize || distance > history.length) return false;
  if (snapshot.distanceCount > variant.distanceCount) return false;
  const maxMatch = variant === DEFLATE ? Deflate.MaxMatch : Deflate64.MaxMatch;
  if (remaining > (next === 'storedBytes' ? Deflate.MaxStored : maxMatch)) return false;
  if (lengths.length && !areCodeLengths(lengths)) return false;
  switch (next) {
    case 'storedLength':
    case 'storedBytes':
      return heldCount % 8 === 0;
    case 'precodeLengths':
      return isWithinList(snapshot, snapshot.precodeCount);
    case 'codeLengths':
      return isWithinList(snapshot, snapshot.litlenCount + snapshot.distanceCount);
    case 'match':
      return distance > 0;
    default:
      return true;
  }
}

function areCodeLengths(lengths: Uint8Array): boolean {
  const longest = (symbol: number): number =>
    symbol < Alphabet.FirstPrecode ? Deflate.MaxCodeBits : Deflate.MaxPrecodeBits;
  return (
    lengths.length === Alphabet.Size && lengths.every((length, symbol) => length <= longest(symbol))
  );
}

function isWithinList(snapshot: BodySnapshot, listLength: number): boolean {
  return (
    snapshot.lengths.length > 0 &&
    snapshot.litlenCount >= Alphabet.FirstLength &&
    snapshot.litlenCount <= Alphabet.ValidLitlens &&
    snapshot.precodeCount <= Alphabet.Precodes &&
    snapshot.lengthsRead < listLength
  );
}
