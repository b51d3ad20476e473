// Works out a block's codes, and which type of block is the smallest (RFC 1951, 3.2.3).

import { Meaning, setFixedLengths } from '../huffman/alphabet.js';
import { createLengthBuilder } from '../huffman/code-lengths.js';
import type { Mark } from '../lz77/tokens.js';
import { Alphabet, BlockType, Deflate, Stored } from '../support/constants.js';
import { DynamicHeader } from './dynamic-header.js';
import { blockBits } from './entropy.js';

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
const IMPOSSIBLE = 2 ** 30 - 1;

/** The most bits that storing this many bytes takes, if they are more than none. */
export function storedBits(length: number): number {
  return 8 * (length + Stored.Overhead * Math.ceil(length / Deflate.MaxStored));
}

/**
 * Building codes for a short message takes longer than parsing it. So a block of so few tokens gets
 * none if an estimate, less what that may err by, is no better than fixed codes.
 */
const enum Short {
  Tokens = 256,
  ErrorBits = 40,
}

export function createBlockPlanner(meanings: Int32Array, logs: Int32Array): PlanBlock {
  const buildLengths = createLengthBuilder();
  const fixed = setFixedLengths(new Uint8Array(Alphabet.Size));
  const dynamic = new Uint8Array(Alphabet.Size);
  const counts = new Int32Array(Alphabet.Size);
  const header = new DynamicHeader();

  /** Builds the codes for `counts`. Returns the bits of their header and codewords. */
  function buildCodes(): number {
    counts.fill(0, Alphabet.FirstPrecode);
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
    let bits = header.preambleBits(dynamic);
    for (let symbol = 0; symbol < Alphabet.Size; symbol++) bits += counts[symbol] * dynamic[symbol];
    for (let symbol: number = Alphabet.FirstPrecode; symbol < Alphabet.Size; symbol++) {
      bits += counts[symbol] * (meanings[symbol] & Meaning.ExtraMask);
    }
    return bits;
  }

  return function planBlock(from, to, allowDynamic) {
    const { counts: before } = from;
    const { counts: after } = to;
    // What both types take: the block's type, and the extra bits.
    let commonBits = 3;
    let fixedBits = fixed[Alphabet.EndOfBlock];
    for (let symbol = 0; symbol < Alphabet.FirstPrecode; symbol++) {
      const count = (counts[symbol] = (after[symbol] - before[symbol]) | 0);
      if (!count) continue;
      commonBits = (commonBits + Math.imul(count, meanings[symbol] & Meaning.ExtraMask)) | 0;
      fixedBits = (fixedBits + Math.imul(count, fixed[symbol])) | 0;
    }
    counts[Alphabet.EndOfBlock] = 1;

    const isHopeless =
      to.tokenCount - from.tokenCount < Short.Tokens &&
      blockBits(logs, from, to) - Short.ErrorBits >= fixedBits;
    const dynamicBits = allowDynamic && !isHopeless ? buildCodes() : IMPOSSIBLE;

    let type = BlockType.Stored;
    // A held block may start with bytes that have left the window.
    let bits = from.position < 0 ? IMPOSSIBLE : storedBits(to.position - from.position);
    if (commonBits + fixedBits < bits) {
      type = BlockType.Fixed;
      bits = commonBits + fixedBits;
    }
    if (dynamicBits < bits - commonBits) {
      type = BlockType.Dynamic;
      bits = commonBits + dynamicBits;
    }
    return { from, to, type, bits, lengths: type === BlockType.Fixed ? fixed : dynamic, header };
  };
}
