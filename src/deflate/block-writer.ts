import type { BitWriter } from '../bits/bit-writer.js';
import { Alphabet, BlockType, Deflate } from '../constants.js';
import { extraBits, setFixedLengths } from '../huffman/alphabet.js';
import type { Tokens } from '../lz77/tokens.js';
import type { Block } from './block-splitter.js';
import { createDynamicHeader } from './dynamic-header.js';
import { createTokenWriter } from './token-writer.js';

/** A stored block's header, with its padding, takes at most this many bytes. */
export const STORED_OVERHEAD = 5;

/** The most bytes that storing this many takes. */
export function storedSize(length: number): number {
  return length + STORED_OVERHEAD * Math.max(1, Math.ceil(length / Deflate.MaxStored));
}

/** Writes blocks (RFC 1951, 3.2.3), each as whichever type is the smallest. */
export interface BlockWriter {
  /** The bits that `block` would take. */
  measure(block: Block, allowDynamic: boolean): number;
  /** Writes `block`, which is a stretch of `bytes` and of the tokens. */
  write(block: Block, bytes: Uint8Array, allowDynamic: boolean, last: boolean): void;
  /** Writes as many stored blocks as the bytes need, and at least one. */
  writeStored(bytes: Uint8Array, start: number, end: number, last: boolean): void;
}

export function createBlockWriter(writer: BitWriter, tokens: Tokens): BlockWriter {
  const tokenWriter = createTokenWriter(writer, tokens);
  const header = createDynamicHeader();
  const fixedLengths = new Uint8Array(Alphabet.FirstPrecode);
  setFixedLengths(fixedLengths);
  const extras = fixedLengths.map((_, symbol) => extraBits(symbol));
  /** The smallest type for the block that was last measured. */
  let type = BlockType.Stored;
  let holdsFixedCodes = false;

  const measure: BlockWriter['measure'] = ({ counts, byteStart, byteEnd }, allowDynamic) => {
    const { lengths } = header;
    counts[Alphabet.EndOfBlock] = 1;
    let dynamicBits = header.plan(counts);
    let fixedBits = 0;
    let sharedBits = 3;
    for (let symbol = 0; symbol < Alphabet.FirstPrecode; symbol++) {
      const count = counts[symbol];
      if (!count) continue;
      dynamicBits += count * lengths[symbol];
      fixedBits += count * fixedLengths[symbol];
      sharedBits += count * extras[symbol];
    }
    counts[Alphabet.EndOfBlock] = 0;
    const fixed = !allowDynamic || fixedBits <= dynamicBits;
    const codedBits = sharedBits + (fixed ? fixedBits : dynamicBits);
    const storedBits = 8 * storedSize(byteEnd - byteStart);
    type = storedBits <= codedBits ? BlockType.Stored : fixed ? BlockType.Fixed : BlockType.Dynamic;
    return Math.min(storedBits, codedBits);
  };

  const writeStored: BlockWriter['writeStored'] = (bytes, start, end, last) => {
    do {
      const length = Math.min(end - start, Deflate.MaxStored);
      writer.write(+(last && start + length === end), 3);
      writer.alignToByte();
      writer.write(length, 16);
      writer.write(length ^ 0xffff, 16);
      if (length) writer.writeBytes(bytes.subarray(start, (start += length)));
    } while (start < end);
  };

  return {
    measure,
    writeStored,
    write(block, bytes, allowDynamic, last) {
      measure(block, allowDynamic);
      if (type === BlockType.Stored)
        return writeStored(bytes, block.byteStart, block.byteEnd, last);
      const fixed = type === BlockType.Fixed;
      writer.write((type << 1) | +last, 3);
      if (!fixed) header.write(writer);
      if (!fixed || !holdsFixedCodes) tokenWriter.setCodes(fixed ? fixedLengths : header.lengths);
      holdsFixedCodes = fixed;
      tokenWriter.write(block.tokenStart, block.tokenEnd);
    },
  };
}

/** The shortest block there is: a fixed one that holds only its end, seven zero bits. */
export function writeEmptyBlock(writer: BitWriter, last: boolean): void {
  writer.write((BlockType.Fixed << 1) | +last, 3 + 7);
}
