// The careful path through a block's data: one symbol a step, able to stop at any input or output
// byte. The fast loop leaves it the edges of the buffers, the ends of blocks and every fault.

import { Entry, Table } from '../huffman/decode-table.js';
import type { Inflater } from './inflater.js';
import { Layout } from './layout.js';
import { Phase, Status } from './states.js';
import type { Workspace } from './workspace.js';

export function copyStored(state: Inflater, space: Workspace): Status {
  const { reader } = space;
  if (!state.remaining) return endBlock(state);
  if (!reader.has(8)) return Status.NeedInput;
  const from = reader.position >> 3;
  const count = Math.min(state.remaining, (reader.end >> 3) - from, space.outEnd - space.out);
  space.bytes.copyWithin(space.out, from, from + count);
  space.out += count;
  reader.position += 8 * count;
  state.remaining -= count;
  return count ? Status.Running : Status.OutputFull;
}

export function readSymbol(state: Inflater, space: Workspace): Status {
  const { reader } = space;
  space.decodeFast(state.windowSize);

  const bits = reader.peek();
  const entry = space.tables.lookUp(Table.Litlen, Table.LitlenBits, bits);
  const total = entry & Entry.TotalMask;
  if (!reader.has(total)) return Status.NeedInput;
  if (entry & Entry.Literal && space.out === space.outEnd) return Status.OutputFull;
  reader.position += total;
  if (entry & Entry.Invalid) return Status.BadLitlenSymbol;
  if (entry & Entry.EndOfBlock) return endBlock(state);
  if (entry & Entry.Literal) {
    space.bytes[space.out++] = entry >> Entry.ValueShift;
  } else {
    state.matchLength = state.remaining = space.tables.decode(entry, bits);
    state.matchBits = total;
    state.phase = Phase.Distance;
  }
  return Status.Running;
}

export function readDistance(state: Inflater, space: Workspace): Status {
  const { reader } = space;
  const bits = reader.peek();
  const entry = space.tables.lookUp(Table.Distance, Table.DistanceBits, bits);
  const total = entry & Entry.TotalMask;
  if (!reader.has(total)) return Status.NeedInput;
  reader.position += total;
  if (entry & Entry.Invalid) return Status.BadDistanceSymbol;
  state.distance = space.tables.decode(entry, bits);
  if (state.distance > Math.min(state.windowSize, space.out - Layout.Output)) {
    return Status.DistanceTooFar;
  }
  state.matchBits += total;
  state.phase = Phase.Copy;
  return Status.Running;
}

export function copyMatch(state: Inflater, space: Workspace): Status {
  const { bytes, out } = space;
  const end = Math.min(out + state.remaining, space.outEnd);
  for (let at = out; at < end; at++) bytes[at] = bytes[at - state.distance];
  space.out = end;
  state.remaining -= end - out;
  if (state.remaining) return Status.OutputFull;
  state.phase = Phase.Symbol;
  return Status.Running;
}

function endBlock(state: Inflater): Status {
  state.phase = Phase.BlockHeader;
  return Status.BlockEnd;
}
