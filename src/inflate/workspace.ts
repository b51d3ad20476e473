// The memory in which every inflater works, one at a time. Input is copied in and output is copied
// out, which costs little and buys much: the fast loop sees only arrays that never change, offsets
// stay small however long the stream, a match always finds its source in one piece, no scratch
// write lands in a caller's array, and an idle inflater keeps nothing but its history.

import { Alphabet, BlockType } from '../constants.js';
import { meanings, openAlphabet, setFixedLengths } from '../huffman/alphabet.js';
import { Lists } from '../huffman/canonical.js';
import { type BuildTable, createTableBuilder, Table } from '../huffman/decode-table.js';
import { createFastLoop } from './fast-loop.js';
import type { Inflater } from './inflater.js';
import { Layout } from './layout.js';
import { Phase, Status } from './states.js';

// All made on first use.
export let bytes: Uint8Array;
export let view: DataView;
/** The current block's code lengths, by `Alphabet`, and the decode tables made from them. */
export let lengths: Uint8Array;
export let entries: Int32Array;
export let decodeFast: (inflater: Inflater) => void;
let buildTable: BuildTable;

/** Whose history and code lengths are here. */
export let resident: Inflater | undefined;
let onLeaving: (() => unknown) | undefined;
let holdsFixedCodes: boolean | undefined;

/**
 * Gives `inflater` the workspace, with its history and at least half a mebibyte of room for output.
 * If it was not here already, `leave` is called before the next one comes.
 */
export function enter(inflater: Inflater, leave?: () => unknown): void {
  if (!bytes) {
    openAlphabet();
    const arrays = {
      outputBytes: (bytes = new Uint8Array(Layout.Size)),
      view: (view = new DataView(bytes.buffer)),
      entries: (entries = new Int32Array(Table.Size)),
      lengths: (lengths = new Uint8Array(Alphabet.Size)),
      meanings,
      lists: new Int32Array(Lists.Size),
    };
    decodeFast = createFastLoop(arrays);
    buildTable = createTableBuilder(arrays);
  }
  if (resident !== inflater) {
    onLeaving?.();
    resident = inflater;
    onLeaving = leave;
    inflater.out = inflater.savedLength;
    if (inflater.out) bytes.set(inflater.saved);
  }
  if (inflater.out > Layout.SlidePoint) {
    bytes.copyWithin(0, inflater.out - inflater.windowSize, inflater.out);
    inflater.out = inflater.windowSize;
  }
}

/** Builds the tables that the inflater's phase needs. */
export function buildTables({ phase, blockType }: Inflater): Status {
  const fixed = blockType === BlockType.Fixed;
  if (phase < Phase.Copy || (fixed && holdsFixedCodes)) return Status.Running;
  holdsFixedCodes = fixed;
  if (fixed) setFixedLengths(lengths);
  if (phase === Phase.CodeLengths) {
    return buildTable(Alphabet.FirstPrecode, Alphabet.Size) ? Status.Running : Status.BadPrecode;
  }
  if (!buildTable(0, Alphabet.Litlens)) return Status.BadLitlenCode;
  return buildTable(Alphabet.FirstDistance, Alphabet.FirstPrecode)
    ? Status.Running
    : Status.BadDistanceCode;
}
