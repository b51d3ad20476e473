// The loop that decodes nearly all the data, in the form that a JIT compiles best.

import { Peek } from '../bits/bit-reader.js';
import { decodeValue, Entry, lookUp, Table } from '../huffman/decode-table.js';
import { Alphabet, Deflate, Value } from '../support/constants.js';
import { beginMatch, type Inflater } from './inflater.js';

/**
 * Decodes literals and matches while both buffers have a margin. Anything else (the end of the
 * block, a fault) it leaves unread, for the careful path, which may be after a match's length.
 */
export type FastLoop = (state: Inflater) => void;

export const enum Margin {
  /** One round reads at most a short literal, a length and a distance. */
  Input = Table.LitlenBits + 2 * Peek.WordBits,
  /** And writes at most a literal and a match. Deflate64's longer ones are checked singly. */
  Output = 1 + Deflate.MaxMatch,
}

/** The loop's bounds lie behind the tables. As variables they would take registers, which are short. */
export const enum Bound {
  LastPosition = Table.Size,
  LastOut,
  HistoryStart,
  MaxDistance,
  End,
}

/**
 * Make this once: V8 then treats the arrays as constants and compiles their addresses and lengths
 * into the loop, provided that they are read before it. Each `| 0` saves an overflow check.
 * `peekWord` is written out, which is quicker on literals, and much quicker until it is compiled.
 */
export function createFastLoop(
  allBytes: Uint8Array,
  allView: DataView,
  allEntries: Int32Array,
): FastLoop {
  // As constants of this closure, they are inlined without a check that they are still the same.
  const decode = decodeValue;
  const lookUpRare = lookUp;

  return function decodeFast(state) {
    const bytes = allBytes;
    const view = allView;
    const entries = allEntries;
    entries[Bound.LastPosition] = state.inputEnd - Margin.Input;
    entries[Bound.LastOut] = state.outEnd - Margin.Output;
    entries[Bound.HistoryStart] = state.historyStart;
    entries[Bound.MaxDistance] = state.windowSize;
    let position = state.position | 0;
    let out = state.out | 0;

    // Between symbols, `bits` are the 25 or more at `position`, and `entry` is the root's for them.
    // Two roots' worth fit in those, so the next entry is looked up in the old bits while the new
    // ones load, and both are under way before a match is copied.
    let bits = view.getInt32(position >>> 3, true) >> (position & 7);
    let entry = entries[bits & Table.LitlenMask];
    while (position <= entries[Bound.LastPosition] && out <= entries[Bound.LastOut]) {
      if (entry < 0) {
        bytes[out] = entry >> Entry.ValueShift;
        out = (out + 1) | 0;
        position = (position + (entry & Entry.TotalMask)) | 0;
        entry = entries[(bits >> entry) & Table.LitlenMask];
        bits = view.getInt32(position >>> 3, true) >> (position & 7);
        if (entry < 0) {
          bytes[out] = entry >> Entry.ValueShift;
          out = (out + 1) | 0;
          position = (position + (entry & Entry.TotalMask)) | 0;
          entry = entries[(bits >> entry) & Table.LitlenMask];
          bits = view.getInt32(position >>> 3, true) >> (position & 7);
          continue;
        }
      }
      if (entry & Entry.Rare) {
        entry = lookUpRare(entries, Table.Litlen, bits);
        const value = decode(entry, bits);
        if (value === Alphabet.EndOfBlock || value === Value.Invalid) break;
        // A length in Deflate64 may outrun the bits at hand, or the margin.
        if ((entry & Entry.TotalMask) > Peek.WordBits) break;
        if (out + value > entries[Bound.LastOut] + Value.LongestMatch) break;
        position = (position + (entry & Entry.TotalMask)) | 0;
        bits = view.getInt32(position >>> 3, true) >> (position & 7);
        if (value < Alphabet.EndOfBlock) {
          bytes[out] = value;
          out = (out + 1) | 0;
          entry = entries[bits & Table.LitlenMask];
          continue;
        }
        // A whole length, with no bits left to consume.
        entry = value << Entry.ValueShift;
      }

      const length = ((entry >> Entry.ValueShift) - Value.Match) | 0;
      position = (position + (entry & Entry.TotalMask)) | 0;
      entry = entries[Table.Distance + ((bits >> entry) & Table.DistanceMask)];
      bits = view.getInt32(position >>> 3, true) >> (position & 7);
      const distance = decode(entry, bits);
      let from = (out - distance) | 0;
      // A distance with a long codeword fails here too.
      if (from < entries[Bound.HistoryStart] || distance > entries[Bound.MaxDistance]) {
        beginMatch(state, length);
        break;
      }
      position = (position + (entry & Entry.TotalMask)) | 0;
      bits = view.getInt32(position >>> 3, true) >> (position & 7);
      entry = entries[bits & Table.LitlenMask];

      // Words are written up to 15 bytes past `end`, and those are overwritten later.
      const end = (out + length) | 0;
      if (distance >= 4) {
        // Most matches fit the first sixteen bytes, so the branch after those is predictable.
        view.setInt32(out, view.getInt32(from, true), true);
        view.setInt32((out + 4) | 0, view.getInt32((from + 4) | 0, true), true);
        view.setInt32((out + 8) | 0, view.getInt32((from + 8) | 0, true), true);
        view.setInt32((out + 12) | 0, view.getInt32((from + 12) | 0, true), true);
        if (length > 16) {
          if (distance < 16) {
            // A processor is slow to read what it has only just written. So a short pattern is read
            // once, and written at whole numbers of repeats.
            const first = view.getInt32(out, true);
            const second = view.getInt32((out + 4) | 0, true);
            const third = view.getInt32((out + 8) | 0, true);
            const fourth = view.getInt32((out + 12) | 0, true);
            const step = (16 - (16 % distance)) | 0;
            while ((out = (out + step) | 0) < end) {
              view.setInt32(out, first, true);
              view.setInt32((out + 4) | 0, second, true);
              view.setInt32((out + 8) | 0, third, true);
              view.setInt32((out + 12) | 0, fourth, true);
            }
          } else {
            do {
              out = (out + 16) | 0;
              from = (from + 16) | 0;
              view.setInt32(out, view.getInt32(from, true), true);
              view.setInt32((out + 4) | 0, view.getInt32((from + 4) | 0, true), true);
              view.setInt32((out + 8) | 0, view.getInt32((from + 8) | 0, true), true);
              view.setInt32((out + 12) | 0, view.getInt32((from + 12) | 0, true), true);
            } while (((end - out) | 0) > 16);
          }
        }
      } else {
        // The pattern is repeated to fill a word, which is written at whole numbers of repeats.
        const patternBits = 8 * distance;
        let word = view.getInt32(from, true) & ~(-1 << patternBits);
        word |= word << patternBits;
        word |= (word << patternBits) << patternBits;
        const step = distance === 3 ? 3 : 4;
        do {
          view.setInt32(out, word, true);
          view.setInt32((out + step) | 0, word, true);
          view.setInt32((out + 2 * step) | 0, word, true);
          view.setInt32((out + 3 * step) | 0, word, true);
          out = (out + 4 * step) | 0;
        } while (out < end);
      }
      out = end;
    }
    state.position = position;
    state.out = out;
  };
}
