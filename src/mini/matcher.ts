// Turns bytes into literals and matches (RFC 1951, 4). The format leaves this to the compressor, and
// it decides both how small the output is and how long that takes.
//
// Each position is entered in two hash tables. One gives the latest position with the same four
// bytes. The other starts a chain through all positions with the same six, from near to far.
//
// The tables keep only the low 16 bits of a position, which is enough to tell its distance. An entry
// may be stale, or there by a collision, so a candidate counts only once its bytes are compared.

import { Deflate } from '../support/constants.js';
import type { ByteBuffer } from './buffer.js';

/** A literal is its byte. A match is its length, and below that its distance. */
export const enum Token {
  LengthShift = 16,
  DistanceMask = 0xffff,
  /** With more in a block, its codes fit the data less well. With fewer, the headers add up. */
  PerBlock = 12_000,
}

const enum Hash {
  ShortKey = 4,
  LongKey = 6,
  Bits = 16,
  Shift = 32 - Bits,
  /** 2^32 over the golden ratio. A product with it has all the key's bits mixed into its top ones. */
  Multiplier = 0x9e3779b1 | 0,
  PositionMask = 0xffff,
  WindowMask = Deflate.MaxWindow - 1,
}

const enum Lazy {
  /** From this level on, a match is held back in case a better one starts at the next byte. */
  MinLevel = 3,
  /** Roughly the bits that a match saves for each byte. */
  BitsPerByte = 4,
  /** The later match must save more bits than this over the held one, to pay for a literal. */
  MinGain = 2,
}

/**
 * By level: how many candidates to try while the best match has eight bytes. The number grows with
 * that length, since a long match pays for a long search.
 */
const DEPTHS = [0, 1, 3, 3, 4, 6, 8, 16, 48, 256];

/** Finds the tokens of the block that starts at `position`, and where it ends. */
type FindTokens = (
  input: ByteBuffer,
  position: number,
  level: number,
) => [tokens: Int32Array, end: number];

/** The blocks of an input must be asked for in order, since the tables carry over. */
export const findTokens = /* @__PURE__ */ createMatcher();

/** The tables are constants of a closure that is made once, so engines compile their addresses in. */
function createMatcher(): FindTokens {
  const latest = new Uint16Array(1 << Hash.Bits);
  const heads = new Uint16Array(1 << Hash.Bits);
  /** For each position in the window, the one before it in its chain. */
  const links = new Uint16Array(Deflate.MaxWindow);

  /** Enters the positions from `start` up to `end`. Returns what `latest` had for the last one. */
  const enter = (view: DataView, start: number, end: number): number => {
    let before = 0;
    for (let position = start; position < end; position++) {
      // This repeats `longHash`, since calls are slow until an engine has compiled them.
      const mixed = Math.imul(view.getInt32(position, true), Hash.Multiplier);
      const short = mixed >>> Hash.Shift;
      const long =
        Math.imul(mixed ^ view.getInt32(position + Hash.LongKey - 4, true), Hash.Multiplier) >>>
        Hash.Shift;
      before = latest[short];
      links[position & Hash.WindowMask] = heads[long];
      heads[long] = latest[short] = position;
    }
    return before;
  };

  /** The longest match of more than `bestLength` bytes, or 0. The first candidate is at `distance`. */
  const search = (
    view: DataView,
    position: number,
    distance: number,
    bestLength: number,
    maxLength: number,
    depth: number,
  ): number => {
    const maxDistance = Math.min(position, Deflate.MaxWindow);
    // A longer match must also have the six bytes that end just past `bestLength`. Following their
    // chain passes over the many candidates that only start well.
    const key = position + Math.max(0, bestLength + 1 - Hash.LongKey);
    let candidate = key === position ? links[key & Hash.WindowMask] : heads[longHash(view, key)];
    let match = 0;
    for (let tries = 0, previous = 0; bestLength < maxLength; tries++) {
      const lastWord = position + bestLength + 1 - 4;
      if (view.getInt32(lastWord - distance, true) === view.getInt32(lastWord, true)) {
        const length = matchLength(view, position, distance, maxLength);
        if (length > bestLength) {
          bestLength = length;
          match = (length << Token.LengthShift) | distance;
        }
      }
      distance = (key - candidate) & Hash.PositionMask;
      if (distance <= previous || distance > maxDistance || 8 * tries >= depth * bestLength) break;
      previous = distance;
      candidate = links[candidate & Hash.WindowMask];
    }
    return match;
  };

  return function findTokens({ bytes, view, length }, position, level) {
    if (!position) {
      latest.fill(0);
      heads.fill(0);
    }
    const tokens = new Int32Array(Math.min(length - position, Token.PerBlock + 1));
    const depth = DEPTHS[level];
    let count = 0;
    /** The match at the position before, if there is one. */
    let held = 0;
    /** The positions before this one are in the tables. */
    let entered = position;
    while (position < length && (held || count < Token.PerBlock)) {
      const heldLength = held >> Token.LengthShift;
      const distance = (position - enter(view, entered, position + 1)) & Hash.PositionMask;
      entered = position + 1;
      let match = 0;
      if (
        distance &&
        distance <= Deflate.MaxWindow &&
        view.getInt32(position - distance, true) === view.getInt32(position, true) &&
        (!held || (level >= Lazy.MinLevel && count < Token.PerBlock))
      ) {
        const toBeat = Math.max(Hash.ShortKey, heldLength) - 1;
        const maxLength = Math.min(Deflate.MaxMatch, length - position);
        match = search(view, position, distance, toBeat, maxLength, depth);
      }

      if (held && !(match && savingOf(match) > savingOf(held) + Lazy.MinGain)) {
        tokens[count++] = held;
        position += heldLength - 1;
        held = 0;
      } else {
        if (held) tokens[count++] = bytes[position - 1];
        if (!match) tokens[count++] = bytes[position];
        held = match;
        position++;
      }
    }
    enter(view, entered, position);
    return [tokens.subarray(0, count), position];
  };
}

function longHash(view: DataView, position: number): number {
  const mixed = Math.imul(view.getInt32(position, true), Hash.Multiplier);
  const end = view.getInt32(position + Hash.LongKey - 4, true);
  return Math.imul(mixed ^ end, Hash.Multiplier) >>> Hash.Shift;
}

/** How many bytes from `position` on are the same as those `distance` before them. */
function matchLength(view: DataView, position: number, distance: number, max: number): number {
  for (let length = 0; length < max; length += 4) {
    const at = position + length;
    const difference = view.getInt32(at, true) ^ view.getInt32(at - distance, true);
    if (difference) {
      const lowestSetBit = 31 - Math.clz32(difference & -difference);
      return Math.min(max, length + (lowestSetBit >> 3));
    }
  }
  return max;
}

/** About how many bits a match saves, but for a constant. Each doubling of its distance costs one. */
function savingOf(match: number): number {
  return Lazy.BitsPerByte * (match >> Token.LengthShift) + Math.clz32(match & Token.DistanceMask);
}
