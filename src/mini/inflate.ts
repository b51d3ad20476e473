// Decompresses DEFLATE data (RFC 1951, 3.2), a block at a time.

import { Alphabet, BlockType, Deflate } from '../support/constants.js';
import {
  type CodeLengths,
  DISTANCE_RANGES,
  fixedCodeLengths,
  LITLEN_RANGES,
  Precode,
  PRECODE_ORDER,
  PRECODE_RANGES,
} from './alphabets.js';
import { type ByteBuffer, copyWithMargin, Margin } from './buffer.js';
import { decodeSymbols, DISTANCE_TABLE, LITLEN_TABLE } from './decode-symbols.js';
import { Entry, fillTable, Invalid, Table, valueOf } from './decoding-table.js';
import { fail, offsetOf, peekBits, readBits, type Reader, skipBits, skipToByte } from './reader.js';

/** A fixed block can be as short as ten bits, so the tables are not filled again for each. */
let tablesAreFixed = false;

/** 3.2.3: adds all the blocks of one stream to `output`, which may grow to `limit` bytes. */
export function inflateBlocks(reader: Reader, output: ByteBuffer, limit: number): void {
  const streamStart = output.length;
  for (let isLast = 0; !isLast;) {
    isLast = readBits(reader, 1);
    const type = readBits(reader, 2);
    if (type === BlockType.Stored) {
      copyStoredBlock(reader, output, limit);
    } else {
      prepareTables(reader, type);
      for (let value = 0; value !== Alphabet.EndOfBlock;) {
        value = decodeSymbols(reader, output, streamStart);
        expectValid(reader, value !== Invalid.Value);
        makeRoom(reader, output, output.length, limit);
      }
    }
  }
  skipToByte(reader);
}

/** 3.2.4: a length, its complement, and that many bytes as they are. */
function copyStoredBlock(reader: Reader, output: ByteBuffer, limit: number): void {
  skipToByte(reader);
  const length = readBits(reader, 16);
  expectValid(reader, length + readBits(reader, 16) === Deflate.MaxStored);
  const start = offsetOf(reader);
  const content = reader.bytes.subarray(start, Math.min(start + length, reader.length));
  makeRoom(reader, output, output.length + content.length, limit);
  skipBits(reader, 8 * length);
  output.bytes.set(content, output.length);
  output.length += length;
}

/** Fills the tables with the fixed codes (3.2.6), or with those that the block gives. */
function prepareTables(reader: Reader, type: BlockType): void {
  expectValid(reader, type <= BlockType.Dynamic);
  const isFixed = type === BlockType.Fixed;
  if (isFixed && tablesAreFixed) return;
  tablesAreFixed = false;
  const [litlens, distances] = isFixed ? fixedCodeLengths() : readCodeLengths(reader);
  // A block that needs only one symbol of an alphabet has no complete code for it.
  expectValid(reader, fillTable(LITLEN_TABLE, litlens, LITLEN_RANGES, 1));
  expectValid(reader, fillTable(DISTANCE_TABLE, distances, DISTANCE_RANGES, 1));
  tablesAreFixed = isFixed;
}

/** 3.2.7: the header in which a block gives its own two codes. */
function readCodeLengths(reader: Reader): CodeLengths {
  const litlenCount = readBits(reader, 5) + Alphabet.FirstLength;
  const distanceCount = readBits(reader, 5) + 1;
  const precodeCount = readBits(reader, 4) + 4;
  expectValid(
    reader,
    litlenCount <= Alphabet.ValidLitlens && distanceCount <= Alphabet.ValidDistances,
  );

  const precode = new Uint8Array(Alphabet.Precodes);
  for (let index = 0; index < precodeCount; index++)
    precode[PRECODE_ORDER[index]] = readBits(reader, 3);
  // The litlen table is free until the header ends.
  expectValid(reader, fillTable(LITLEN_TABLE, precode, PRECODE_RANGES, 0));

  // The lengths of both codes are one list, so a run may cross from one to the other.
  const lengths = new Uint8Array(litlenCount + distanceCount);
  let count = 0;
  while (count < lengths.length) {
    const entry = LITLEN_TABLE[peekBits(reader) & Table.RootMask];
    const value = valueOf(entry, readBits(reader, entry & Entry.BitCountMask));
    if (value < Precode.FirstRepeat) {
      lengths[count++] = value;
    } else if (value < Precode.FirstZeros) {
      expectValid(reader, count > 0);
      const start = count;
      count += Precode.MinRun + value - Precode.FirstRepeat;
      lengths.fill(lengths[start - 1], start, count);
    } else {
      // The list starts as zeros. As in zlib, an empty precode reads each bit as one of them.
      count += value === Invalid.Value ? 1 : Precode.MinRun + value - Precode.FirstZeros;
    }
  }
  expectValid(reader, count === lengths.length && lengths[Alphabet.EndOfBlock] > 0);
  return [lengths.subarray(0, litlenCount), lengths.subarray(litlenCount)];
}

/** Lets `output` hold `length` bytes. Growing by a factor keeps the time for copies linear. */
function makeRoom(reader: Reader, output: ByteBuffer, length: number, limit: number): void {
  if (length > limit) fail(reader, 'LIMIT', 'The data is longer than maxOutputLength.');
  if (length > output.bytes.length - Margin.Size) {
    const { bytes, view } = copyWithMargin(output.bytes, Math.min(2 * length, limit));
    output.bytes = bytes;
    output.view = view;
  }
}

function expectValid(reader: Reader, isValid: boolean): void {
  if (!isValid) fail(reader, 'DATA', 'The data is not valid DEFLATE.');
}
