// The memory in which every inflater works, one at a time. Input is copied in and output is copied
// out, which costs little and buys much: the fast loop sees only arrays that never change, offsets
// stay small however long the stream, a match always finds its source in one piece, no scratch
// write lands in a caller's array, and an idle inflater keeps nothing but its history.

import { createMeanings, Meaning } from '../huffman/alphabet.js';
import { type BuildTable, createTableBuilder } from '../huffman/decode-table.js';
import { Alphabet, Value } from '../support/constants.js';
import { Cold, isLittleEndian, lacksJit } from '../support/engine.js';
import { Bound, type FastLoop } from './fast-loop.js';
import type { Inflater } from './inflater.js';
import { createInterpretedLoop } from './interpreted-loop.js';
import { Layout } from './layout.js';
import type { Variant } from './variant.js';

export interface InflateWorkspace {
  /** Output and input, as `Layout` has them, and a view of the same. */
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** The current block's code lengths and meanings, by `Alphabet`, and the tables made from them. */
  readonly lengths: Uint8Array;
  readonly meanings: Int32Array;
  readonly entries: Int32Array;
  readonly buildTable: BuildTable;
  decodeFast: FastLoop;
  /** How much more output is due before `warmUp` changes that loop. `Infinity` for never. */
  coldBytes: number;
  /** Whose history and codes are here. Cleared before those change hands, and set after. */
  resident: Inflater | undefined;
  /** Whose fixed codes the tables hold, if any. Cleared before they change, and set after. */
  fixedCodesOf: Variant | undefined;
}

export function createInflateWorkspace(): InflateWorkspace {
  const bytes = new Uint8Array(Layout.Size);
  const view = new DataView(bytes.buffer);
  const lengths = new Uint8Array(Alphabet.Size);
  const meanings = createMeanings();
  meanings.fill(Value.Invalid << Meaning.BaseShift, Alphabet.ValidLitlens, Alphabet.Litlens);
  const entries = new Int32Array(Bound.End);
  return {
    bytes,
    view,
    lengths,
    meanings,
    entries,
    buildTable: createTableBuilder(entries, lengths, meanings),
    decodeFast: createInterpretedLoop(bytes, entries),
    // The interpreted loop cannot run on a big-endian machine, so there the first run changes it.
    coldBytes: !isLittleEndian() ? -1 : lacksJit() ? Infinity : Cold.Inflating,
    resident: undefined,
    fixedCodesOf: undefined,
  };
}
