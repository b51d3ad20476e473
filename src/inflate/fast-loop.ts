import { Deflate } from '../constants.js';
import { Entry, Table } from '../huffman/decode-table.js';
import { Layout } from './layout.js';

const enum Margin {
  /** One round reads at most a length (15 + 5 bits) and a distance (15 + 13). */
  InputBits = 48,
  Output = Deflate.MaxMatch,
}

const enum Mask {
  Litlen = (1 << Table.LitlenBits) - 1,
  Distance = (1 << Table.DistanceBits) - 1,
}

/** The part of the workspace that the loop reads and advances. */
export interface Positions {
  readonly reader: { position: number; readonly end: number };
  readonly outEnd: number;
  out: number;
}

export function createFastLoop(
  bytes: Uint8Array,
  view: DataView,
  table: Int32Array,
): (positions: Positions, windowSize: number) => void {
  return (positions, windowSize) => {
    const lastPosition = (positions.reader.end - Margin.InputBits) | 0;
    const lastOut = (positions.outEnd - Margin.Output) | 0;
    let position = positions.reader.position | 0;
    let out = positions.out | 0;

    while (position <= lastPosition && out <= lastOut) {
      let bits = view.getInt32(position >> 3, true) >> (position & 7);
      let entry = table[bits & Mask.Litlen];
      if (entry < 0) {
        bytes[out++] = entry >> Entry.ValueShift;
        position += entry & Entry.TotalMask;
        entry = table[(bits >> entry) & Mask.Litlen];
        if (entry < 0) {
          bytes[out++] = entry >> Entry.ValueShift;
          position += entry & Entry.TotalMask;
        }
        continue;
      }
      if (entry & Entry.Special) {
        if (!(entry & Entry.Link)) break;
        entry = table[(entry >> Entry.ValueShift) + ((bits >> Table.LitlenBits) & ~(-1 << entry))];
        if (entry < 0) {
          bytes[out++] = entry >> Entry.ValueShift;
          position += entry & Entry.TotalMask;
          continue;
        }
        if (entry & Entry.Special) break;
      }
      const length =
        (entry >> Entry.ValueShift) + ((bits & ~(-1 << entry)) >> (entry >> Entry.LengthShift));
      const next = position + (entry & Entry.TotalMask);
      bits = view.getInt32(next >> 3, true) >> (next & 7);
      entry = table[Table.Distance + (bits & Mask.Distance)];
      if (entry & Entry.Special) {
        if (!(entry & Entry.Link)) break;
        entry =
          table[(entry >> Entry.ValueShift) + ((bits >> Table.DistanceBits) & ~(-1 << entry))];
        if (entry & Entry.Special || (entry & Entry.TotalMask) > 25) break;
      }
      const distance =
        (entry >> Entry.ValueShift) + ((bits & ~(-1 << entry)) >> (entry >> Entry.LengthShift));
      let from = out - distance;
      if (from < Layout.Output || distance > windowSize) break;
      position = next + (entry & Entry.TotalMask);
      const end = out + length;
      if (distance >= 4) {
        do {
          view.setInt32(out, view.getInt32(from, true), true);
          view.setInt32(out + 4, view.getInt32(from + 4, true), true);
          view.setInt32(out + 8, view.getInt32(from + 8, true), true);
          out += 12;
          from += 12;
        } while (out < end);
      } else {
        do bytes[out++] = bytes[from++];
        while (out < end);
      }
      out = end;
    }
    positions.reader.position = position;
    positions.out = out;
  };
}
