// The careful path: a function for each thing that RFC 1951 describes, in its order. Each can stop
// at any input or output byte: one that lacks bits or room for a field leaves all of that field
// unread. The fast loop leaves it the block headers, the edges of the buffers and every fault.

import { peekBits, peekWord } from '../bits/bit-reader.js';
import { PRECODE_ORDER } from '../huffman/alphabet.js';
import { decodeValue, Entry, lookUp, Table } from '../huffman/decode-table.js';
import { Alphabet, BlockType, Value } from '../support/constants.js';
import { Fault } from '../support/fault.js';
import { buildBlockCodes, buildPrecode } from './codes.js';
import { copyByCalls } from './copy.js';
import { beginMatch, hasBits, type Inflater, invalid, Next, Status } from './inflater.js';
import type { InflateWorkspace } from './workspace.js';

/** Decodes the workspace's slice of input, as far as that, the room and `stopAt` allow. */
export function decodeSlice(state: Inflater, workspace: InflateWorkspace): Status {
  for (;;) {
    const status = step(state, workspace);
    if (status !== Status.Running) return status;
  }
}

function step(state: Inflater, workspace: InflateWorkspace): Status {
  switch (state.next) {
    case Next.BlockHeader:
      return readBlockHeader(state, workspace);
    case Next.StoredLength:
      return readStoredLength(state, workspace);
    case Next.StoredBytes:
      return copyStoredBytes(state, workspace);
    case Next.CodeCounts:
      return readCodeCounts(state, workspace);
    case Next.PrecodeLengths:
      return readPrecodeLengths(state, workspace);
    case Next.CodeLengths:
      return readCodeLengths(state, workspace);
    case Next.Symbol:
      workspace.decodeFast(state);
      return state.next === Next.Symbol ? readSymbol(state, workspace) : Status.Running;
    case Next.Distance:
      return readDistance(state, workspace);
    case Next.Match:
      return copyMatch(state, workspace);
    case Next.End:
      return Status.Done;
  }
}

/** 3.2.3: BFINAL and BTYPE. */
function readBlockHeader(state: Inflater, workspace: InflateWorkspace): Status {
  if (!hasBits(state, 3)) return Status.NeedInput;
  const header = takeBits(state, workspace, 3);
  state.lastBlock = (header & 1) === 1;
  state.blockType = header >> 1;
  switch (state.blockType) {
    case BlockType.Stored:
      // The rest of the byte is padding.
      state.position = (state.position + 7) & ~7;
      state.next = Next.StoredLength;
      return readStoredLength(state, workspace);
    case BlockType.Fixed:
      return beginSymbols(state, workspace);
    case BlockType.Dynamic:
      state.next = Next.CodeCounts;
      return Status.Running;
    default:
      return invalid(state, Fault.BlockType);
  }
}

/** 3.2.4: LEN, and NLEN, which is its complement. */
function readStoredLength(state: Inflater, workspace: InflateWorkspace): Status {
  if (!hasBits(state, 32)) return Status.NeedInput;
  const fields = workspace.view.getInt32(state.position >> 3, true);
  state.position += 32;
  const length = fields & 0xffff;
  if (length !== ~fields >>> 16) return invalid(state, Fault.StoredLength);
  state.remaining = length;
  state.next = Next.StoredBytes;
  return state.stopAt === 'blockHeader' ? Status.BlockHeaderEnd : copyStoredBytes(state, workspace);
}

/** 3.2.4: the bytes themselves. */
function copyStoredBytes(state: Inflater, { bytes }: InflateWorkspace): Status {
  if (!state.remaining) return endBlock(state);
  const from = state.position >> 3;
  const available = (state.inputEnd >> 3) - from;
  if (!available) return Status.NeedInput;
  const count = Math.min(state.remaining, available, state.outEnd - state.out);
  if (!count) return Status.OutputFull;
  bytes.copyWithin(state.out, from, from + count);
  state.position += 8 * count;
  state.out += count;
  state.remaining -= count;
  return Status.Running;
}

/** 3.2.7: HLIT, HDIST and HCLEN, which say how many lengths are listed for each code. */
function readCodeCounts(state: Inflater, workspace: InflateWorkspace): Status {
  if (!hasBits(state, 5 + 5 + 4)) return Status.NeedInput;
  state.litlenCount = takeBits(state, workspace, 5) + Alphabet.FirstLength;
  state.distanceCount = takeBits(state, workspace, 5) + 1;
  state.precodeCount = takeBits(state, workspace, 4) + 4;
  if (state.litlenCount > Alphabet.ValidLitlens) return invalid(state, Fault.SymbolCount);
  if (state.distanceCount > state.variant.distanceCount)
    return invalid(state, Fault.Deflate64Header);
  workspace.lengths.fill(0);
  state.lengthsRead = 0;
  state.next = Next.PrecodeLengths;
  return Status.Running;
}

/** 3.2.7: the lengths of the precode, which the RFC calls the code length code. */
function readPrecodeLengths(state: Inflater, workspace: InflateWorkspace): Status {
  while (state.lengthsRead < state.precodeCount) {
    if (!hasBits(state, 3)) return Status.NeedInput;
    const symbol = PRECODE_ORDER[state.lengthsRead++];
    workspace.lengths[Alphabet.FirstPrecode + symbol] = takeBits(state, workspace, 3);
  }
  const fault = buildPrecode(workspace);
  if (fault) return invalid(state, fault);
  state.lengthsRead = 0;
  state.next = Next.CodeLengths;
  return Status.Running;
}

/** 3.2.7: the lengths of both main codes. They are one list, so a repeat may cross between them. */
function readCodeLengths(state: Inflater, workspace: InflateWorkspace): Status {
  const { view, entries, lengths } = workspace;
  const { litlenCount } = state;
  const total = litlenCount + state.distanceCount;
  while (state.lengthsRead < total) {
    const bits = peekWord(view, state.position);
    const entry = entries[Table.Precode + (bits & Table.PrecodeMask)];
    if (!hasBits(state, entry & Entry.TotalMask)) return Status.NeedInput;
    state.position += entry & Entry.TotalMask;

    const value = decodeValue(entry, bits);
    if (value < Value.FirstRepeat) {
      lengths[state.lengthsRead++] = value;
    } else if (value < Value.FirstZeros) {
      if (!state.lengthsRead) return invalid(state, Fault.Repeat);
      const previous = lengths[state.lengthsRead - 1];
      const count = Value.MinRun + value - Value.FirstRepeat;
      for (let index = 0; index < count; index++) lengths[state.lengthsRead++] = previous;
    } else {
      // The list starts as zeros. As in zlib, an empty precode reads each bit as one of them.
      state.lengthsRead += value === Value.Invalid ? 1 : Value.MinRun + value - Value.FirstZeros;
    }
  }
  if (state.lengthsRead > total) return invalid(state, Fault.Repeat);
  if (!lengths[Alphabet.EndOfBlock]) return invalid(state, Fault.EndOfBlock);

  // The distances' lengths move to their place in the alphabet.
  lengths.copyWithin(Alphabet.FirstDistance, litlenCount, total);
  lengths.fill(0, litlenCount, Alphabet.FirstDistance);
  return beginSymbols(state, workspace);
}

function beginSymbols(state: Inflater, workspace: InflateWorkspace): Status {
  const fault = buildBlockCodes(state, workspace);
  if (fault) return invalid(state, fault);
  state.next = Next.Symbol;
  return state.stopAt === 'blockHeader' ? Status.BlockHeaderEnd : Status.Running;
}

/** 3.2.5: a literal, the end of the block, or a match's length with its extra bits. */
function readSymbol(state: Inflater, { bytes, view, entries }: InflateWorkspace): Status {
  const bits = peekBits(view, state.position);
  const entry = lookUp(entries, Table.Litlen, bits);
  const size = entry & Entry.TotalMask;
  if (!hasBits(state, size)) return Status.NeedInput;
  const value = decodeValue(entry, bits);
  const isLiteral = value < Alphabet.EndOfBlock;
  if (isLiteral && state.out === state.outEnd) return Status.OutputFull;
  state.position += size;

  if (isLiteral) {
    bytes[state.out++] = value;
    return Status.Running;
  }
  if (value === Alphabet.EndOfBlock) return endBlock(state);
  if (value === Value.Invalid) return invalid(state, Fault.LitlenSymbol);
  beginMatch(state, value - Value.Match, size);
  return Status.Running;
}

/** 3.2.5: a match's distance, with its extra bits. */
function readDistance(state: Inflater, { view, entries }: InflateWorkspace): Status {
  const bits = peekBits(view, state.position);
  const entry = lookUp(entries, Table.Distance, bits);
  const size = entry & Entry.TotalMask;
  if (!hasBits(state, size)) return Status.NeedInput;
  state.position += size;
  state.matchBits += size;

  const distance = decodeValue(entry, bits);
  if (distance === Value.Invalid) return invalid(state, Fault.DistanceSymbol);
  if (distance === Value.OnlyInDeflate64) return invalid(state, Fault.Deflate64Distance);
  if (distance > state.windowSize || distance > state.out - state.historyStart) {
    return invalid(state, Fault.DistanceTooFar);
  }
  state.distance = distance;
  state.next = Next.Match;
  return Status.Running;
}

/** 3.2.3: as much of a match as there is room for. */
function copyMatch(state: Inflater, { bytes }: InflateWorkspace): Status {
  const { out, distance } = state;
  const count = Math.min(state.remaining, state.outEnd - out);
  copyByCalls(bytes, out - distance, out, out + count);
  state.out += count;
  state.remaining -= count;
  if (state.remaining) return Status.OutputFull;
  state.next = Next.Symbol;
  return Status.Running;
}

function endBlock(state: Inflater): Status {
  state.next = state.lastBlock ? Next.End : Next.BlockHeader;
  return state.stopAt ? Status.BlockEnd : Status.Running;
}

/** 3.1.1: a field of up to 16 bits, which are known to be there. */
function takeBits(state: Inflater, { view }: InflateWorkspace, count: number): number {
  const value = peekWord(view, state.position) & ((1 << count) - 1);
  state.position += count;
  return value;
}
