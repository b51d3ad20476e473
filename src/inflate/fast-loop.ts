import { peekWord } from '../bits/bit-reader.js';
import { Alphabet, Deflate, Value } from '../constants.js';
import { decodeValue, Entry, lookUp, Table } from '../huffman/decode-table.js';
import type { Inflater } from './inflater.js';

const enum Margin {
  /** One round reads at most a short literal, a length (15 + 5 bits) and a short distance (13 extra). */
  Input = Table.LitlenBits + 20 + Table.DistanceBits + 13,
  /** And writes at most a literal and a match. */
  Output = 1 + Deflate.MaxMatch,
}

export type FastLoop = (state: Inflater) => void;

/**
 * Makes the loop that decodes literals and matches while both buffers have a margin. It leaves
 * anything else (the end of the block, a fault, a distance with a long codeword) unread, for the
 * careful path.
 *
 * It is made once, so V8 treats the arrays as constants and compiles their addresses and lengths
 * into the loop, provided that they are read before it. Each
 * `| 0` saves an overflow check.
 */
export function createFastLoop(arrays: {
  bytes: Uint8Array;
  view: DataView;
  entries: Int32Array;
}): FastLoop {
  // As constants of this closure, they are inlined without a check that they are still the same.
  const peek = peekWord;
  const decode = decodeValue;
  return (state) => {
    const { bytes, view, entries } = arrays;
    const maxDistance = state.windowSize | 0;
    const historyStart = state.historyStart | 0;
    const lastPosition = (state.inputEnd - Margin.Input) | 0;
    const lastOut = (state.outEnd - Margin.Output) | 0;
    let position = state.position | 0;
    let out = state.out | 0;

    while (position <= lastPosition && out <= lastOut) {
      let bits = peek(view, position);
      let entry = entries[bits & Table.LitlenMask];
      if (entry < 0) {
        bytes[out] = entry >> Entry.ValueShift;
        out = (out + 1) | 0;
        position = (position + (entry & Entry.TotalMask)) | 0;
        // The word still holds the bits for a second literal.
        entry = entries[(bits >> entry) & Table.LitlenMask];
        if (entry < 0) {
          bytes[out] = entry >> Entry.ValueShift;
          out = (out + 1) | 0;
          position = (position + (entry & Entry.TotalMask)) | 0;
          continue;
        }
        bits = peek(view, position);
      }
      if (entry & Entry.Long) {
        entry = lookUp(entries, Table.Litlen, bits);
        if (entry < Alphabet.EndOfBlock << Entry.ValueShift) {
          bytes[out] = entry >> Entry.ValueShift;
          out = (out + 1) | 0;
          position = (position + (entry & Entry.TotalMask)) | 0;
          continue;
        }
      }
      const value = decode(entry, bits);
      const next = (position + (entry & Entry.TotalMask)) | 0;
      bits = peek(view, next);
      entry = entries[Table.Distance + (bits & Table.DistanceMask)];
      const distance = decode(entry, bits);
      const end = (out + value - Value.Match) | 0;
      let from = (out - distance) | 0;
      // A match's value is one of the 256 from `FirstLength` on.
      if ((value - Alphabet.FirstLength) >> 8 || from < historyStart || distance > maxDistance)
        break;
      position = (next + (entry & Entry.TotalMask)) | 0;

      if (distance < 4) {
        // Words would overlap. A run is one word over and over; other short periods are rare.
        const word = Math.imul(bytes[from], 0x01010101);
        if (distance > 1) while (out < end) bytes[out++] = bytes[from++];
        for (; out < end; out = (out + 8) | 0) {
          view.setInt32(out, word, true);
          view.setInt32((out + 4) | 0, word, true);
        }
      } else {
        // Most matches fit one round, so the branch is predictable. What passes `end` is overwritten.
        do {
          view.setInt32(out, view.getInt32(from, true), true);
          view.setInt32((out + 4) | 0, view.getInt32((from + 4) | 0, true), true);
          view.setInt32((out + 8) | 0, view.getInt32((from + 8) | 0, true), true);
          view.setInt32((out + 12) | 0, view.getInt32((from + 12) | 0, true), true);
          out = (out + 16) | 0;
          from = (from + 16) | 0;
        } while (out < end);
      }
      out = end;
    }
    state.position = position;
    state.out = out;
  };
}
