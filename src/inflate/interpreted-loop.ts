// The fast loop, in the form that an interpreter runs best.

import { decodeValue, Entry, lookUp, Table } from '../huffman/decode-table.js';
import { Alphabet, Value } from '../support/constants.js';
import { copyByCalls } from './copy.js';
import { type FastLoop, Margin } from './fast-loop.js';
import { beginMatch } from './inflater.js';

const enum Length {
  /** From this many bytes on, one call copies a match sooner than a loop. */
  WorthCalling = 5,
  /**
   * The loop returns after this many bits. A JIT can then put its compiled code in at the next call,
   * and need not also compile a stopgap for the call under way.
   */
  OfCall = 4096,
}

/**
 * In an interpreter each operation costs about the same, and a call or a `DataView` access several
 * times that. So this form keeps its bits in a variable, takes in sixteen at a time, and leaves
 * copying to the engine. It needs a little-endian machine.
 */
export function createInterpretedLoop(allBytes: Uint8Array, allEntries: Int32Array): FastLoop {
  const pairs = new Uint16Array(allBytes.buffer);
  const distances = allEntries.subarray(Table.Distance);

  return function decodeInterpreted(state) {
    const bytes = allBytes;
    const entries = allEntries;
    const input = pairs;
    const distanceEntries = distances;
    const { historyStart, windowSize, position } = state;
    const lastPair = Math.min(state.inputEnd - Margin.Input, position + Length.OfCall) >> 4;
    const lastOut = state.outEnd - Margin.Output;
    let { out } = state;

    // `bits` holds the `count` bits that come before pair number `next`, and never more than 30.
    let next = position >> 4;
    let bits = input[next++] >> (position & 15);
    let count = 16 - (position & 15);
    while (next <= lastPair && out <= lastOut) {
      if (count < 15) {
        bits |= input[next++] << count;
        count += 16;
      }
      let entry = entries[bits & Table.LitlenMask];
      if (entry < 0) {
        bytes[out++] = entry >> Entry.ValueShift;
        bits >>= entry;
        count -= entry & Entry.TotalMask;
        continue;
      }

      let length = (entry >> Entry.ValueShift) - Value.Match;
      if (entry < Entry.Rare) {
        bits >>= entry;
        count -= entry & Entry.TotalMask;
      } else {
        entry = lookUp(entries, Table.Litlen, bits);
        const size = entry & Entry.TotalMask;
        if (size > count) break;
        const value = decodeValue(entry, bits);
        if (value === Alphabet.EndOfBlock || value > Value.LongestMatch) break;
        bits >>= size;
        count -= size;
        if (value < Alphabet.EndOfBlock) {
          bytes[out++] = value;
          continue;
        }
        length = value - Value.Match;
      }

      if (count < 15) {
        bits |= input[next++] << count;
        count += 16;
      }
      entry = distanceEntries[bits & Table.DistanceMask];
      const codeSize = (entry >> Entry.LengthShift) & Entry.LengthMask;
      const extraSize = (entry & Entry.TotalMask) - codeSize;
      bits >>= codeSize;
      count -= codeSize;
      if (count < extraSize) {
        bits |= input[next++] << count;
        count += 16;
      }
      const distance = (entry >> Entry.ValueShift) + (bits & ((1 << extraSize) - 1));
      let from = out - distance;
      // A distance with a long codeword fails here too.
      if (from < historyStart || distance > windowSize) {
        count += codeSize;
        beginMatch(state, length);
        break;
      }
      bits >>= extraSize;
      count -= extraSize;

      if (length < Length.WorthCalling) {
        bytes[out++] = bytes[from++];
        bytes[out++] = bytes[from++];
        bytes[out++] = bytes[from++];
        if (length > 3) bytes[out++] = bytes[from];
      } else if (distance >= length) {
        bytes.copyWithin(out, from, from + length);
        out += length;
      } else if (distance === 1) {
        bytes.fill(bytes[from], out, out + length);
        out += length;
      } else {
        copyByCalls(bytes, from, out, out + length);
        out += length;
      }
    }
    state.position = 16 * next - count;
    state.out = out;
  };
}
