import { Deflate } from '../constants.js';
import { Entry, Table } from '../huffman/decode-table.js';
import { Layout } from './layout.js';
import type { Workspace } from './workspace.js';

const enum Fast {
  /** One round reads at most a literal (11 bits), a length (15 + 5) and a distance (25). */
  InputMargin = 56,
  /** And writes at most a literal and a match. */
  OutputMargin = 1 + Deflate.MaxMatch,
  /** A word loaded at a bit position holds at least this many bits from there on. */
  WordBits = 25,
  LitlenMask = (1 << Table.LitlenBits) - 1,
}

/**
 * Makes the loop that decodes literals and matches while both buffers have a margin. It leaves
 * anything else (the end of the block, a fault, a distance too long for one word) unread, for the
 * careful path.
 *
 * It is made once, so V8 treats `space` and its arrays as constants and compiles their addresses
 * and lengths into the loop, provided that they are read before it. That is worth a quarter of its
 * speed. Each `| 0` saves an overflow check.
 */
export function createFastLoop(space: Workspace): (windowSize: number) => void {
  return (windowSize) => {
    const { bytes, view, reader, tables } = space;
    const { entries, lookUp, decode } = tables;
    const maxDistance = windowSize | 0;
    const lastPosition = (reader.end - Fast.InputMargin) | 0;
    const lastOut = (space.outEnd - Fast.OutputMargin) | 0;
    // There is no bit buffer to refill: each field is loaded straight from its bit position.
    let position = reader.position | 0;
    let out = space.out | 0;

    while (position <= lastPosition && out <= lastOut) {
      let bits = view.getInt32(position >>> 3, true) >> (position & 7);
      let entry = entries[bits & Fast.LitlenMask];
      if (entry < 0) {
        bytes[out] = entry >> Entry.ValueShift;
        out = (out + 1) | 0;
        position = (position + (entry & Entry.TotalMask)) | 0;
        // The word still holds the bits for a second literal.
        entry = entries[(bits >> entry) & Fast.LitlenMask];
        if (entry < 0) {
          bytes[out] = entry >> Entry.ValueShift;
          out = (out + 1) | 0;
          position = (position + (entry & Entry.TotalMask)) | 0;
          continue;
        }
        bits = view.getInt32(position >>> 3, true) >> (position & 7);
      }
      if (entry & Entry.Special) {
        entry = lookUp(Table.Litlen, Table.LitlenBits, bits);
        if (entry & Entry.Special) break;
        if (entry < 0) {
          bytes[out] = entry >> Entry.ValueShift;
          out = (out + 1) | 0;
          position = (position + (entry & Entry.TotalMask)) | 0;
          continue;
        }
      }

      const next = (position + (entry & Entry.TotalMask)) | 0;
      const end = (out + decode(entry, bits)) | 0;
      bits = view.getInt32(next >>> 3, true) >> (next & 7);
      entry = lookUp(Table.Distance, Table.DistanceBits, bits);
      const distance = decode(entry, bits);
      let from = (out - distance) | 0;
      if (
        (entry & (Entry.Invalid | Entry.TotalMask)) > Fast.WordBits ||
        from < Layout.Output ||
        distance > maxDistance
      ) {
        break;
      }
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
    reader.position = position;
    space.out = out;
  };
}
