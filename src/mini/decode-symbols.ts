// The loop that decodes a block's literals and matches (RFC 1951, 3.2.5). Nearly all the time of
// decompressing is spent here, so it keeps its state in local variables.

import { Alphabet, Deflate } from '../support/constants.js';
import { Litlen } from './alphabets.js';
import { type ByteBuffer, Margin } from './buffer.js';
import { Entry, Invalid, lookUp, Table, valueOf } from './decoding-table.js';
import { offsetOf, type Reader, skipBits } from './reader.js';

const enum Batch {
  /** Few enough to count in a small integer, and for an engine to switch to faster code soon. */
  Bits = 1 << 13,
}

const enum Copy {
  WordSize = 4,
  /** A multiple of each distance that is less than a word. */
  CommonPeriod = 12,
}

/** The codes of the current block. */
export const LITLEN_TABLE = /* @__PURE__ */ new Int32Array(Table.Size);
export const DISTANCE_TABLE = /* @__PURE__ */ new Int32Array(Table.Size);

/**
 * Decodes until the block or a batch ends, `output` is full, or there is a fault. Returns the last
 * litlen value, or `Invalid.Value`. The two buffers' margins let it check once for each value, and
 * matches may not reach back past `streamStart`.
 */
export const decodeSymbols = /* @__PURE__ */ createLoop(LITLEN_TABLE, DISTANCE_TABLE);

/** The tables are constants of a closure that is made once, so engines compile their addresses in. */
function createLoop(
  litlenTable: Int32Array,
  distanceTable: Int32Array,
): (reader: Reader, output: ByteBuffer, streamStart: number) => number {
  return function decodeSymbols(reader, output, streamStart) {
    const litlens = litlenTable;
    const distances = distanceTable;
    const input = reader.view;
    const start = offsetOf(reader);
    const firstBit = reader.position & 7;
    const lastBit = Math.min(8 * (reader.length - start), Batch.Bits);
    const { bytes, view } = output;
    const capacity = bytes.length - Margin.Size;
    let written = output.length;
    let value = 0;
    // `bit` counts from `start`, and `bits` are the 25 or more that begin there. `rootBits` are the
    // same, but only the first ten are sure. A look-up by those need not wait for `bits` to load.
    let bit = firstBit;
    let bits = input.getInt32(start + (bit >> 3), true) >> (bit & 7);
    let rootBits = bits;

    while (bit <= lastBit && written <= capacity) {
      let entry = litlens[rootBits & Table.RootMask];
      if (entry & Entry.Long) entry = lookUp(litlens, bits);
      bit += entry & Entry.BitCountMask;
      value = entry >> Entry.BaseShift;
      if (value < Alphabet.EndOfBlock) {
        bytes[written++] = value;
        rootBits = bits >> (entry & Entry.BitCountMask);
        bits = input.getInt32(start + (bit >> 3), true) >> (bit & 7);
        continue;
      }
      if (value === Alphabet.EndOfBlock || value === Invalid.Value) break;
      const end = written + valueOf(entry, bits) - Litlen.Match;

      bits = input.getInt32(start + (bit >> 3), true) >> (bit & 7);
      entry = distances[bits & Table.RootMask];
      if (entry & Entry.Long) {
        entry = lookUp(distances, bits);
        // With its extra bits it may take 28, so the peek is made a byte wider.
        bits = (bits & 0xff) | ((input.getInt32(start + 1 + (bit >> 3), true) >> (bit & 7)) << 8);
      }
      let distance = valueOf(entry, bits);
      bit += entry & Entry.BitCountMask;
      rootBits = bits = input.getInt32(start + (bit >> 3), true) >> (bit & 7);
      if (distance > written - streamStart || distance > Deflate.MaxWindow) {
        value = Invalid.Value;
        break;
      }

      // A match may overlap what it writes, and then repeats itself (3.2.3). Words can be copied once
      // they come from at least a word back. What is written past `end` is overwritten later.
      if (distance < Copy.WordSize) {
        for (const stop = written + Copy.CommonPeriod; written < stop; written++)
          bytes[written] = bytes[written - distance];
        distance = Copy.CommonPeriod;
      }
      do {
        const from = written - distance;
        view.setInt32(written, view.getInt32(from, true), true);
        view.setInt32(written + 4, view.getInt32(from + 4, true), true);
        view.setInt32(written + 8, view.getInt32(from + 8, true), true);
        view.setInt32(written + 12, view.getInt32(from + 12, true), true);
        written += 16;
      } while (written < end);
      written = end;
    }
    skipBits(reader, bit - firstBit);
    output.length = written;
    return value;
  };
}
