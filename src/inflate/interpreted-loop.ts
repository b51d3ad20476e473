// The fast loop, in the form that an interpreter runs best.

import { decodeValue, Entry, lookUp, Table } from '../huffman/decode-table.js';
import { Alphabet, Value } from '../support/constants.js';
import { lacksJit } from '../support/engine.js';
import { copyByCalls } from './copy.js';
import { type FastLoop, Margin } from './fast-loop.js';
import { beginMatch } from './inflater.js';

/** From this length on, one call copies a match sooner than a loop. */
const enum Length {
  WorthCalling = 5,
}

/** Whether this engine should run the loop below, which reads pairs of bytes in the machine's order. */
export function suitsInterpretedLoop(): boolean {
  return lacksJit() && new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
}

/**
 * The fast loop for engines without a JIT. There each operation costs about the same, and a call or
 * a `DataView` access several times that, so this form keeps its bits in a variable, takes in
 * sixteen at a time, and leaves copying to the engine.
 */
export function createInterpretedLoop(arrays: {
  bytes: Uint8Array;
  entries: Int32Array;
}): FastLoop {
  const pairs = new Uint16Array(arrays.bytes.buffer);
  const distances = arrays.entries.subarray(Table.Distance);

  return function decodeInterpreted(state) {
    const { bytes, entries } = arrays;
    const input = pairs;
    const distanceEntries = distances;
    const { historyStart, windowSize, position } = state;
    const lastPair = (state.inputEnd - Margin.Input) >> 4;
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
