// Compresses to DEFLATE data (RFC 1951, 3.2), a block at a time. Each block is written in whichever
// of the three types is the shortest for it.

import { Alphabet, BlockType, Deflate } from '../support/constants.js';
import {
  type CodeLengths,
  DISTANCE_RANGES,
  distanceSymbol,
  fixedCodeLengths,
  lengthSymbol,
  Litlen,
  LITLEN_RANGES,
} from './alphabets.js';
import type { ByteBuffer } from './buffer.js';
import { chooseCodeLengths } from './code-lengths.js';
import { buildEncodingTable, costOf, writeExtraBits, writeSymbol } from './encoding-table.js';
import { findTokens, Token } from './matcher.js';
import { planHeader } from './write-header.js';
import { padToByte, writeBits, type Writer } from './writer.js';

/** Adds `input` to `writer` as one whole stream. */
export function deflateBlocks(input: ByteBuffer, writer: Writer, level: number): void {
  if (!level) return writeStoredBlocks(writer, input, 0, input.length);
  let start = 0;
  do {
    const [tokens, end] = findTokens(input, start, level);
    const storedCost = 16 + 16 + 8 * (end - start);
    if (!writeCodedBlock(writer, tokens, end === input.length, storedCost)) {
      writeStoredBlocks(writer, input, start, end);
    }
    start = end;
  } while (start < input.length);
  padToByte(writer);
}

/** 3.2.3: whether this is the last block, and its type. */
function beginBlock(writer: Writer, isLast: boolean, type: BlockType): void {
  writeBits(writer, +isLast, 1);
  writeBits(writer, type, 2);
}

/** 3.2.4: a length, its complement, and that many bytes as they are. */
function writeStoredBlocks(writer: Writer, input: ByteBuffer, start: number, end: number): void {
  do {
    const length = Math.min(end - start, Deflate.MaxStored);
    beginBlock(writer, start + length === input.length, BlockType.Stored);
    padToByte(writer);
    writeBits(writer, length, 16);
    writeBits(writer, Deflate.MaxStored - length, 16);
    writer.bytes.set(input.bytes.subarray(start, start + length), writer.length);
    writer.length += length;
    start += length;
  } while (start < end);
}

/** Writes a block in the fixed codes or its own. Returns false if both take over `maxCost` bits. */
function writeCodedBlock(
  writer: Writer,
  tokens: Int32Array,
  isLast: boolean,
  maxCost: number,
): boolean {
  const litlenCounts = new Int32Array(Alphabet.ValidLitlens);
  const distanceCounts = new Int32Array(Alphabet.ValidDistances);
  litlenCounts[Alphabet.EndOfBlock] = 1;
  countSymbols(tokens, litlenCounts, distanceCounts);
  const costWith = ([litlens, distances]: CodeLengths): number =>
    costOf(litlenCounts, litlens, LITLEN_RANGES) +
    costOf(distanceCounts, distances, DISTANCE_RANGES);

  const fixed = fixedCodeLengths();
  const dynamic: CodeLengths = [
    chooseCodeLengths(litlenCounts, Deflate.MaxCodeBits),
    chooseCodeLengths(distanceCounts, Deflate.MaxCodeBits),
  ];
  const [headerCost, writeHeader] = planHeader(dynamic);
  const fixedCost = costWith(fixed);
  const dynamicCost = headerCost + costWith(dynamic);
  if (Math.min(fixedCost, dynamicCost) > maxCost) return false;

  const isDynamic = dynamicCost < fixedCost;
  beginBlock(writer, isLast, isDynamic ? BlockType.Dynamic : BlockType.Fixed);
  if (isDynamic) writeHeader(writer);
  const [litlens, distances] = (isDynamic ? dynamic : fixed).map(buildEncodingTable);
  writeTokens(writer, tokens, litlens, distances);
  writeSymbol(writer, litlens, Alphabet.EndOfBlock);
  return true;
}

function countSymbols(
  tokens: Int32Array,
  litlenCounts: Int32Array,
  distanceCounts: Int32Array,
): void {
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    const length = token >> Token.LengthShift;
    litlenCounts[length ? lengthSymbol(length) : token]++;
    if (length) distanceCounts[distanceSymbol(token & Token.DistanceMask)]++;
  }
}

/** 3.2.5: each literal is a symbol. Each match is two, and each of those has extra bits. */
function writeTokens(
  writer: Writer,
  tokens: Int32Array,
  litlens: Int32Array,
  distances: Int32Array,
): void {
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    const length = token >> Token.LengthShift;
    let symbol = length ? lengthSymbol(length) : token;
    writeSymbol(writer, litlens, symbol);
    if (length) {
      writeExtraBits(writer, LITLEN_RANGES[symbol], Litlen.Match + length);
      const distance = token & Token.DistanceMask;
      symbol = distanceSymbol(distance);
      writeSymbol(writer, distances, symbol);
      writeExtraBits(writer, DISTANCE_RANGES[symbol], distance);
    }
  }
}
