import type { BitWriter } from '../bits/bit-writer.js';
import { Alphabet, BlockType, Deflate } from '../constants.js';
import { extraBits, setFixedLengths } from '../huffman/alphabet.js';
import type { Tokens } from '../lz77/tokens.js';
import type { Block } from './block-splitter.js';
import { DynamicHeader } from './dynamic-header.js';
import { createTokenWriter, type TokenWriter } from './token-writer.js';

/** A stored block's header, with its padding, takes at most this many bytes. */
export const STORED_OVERHEAD = 5;

/** The most bytes that storing this many takes. */
export function storedSize(length: number): number {
  return length + STORED_OVERHEAD * Math.max(1, Math.ceil(length / Deflate.MaxStored));
}

/** Writes blocks (RFC 1951, 3.2.3), each as whichever type is the smallest. */
export class BlockWriter {
  readonly #writer: BitWriter;
  readonly #tokenWriter: TokenWriter;
  readonly #header = new DynamicHeader();
  readonly #fixedLengths = new Uint8Array(Alphabet.FirstPrecode);
  #holdsFixedCodes = false;

  constructor(writer: BitWriter, tokens: Tokens) {
    this.#writer = writer;
    this.#tokenWriter = createTokenWriter(writer, tokens);
    setFixedLengths(this.#fixedLengths);
  }

  /** Writes `block`, whose tokens begin at `tokenStart` and stand for `bytes` from `byteStart` on. */
  write(
    block: Block,
    tokenStart: number,
    bytes: Uint8Array,
    byteStart: number,
    allowDynamic: boolean,
    last: boolean,
  ): void {
    const { counts } = block;
    const header = this.#header;
    const fixedLengths = this.#fixedLengths;
    counts[Alphabet.EndOfBlock] = 1;
    let dynamicBits = header.plan(counts);
    let fixedBits = 0;
    let sharedBits = 0;
    for (let symbol = 0; symbol < Alphabet.FirstPrecode; symbol++) {
      const count = counts[symbol];
      dynamicBits += count * header.lengths[symbol];
      fixedBits += count * fixedLengths[symbol];
      if (symbol > Alphabet.EndOfBlock) sharedBits += count * extraBits(symbol);
    }
    const fixed = !allowDynamic || fixedBits <= dynamicBits;
    if (
      8 * storedSize(block.byteEnd - byteStart) <=
      sharedBits + (fixed ? fixedBits : dynamicBits) + 3
    ) {
      this.writeStored(bytes, byteStart, block.byteEnd, last);
      return;
    }

    this.#writeType(fixed ? BlockType.Fixed : BlockType.Dynamic, last);
    if (!fixed) header.write(this.#writer);
    if (!fixed || !this.#holdsFixedCodes) {
      this.#tokenWriter.setCodes(fixed ? fixedLengths : header.lengths);
    }
    this.#holdsFixedCodes = fixed;
    this.#tokenWriter.write(tokenStart, block.tokenEnd);
  }

  /** Writes as many stored blocks as the bytes need, and at least one. */
  writeStored(bytes: Uint8Array, start: number, end: number, last: boolean): void {
    const writer = this.#writer;
    do {
      const length = Math.min(end - start, Deflate.MaxStored);
      this.#writeType(BlockType.Stored, last && start + length === end);
      writer.alignToByte();
      writer.write(length, 16);
      writer.write(length ^ 0xffff, 16);
      if (length) writer.writeBytes(bytes.subarray(start, (start += length)));
    } while (start < end);
  }

  /** The shortest block there is: a fixed one that holds only its end, seven zero bits. */
  writeEmpty(last: boolean): void {
    this.#writeType(BlockType.Fixed, last);
    this.#writer.write(0, 7);
  }

  #writeType(type: BlockType, last: boolean): void {
    this.#writer.write((type << 1) | +last, 3);
  }
}
