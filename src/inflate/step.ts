// The careful path: one field a step, able to stop at any input or output byte. The fast loop
// leaves it the block headers, the edges of the buffers and every fault.

import { peekBits } from '../bits/bit-reader.js';
import { Alphabet, BlockType, Deflate, Value } from '../constants.js';
import { PRECODE_ORDER } from '../huffman/alphabet.js';
import { decodeValue, Entry, lookUp, Table } from '../huffman/decode-table.js';
import type { Inflater } from './inflater.js';
import { FIELD_BITS, Phase, Status, StopAt } from './states.js';
import { buildTables, bytes, decodeFast, entries, lengths, view } from './workspace.js';

/** Reads the phase's field and acts on it (RFC 1951, 3.2.3 to 3.2.7), unless some of it is missing. */
export function step(state: Inflater, stopAt: StopAt): Status {
  if (state.phase === Phase.Symbol) decodeFast(state);
  const { phase, position, out, length, completed, litlenCount } = state;
  const bits = peekBits(view, position);
  const isCoded = phase >= Phase.CodeLengths;
  const entry = isCoded
    ? lookUp(entries, phase === Phase.Symbol ? Table.Litlen : Table.Distance, bits)
    : FIELD_BITS[phase];
  const total = isCoded ? entry & Entry.TotalMask : entry;
  const value = decodeValue(entry, bits);
  if (position + total > state.inputEnd) return Status.NeedInput;
  if (phase === Phase.Symbol && value < Alphabet.EndOfBlock && out === state.outEnd) {
    return Status.OutputFull;
  }
  state.position += total;
  // What is due from a stored block or a match, and has room.
  let count = Math.min(length - completed, state.outEnd - out);

  switch (phase) {
    case Phase.BlockHeader:
      state.lastBlock = value & 1;
      state.blockType = value >> 1;
      if (state.blockType > BlockType.Dynamic) return Status.BadBlockType;
      if (state.blockType === BlockType.Fixed) return beginSymbols(state);
      if (state.blockType === BlockType.Dynamic) return begin(state, Phase.CodeCounts);
      // A stored block goes on at the next whole byte.
      state.position += -state.position & 7;
      return begin(state, Phase.StoredLength);

    case Phase.StoredLength:
      if ((bits ^ (~bits >> 16)) & 0xffff) return Status.BadStoredLength;
      begin(state, Phase.StoredBytes, bits & 0xffff);
      // Ending an empty block at once makes a flood of them a third faster.
      return state.length || stopAt > StopAt.BlockEnd ? Status.HeaderEnd : endBlock(state);

    case Phase.CodeCounts:
      state.litlenCount = (value & 31) + Alphabet.FirstLength;
      state.distanceCount = ((value >> 5) & 31) + 1;
      if (
        state.litlenCount > Alphabet.ValidLitlens ||
        state.distanceCount > Alphabet.ValidDistances
      ) {
        return Status.TooManySymbols;
      }
      lengths.fill(0);
      return begin(state, Phase.PrecodeLengths, (value >> 10) + 4);

    case Phase.PrecodeLengths:
      lengths[Alphabet.FirstPrecode + PRECODE_ORDER[completed]] = value;
      if (++state.completed < length) return Status.Running;
      begin(state, Phase.CodeLengths, litlenCount + state.distanceCount);
      return buildTables(state);

    case Phase.CodeLengths:
      // An empty precode has only `Value.Invalid`, which this makes a zero.
      return addCodeLengths(state, value & 0xff);

    case Phase.StoredBytes: {
      const from = position >> 3;
      const available = (state.inputEnd >> 3) - from;
      count = Math.min(count, available);
      if (completed === length) return endBlock(state);
      bytes.copyWithin(out, from, from + count);
      state.out += count;
      state.completed += count;
      state.position += 8 * count;
      return count ? Status.Running : available ? Status.OutputFull : Status.NeedInput;
    }

    case Phase.Symbol:
      state.matchBits = total;
      if (value > Value.LongestMatch) return Status.BadLitlenSymbol;
      if (value > Alphabet.EndOfBlock) return begin(state, Phase.Distance, value - Value.Match);
      if (value === Alphabet.EndOfBlock) return endBlock(state);
      bytes[state.out++] = value;
      return Status.Running;

    case Phase.Distance:
      state.matchBits += total;
      state.distance = value;
      if (value > Deflate.MaxWindow) return Status.BadDistanceSymbol;
      if (value > state.windowSize || value > out) return Status.DistanceTooFar;
      return begin(state, Phase.Copy, length);

    case Phase.Copy:
      for (let at = out; at < out + count; at++) bytes[at] = bytes[at - state.distance];
      state.out += count;
      state.completed += count;
      return state.completed < length ? Status.OutputFull : begin(state, Phase.Symbol);

    case Phase.End:
      return Status.Done;
  }
}

/**
 * The lengths of both main codes come as one list, so a repeat may cross from one to the other. An
 * empty precode fails for want of an end-of-block code, as in zlib.
 */
function addCodeLengths(state: Inflater, value: number): Status {
  const { length, litlenCount } = state;
  if (value < Value.FirstRepeat) {
    lengths[state.completed++] = value;
  } else if (value < Value.FirstZeros) {
    if (!state.completed) return Status.BadRepeat;
    while (value-- > Value.FirstRepeat - Value.MinRun) {
      lengths[state.completed] = lengths[state.completed++ - 1];
    }
  } else {
    state.completed += value - (Value.FirstZeros - Value.MinRun);
  }
  if (state.completed < length) return Status.Running;
  if (state.completed > length) return Status.BadRepeat;
  if (!lengths[Alphabet.EndOfBlock]) return Status.NoEndOfBlock;
  // Move the distance lengths to their place in the alphabet.
  lengths
    .copyWithin(Alphabet.FirstDistance, litlenCount, length)
    .fill(0, litlenCount, Alphabet.FirstDistance);
  return beginSymbols(state);
}

function beginSymbols(state: Inflater): Status {
  begin(state, Phase.Symbol);
  return buildTables(state) || Status.HeaderEnd;
}

function endBlock(state: Inflater): Status {
  begin(state, state.lastBlock ? Phase.End : Phase.BlockHeader);
  return Status.BlockEnd;
}

/** Goes on to `phase`, which has `length` bytes or code lengths to get through. */
function begin(state: Inflater, phase: Phase, length = 0): Status {
  state.phase = phase;
  state.length = length;
  state.completed = 0;
  return Status.Running;
}
