// Writes blocks (RFC 1951, 3.2.3), each as whichever type is the smallest.

import { writeAligned, writeBits } from '../bits/bit-writer.js';
import { Alphabet, BlockType, Deflate } from '../constants.js';
import { Meaning, meanings, setFixedLengths } from '../huffman/alphabet.js';
import { data } from '../lz77/matcher.js';
import type { Mark } from './block-splitter.js';
import { planHeader, writeHeader } from './dynamic-header.js';
import { setCode, writeCode, writeTokens } from './token-writer.js';

export const enum Stored {
  /** A stored block's header, with its padding, takes at most this many bytes. */
  Overhead = 5,
}

let fixedLengths: Uint8Array;
// Of the block that was last measured: its counts, its own code, and its smallest type.
let blockCounts: Int32Array;
let dynamicLengths: Uint8Array;
let type: BlockType;
let holdsFixedCodes: boolean | undefined;

/** The most bits that storing this many bytes takes, if they are more than none. */
export function storedBits(length: number): number {
  return 8 * (length + Stored.Overhead * Math.ceil(length / Deflate.MaxStored));
}

/** The bits that the block between two marks would take. */
export function measureBlock(from: Mark, to: Mark, allowDynamic: boolean): number {
  const fixed = (fixedLengths ??= setFixedLengths(new Uint8Array(Alphabet.Size)));
  const dynamic = (dynamicLengths ??= new Uint8Array(Alphabet.Size));
  const counts = (blockCounts ??= new Int32Array(Alphabet.Size));
  counts.set(to.counts);
  // Nothing comes before the first block, and a small message has no other.
  if (from.tokenCount) {
    for (let symbol = 0; symbol < Alphabet.Size; symbol++) counts[symbol] -= from.counts[symbol];
  }
  counts[Alphabet.EndOfBlock] = 1;

  let dynamicBits = 3 + planHeader(counts, dynamic);
  let fixedBits = 3;
  for (let symbol = 0; symbol < Alphabet.Size; symbol++) {
    const count = counts[symbol];
    if (!count) continue;
    const extra = meanings[symbol] & Meaning.ExtraMask;
    dynamicBits += count * (dynamic[symbol] + extra);
    if (symbol < Alphabet.FirstPrecode) fixedBits += count * (fixed[symbol] + extra);
  }
  const stored = storedBits(to.position - from.position);
  const bits = Math.min(stored, fixedBits, allowDynamic ? dynamicBits : stored);
  type =
    bits === stored ? BlockType.Stored : bits === fixedBits ? BlockType.Fixed : BlockType.Dynamic;
  return bits;
}

export function writeBlock(from: Mark, to: Mark, allowDynamic: boolean, last: boolean): void {
  measureBlock(from, to, allowDynamic);
  if (type === BlockType.Stored) return writeStored(data, from.position, to.position, last);
  const fixed = type === BlockType.Fixed;
  const code = fixed ? fixedLengths : dynamicLengths;
  writeBits((type << 1) | +last, 3);
  if (!fixed) writeHeader(code);
  if (!fixed || !holdsFixedCodes) {
    setCode(code, 0, Alphabet.Litlens);
    setCode(code, Alphabet.FirstDistance, Alphabet.FirstPrecode);
  }
  holdsFixedCodes = fixed;
  writeTokens(from.tokenCount, to.tokenCount);
  writeCode(Alphabet.EndOfBlock, 0);
}

/** Writes as many stored blocks as the bytes need, and at least one. */
export function writeStored(bytes: Uint8Array, start: number, end: number, last: boolean): void {
  do {
    const length = Math.min(end - start, Deflate.MaxStored);
    writeBits(+(last && start + length === end), 3);
    writeAligned([length, length >> 8, ~length, ~length >> 8]);
    writeAligned(bytes.subarray(start, (start += length)));
  } while (start < end);
}
