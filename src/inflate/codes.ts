// Makes the workspace's decode tables from its code lengths. Each function returns what is wrong
// with those, if anything.

import { setFixedLengths } from '../huffman/alphabet.js';
import { Table } from '../huffman/decode-table.js';
import { Alphabet, BlockType } from '../support/constants.js';
import { Fault } from '../support/fault.js';
import { type Inflater, isAmongSymbols, Next } from './inflater.js';
import type { InflateWorkspace } from './workspace.js';

/** The code in which a dynamic block's header spells the other two (RFC 1951, 3.2.7). */
export function buildPrecode(workspace: InflateWorkspace): Fault | undefined {
  return workspace.buildTable(Table.Precode) ? undefined : Fault.Precode;
}

/** The literal/length and distance codes of a fixed (3.2.6) or dynamic block. */
export function buildBlockCodes(
  { blockType, variant }: Inflater,
  workspace: InflateWorkspace,
): Fault | undefined {
  const isFixed = blockType === BlockType.Fixed;
  if (isFixed && workspace.fixedCodesOf === variant) return undefined;
  workspace.fixedCodesOf = undefined;
  workspace.meanings[Alphabet.ValidLitlens - 1] = variant.length;
  workspace.meanings.set(variant.distances, Alphabet.FirstDistance + Alphabet.ValidDistances);
  if (isFixed) setFixedLengths(workspace.lengths);
  if (!workspace.buildTable(Table.Litlen)) return Fault.LitlenCode;
  if (!workspace.buildTable(Table.Distance)) return Fault.DistanceCode;
  if (isFixed) workspace.fixedCodesOf = variant;
  return undefined;
}

/** Whichever codes `inflater` is in the midst of using. */
export function rebuildCodes(inflater: Inflater, workspace: InflateWorkspace): Fault | undefined {
  if (inflater.next === Next.CodeLengths) return buildPrecode(workspace);
  return isAmongSymbols(inflater) ? buildBlockCodes(inflater, workspace) : undefined;
}
