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
  workBytes: Uint8Array,
  workView: DataView,
  workTable: Int32Array,
): (positions: Positions, windowSize: number) => void {
  return function decodeFast(positions, windowSize) {
    const bytes = workBytes;
    const view = workView;
    const table = workTable;
    const maxDistance = windowSize | 0;
    const lastPosition = (positions.reader.end - Margin.InputBits) | 0;
    const lastOut = (positions.outEnd - Margin.Output) | 0;
    let position = positions.reader.position | 0;
    let out = positions.out | 0;

    while (position <= lastPosition && out <= lastOut) {
      let bits = view.getInt32(position >>> 3, true) >> (position & 7);
      let entry = table[bits & Mask.Litlen];
      if (entry < 0) {
        bytes[out] = entry >> Entry.ValueShift;
        out = (out + 1) | 0;
        position = (position + (entry & Entry.TotalMask)) | 0;
        entry = table[(bits >> entry) & Mask.Litlen];
        if (entry < 0) {
          bytes[out] = entry >> Entry.ValueShift;
          out = (out + 1) | 0;
          position = (position + (entry & Entry.TotalMask)) | 0;
          continue;
        }
        bits = view.getInt32(position >>> 3, true) >> (position & 7);
      }
      if (entry & Entry.Special) {
        if (!(entry & Entry.Link)) break;
        entry = table[(entry >> Entry.ValueShift) + ((bits >> Table.LitlenBits) & ~(-1 << entry))];
        if (entry < 0) {
          bytes[out] = entry >> Entry.ValueShift;
          out = (out + 1) | 0;
          position = (position + (entry & Entry.TotalMask)) | 0;
          continue;
        }
        if (entry & Entry.Special) break;
      }
      const length =
        ((entry >> Entry.ValueShift) + ((bits & ~(-1 << entry)) >> (entry >> Entry.LengthShift))) | 0;
      const next = (position + (entry & Entry.TotalMask)) | 0;
      bits = view.getInt32(next >>> 3, true) >> (next & 7);
      entry = table[Table.Distance + (bits & Mask.Distance)];
      if (entry & Entry.Special) {
        if (!(entry & Entry.Link)) break;
        entry = table[(entry >> Entry.ValueShift) + ((bits >> Table.DistanceBits) & ~(-1 << entry))];
        if (entry & Entry.Special || (entry & Entry.TotalMask) > 25) break;
      }
      const distance =
        ((entry >> Entry.ValueShift) + ((bits & ~(-1 << entry)) >> (entry >> Entry.LengthShift))) | 0;
      let from = (out - distance) | 0;
      if (from < Layout.Output || distance > maxDistance) break;
      position = (next + (entry & Entry.TotalMask)) | 0;
      const end = (out + length) | 0;
      if (distance >= 4) {
        do {
          view.setInt32(out, view.getInt32(from, true), true);
          view.setInt32((out + 4) | 0, view.getInt32((from + 4) | 0, true), true);
          view.setInt32((out + 8) | 0, view.getInt32((from + 8) | 0, true), true);
          view.setInt32((out + 12) | 0, view.getInt32((from + 12) | 0, true), true);
          out = (out + 16) | 0;
          from = (from + 16) | 0;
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
