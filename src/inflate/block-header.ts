// The steps that read a block's header (RFC 1951, 3.2.3 to 3.2.7). Each reads a field only when
// all of it is there, so it can be called again after `NeedInput`.

import { Alphabet, BlockType, Repeat } from '../constants.js';
import { PRECODE_ORDER, setFixedLengths } from '../huffman/alphabet.js';
import { Entry, Table } from '../huffman/decode-table.js';
import type { Inflater } from './inflater.js';
import { Phase, Status } from './states.js';
import type { Workspace } from './workspace.js';

export function readBlockType(state: Inflater, space: Workspace): Status {
  const { reader } = space;
  if (state.lastBlock) {
    reader.alignToByte();
    return Status.Done;
  }
  if (!reader.has(3)) return Status.NeedInput;
  state.lastBlock = reader.take(1);
  const type = (state.blockType = reader.take(2));
  if (type === BlockType.Fixed) {
    state.phase = Phase.Symbol;
    buildTables(state, space);
    return Status.HeaderEnd;
  }
  if (type === BlockType.Stored) {
    reader.alignToByte();
    state.phase = Phase.StoredLength;
  } else if (type === BlockType.Dynamic) {
    state.phase = Phase.CodeCounts;
  } else {
    return Status.BadBlockType;
  }
  return Status.Running;
}

export function readStoredLength(state: Inflater, { reader }: Workspace): Status {
  if (!reader.has(32)) return Status.NeedInput;
  state.remaining = reader.take(16);
  if ((state.remaining ^ reader.take(16)) !== 0xffff) return Status.BadStoredLength;
  state.phase = Phase.StoredBytes;
  return Status.HeaderEnd;
}

export function readCodeCounts(state: Inflater, space: Workspace): Status {
  const { reader } = space;
  if (!reader.has(14)) return Status.NeedInput;
  state.litlenCount = reader.take(5) + Alphabet.FirstLength;
  state.distanceCount = reader.take(5) + 1;
  state.precodeCount = reader.take(4) + 4;
  if (state.litlenCount > Alphabet.ValidLitlens || state.distanceCount > Alphabet.ValidDistances) {
    return Status.TooManySymbols;
  }
  space.bytes.fill(0, 0, Alphabet.Size);
  space.holdsFixedCodes = false;
  state.lengthsRead = 0;
  state.phase = Phase.PrecodeLengths;
  return Status.Running;
}

export function readPrecodeLengths(state: Inflater, space: Workspace): Status {
  const { reader, bytes: lengths } = space;
  while (state.lengthsRead < state.precodeCount) {
    if (!reader.has(3)) return Status.NeedInput;
    lengths[Alphabet.FirstPrecode + PRECODE_ORDER[state.lengthsRead++]] = reader.take(3);
  }
  state.lengthsRead = 0;
  state.phase = Phase.CodeLengths;
  return buildTables(state, space);
}

/** The lengths of both main codes come as one list, so a repeat may cross from one to the other. */
export function readCodeLengths(state: Inflater, space: Workspace): Status {
  const { reader, tables, bytes: lengths } = space;
  const { litlenCount } = state;
  const total = litlenCount + state.distanceCount;
  while (state.lengthsRead < total) {
    const bits = reader.peek();
    // An empty precode reads as zeros, and so fails below for want of an end-of-block code.
    const entry = tables.lookUp(Table.Precode, Table.PrecodeBits, bits);
    if (!reader.has(entry & Entry.TotalMask)) return Status.NeedInput;
    reader.position += entry & Entry.TotalMask;
    const symbol = entry >> Entry.ValueShift;
    let at = state.lengthsRead;
    if (symbol < Repeat.Previous) {
      lengths[at++] = symbol;
    } else {
      const end = at + (symbol === Repeat.ManyZeros ? 11 : 3) + tables.decode(entry, bits) - symbol;
      if (end > total || (symbol === Repeat.Previous && at === 0)) return Status.BadRepeat;
      if (symbol === Repeat.Previous) for (; at < end; at++) lengths[at] = lengths[at - 1];
      at = end;
    }
    state.lengthsRead = at;
  }
  if (!lengths[Alphabet.EndOfBlock]) return Status.NoEndOfBlock;
  // Move the distance lengths to their place in the alphabet.
  lengths
    .copyWithin(Alphabet.FirstDistance, litlenCount, total)
    .fill(0, litlenCount, Alphabet.FirstDistance);
  state.phase = Phase.Symbol;
  return buildTables(state, space) || Status.HeaderEnd;
}

/** Builds the tables that the current phase needs, from the code lengths in the workspace. */
export function buildTables(state: Inflater, space: Workspace): Status {
  const { tables, bytes: lengths } = space;
  if (state.phase < Phase.CodeLengths) return Status.Running;
  if (state.phase === Phase.CodeLengths) {
    const first = Alphabet.FirstPrecode;
    const valid = tables.build(lengths, first, Alphabet.Size, Table.Precode, Table.PrecodeBits);
    return valid ? Status.Running : Status.BadPrecode;
  }
  if (state.blockType === BlockType.Fixed) {
    if (space.holdsFixedCodes) return Status.Running;
    space.holdsFixedCodes = true;
    setFixedLengths(lengths);
  }
  if (!tables.build(lengths, 0, Alphabet.Litlens, Table.Litlen, Table.LitlenBits)) {
    return Status.BadLitlenCode;
  }
  const first = Alphabet.FirstDistance;
  return tables.build(lengths, first, Alphabet.FirstPrecode, Table.Distance, Table.DistanceBits)
    ? Status.Running
    : Status.BadDistanceCode;
}
