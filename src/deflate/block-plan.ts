// Works out a block's codes, and which type of block is the smallest (RFC 1951, 3.2.3).

import { Meaning, setFixedLengths } from '../huffman/alphabet.js';
import { createLengthBuilder } from '../huffman/code-lengths.js';
import type { Mark } from '../lz77/tokens.js';
import { Alphabet, BlockType, Deflate, Stored } from '../support/constants.js';
import { DynamicHeader } from './dynamic-header.js';

/** How to write the tokens between two marks. */
export interface BlockPlan {
  readonly from: Mark;
  readonly to: Mark;
  readonly type: BlockType;
  /** The block's whole size. */
  readonly bits: number;
  /** Unless it is stored: its code lengths. */
  readonly lengths: Uint8Array;
  /** If it is dynamic: what spells them. */
  readonly header: DynamicHeader;
}

/** The plan's `lengths` and `header` last until the next call. */
export type PlanBlock = (from: Mark, to: Mark, allowDynamic: boolean) => BlockPlan;

/** More bits than any block takes. */
const UNSTORABLE = 2 ** 30 - 1;

/** The most bits that storing this many bytes takes, if they are more than none. */
export function storedBits(length: number): number {
  return 8 * (length + Stored.Overhead * Math.ceil(length / Deflate.MaxStored));
}

export function createBlockPlanner(meanings: Int32Array): PlanBlock {
  const buildLengths = createLengthBuilder();
  const fixed = setFixedLengths(new Uint8Array(Alphabet.Size));
  const dynamic = new Uint8Array(Alphabet.Size);
  const counts = new Int32Array(Alphabet.Size);
  const header = new DynamicHeader();

  return function planBlock(from, to, allowDynamic) {
    const { counts: before } = from;
    const { counts: after } = to;
    for (let symbol = 0; symbol < Alphabet.Size; symbol++)
      counts[symbol] = after[symbol] - before[symbol];
    counts[Alphabet.EndOfBlock] = 1;

    buildLengths(counts, 0, Alphabet.Litlens, Deflate.MaxCodeBits, dynamic);
    buildLengths(
      counts,
      Alphabet.FirstDistance,
      Alphabet.FirstPrecode,
      Deflate.MaxCodeBits,
      dynamic,
    );
    header.spell(dynamic, counts);
    buildLengths(counts, Alphabet.FirstPrecode, Alphabet.Size, Deflate.MaxPrecodeBits, dynamic);

    let dynamicBits = 3 + header.preambleBits(dynamic);
    let fixedBits = 3;
    for (let symbol = 0; symbol < Alphabet.Size; symbol++) {
      const count = counts[symbol];
      if (!count) continue;
      const extra = meanings[symbol] & Meaning.ExtraMask;
      dynamicBits += count * (dynamic[symbol] + extra);
      if (symbol < Alphabet.FirstPrecode) fixedBits += count * (fixed[symbol] + extra);
    }

    let type = BlockType.Stored;
    // A held block may start with bytes that have left the window.
    let bits = from.position < 0 ? UNSTORABLE : storedBits(to.position - from.position);
    if (fixedBits < bits) {
      type = BlockType.Fixed;
      bits = fixedBits;
    }
    if (allowDynamic && dynamicBits < bits) {
      type = BlockType.Dynamic;
      bits = dynamicBits;
    }
    return { from, to, type, bits, lengths: type === BlockType.Fixed ? fixed : dynamic, header };
  };
}
