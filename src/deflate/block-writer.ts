// Writes blocks (RFC 1951, 3.2.3 to 3.2.7).

import type { BitWriter } from '../bits/bit-writer.js';
import { BlockType, Deflate } from '../support/constants.js';
import type { BlockPlan } from './block-plan.js';
import type { CodeTable } from './code-table.js';
import type { WriteTokens } from './token-writer.js';

/** Where blocks go, and what it takes to write their tokens there. */
export interface BlockOutput {
  readonly writer: BitWriter;
  readonly codes: CodeTable;
  readonly writeTokens: WriteTokens;
}

/**
 * V8 compiles a long loop while it is under way, before the code after it has ever run, and may then
 * give that up at the end of every later call. Short calls are compiled whole.
 */
const enum Batch {
  Tokens = 256,
}

/** `data` has the bytes at the plan's positions, in case they are to be stored. */
export function writeBlock(
  { writer, codes, writeTokens }: BlockOutput,
  { from, to, type, lengths, header }: BlockPlan,
  data: Uint8Array,
  last: boolean,
): void {
  if (type === BlockType.Stored) {
    return writeStored(writer, data.subarray(from.position, to.position), last);
  }
  writeBlockHeader(writer, type, last);
  if (type === BlockType.Dynamic) header.write(writer, codes, lengths);
  codes.setMainCodes(type, lengths);
  // Each match adds at least three more bytes than tokens, so then under one token in six is a match.
  const mostlyLiterals = 2 * (to.position - from.position) < 3 * (to.tokenCount - from.tokenCount);
  for (let start = from.tokenCount; start < to.tokenCount; start += Batch.Tokens) {
    writeTokens(start, Math.min(start + Batch.Tokens, to.tokenCount), mostlyLiterals);
  }
  codes.writeEndOfBlock(writer);
}

/** Writes as many stored blocks as the bytes need, and at least one. */
export function writeStored(writer: BitWriter, bytes: Uint8Array, last: boolean): void {
  let start = 0;
  do {
    const length = Math.min(bytes.length - start, Deflate.MaxStored);
    writeBlockHeader(writer, BlockType.Stored, last && start + length === bytes.length);
    writer.write(0, -writer.position & 7);
    writer.write(length, 16);
    writer.write(~length, 16);
    if (length) writer.writeAligned(bytes.subarray(start, start + length));
    start += length;
  } while (start < bytes.length);
}

/** The shortest block there is: a fixed one that holds only its end, which is seven zero bits. */
export function writeEmptyBlock(writer: BitWriter, last: boolean): void {
  writeBlockHeader(writer, BlockType.Fixed, last);
  writer.write(0, 7);
}

function writeBlockHeader(writer: BitWriter, type: BlockType, last: boolean): void {
  writer.write((type << 1) | (last ? 1 : 0), 3);
}
