// The DEFLATE encoder (RFC 1951). Append input to a deflater; when it is full, or a flush is due,
// `compressSegment` gives the bytes for it.
//
// A segment is compressed in one go, so all deflaters share the writer, the tokens and the matcher.

import {
  bitPosition,
  openWriter,
  seekBits,
  writeAligned,
  writeBits,
  writtenBytes,
} from '../bits/bit-writer.js';
import { cursorOver } from '../bytes.js';
import { BlockType, FlushMode } from '../constants.js';
import { openAlphabet } from '../huffman/alphabet.js';
import { type ChainedWindow, enterMatcher } from '../lz77/hash-chains.js';
import type { Tuning } from '../lz77/levels.js';
import { openMatcher } from '../lz77/matcher.js';
import { ParserKind } from '../lz77/parser.js';
import { openTokens } from '../lz77/tokens.js';
import { advance, append, Segment } from '../lz77/window.js';
import { storedBits, writeBlock, writeStored } from './block-writer.js';
import { openLogarithms } from './entropy.js';
import { planBlocks } from './plan-blocks.js';
import { openTokenWriter } from './token-writer.js';

export interface Deflater extends ChainedWindow {
  /** The incomplete last byte of output, and how many of its bits are written. */
  heldByte: number;
  heldCount: number;
}

/** Starts a stream, whose matches may reach back into `dictionary`, in `spare`'s memory if that fits. */
export function createDeflater(
  windowBits: number,
  memLevel: number,
  dictionary: Uint8Array,
  spare?: Deflater,
): Deflater {
  const windowSize = 1 << windowBits;
  const hashCount = 1 << Math.min(memLevel + 7, windowBits + 1);
  // A small window needs few hashes, but blocks must stay long enough to pay for their headers.
  const segmentBits = Math.min(memLevel + 9, Math.max(windowBits + 2, 14), Segment.MaxBits);
  const capacity = windowSize + (1 << Math.max(segmentBits, Segment.MinBits));
  const deflater: Deflater =
    spare?.windowBytes.length === capacity &&
    spare.windowSize === windowSize &&
    spare.hashCount === hashCount
      ? spare
      : {
          windowBytes: new Uint8Array(capacity),
          windowSize,
          hashCount,
          segmentStart: 0,
          segmentEnd: 0,
          base: 0,
          copied: 0,
          parser: ParserKind.None,
          savedChains: undefined,
          heldByte: 0,
          heldCount: 0,
        };
  const history = dictionary.subarray(-windowSize);
  deflater.windowBytes.set(history);
  deflater.segmentStart = deflater.segmentEnd = history.length;
  deflater.parser = ParserKind.None;
  deflater.heldCount = 0;
  return deflater;
}

/**
 * Writes the waiting input as whole blocks, then what `flush` calls for, and after the last block
 * the `trailer`. Returns the complete bytes, as a view that lasts until this is called again.
 */
export function compressSegment(
  deflater: Deflater,
  tuning: Tuning,
  flush: FlushMode,
  trailer: number[] = [],
): Uint8Array {
  const { windowBytes, segmentStart: start, segmentEnd: end, heldCount } = deflater;
  const last = flush === FlushMode.Finish;
  if (!writtenBytes) {
    openAlphabet();
    // No block is larger than stored, which adds under 1/16 to the smallest piece. The rest of the
    // room covers a flush marker or a trailer.
    openWriter(Segment.Room);
    openMatcher();
    openTokens();
    openTokenWriter();
    openLogarithms();
  }
  seekBits(0);
  writeBits(deflater.heldByte, heldCount);

  if (start < end) {
    if (tuning.parser !== ParserKind.None) {
      enterMatcher(deflater, tuning.parser);
      for (const [from, to] of planBlocks(start, tuning)) {
        writeBlock(from, to, tuning.allowDynamic, last && to.position === end);
      }
    }
    deflater.parser = tuning.parser;
    // Splitting goes by estimates. Undoing a loss here is what makes `compressBound` hold.
    if (tuning.parser === ParserKind.None || bitPosition - heldCount > storedBits(end - start)) {
      seekBits(heldCount);
      writeStored(windowBytes, start, end, last);
    }
    advance(deflater);
  }

  // The shortest block there is: a fixed one that holds only its end, seven zero bits.
  if (flush === FlushMode.Partial || (last && start === end)) {
    writeBits((BlockType.Fixed << 1) | +last, 3 + 7);
  }
  if (last) writeAligned(trailer);
  else if (flush >= FlushMode.Sync) writeStored(windowBytes, 0, 0, false);
  if (flush >= FlushMode.Full) {
    deflater.segmentStart = deflater.segmentEnd = 0;
    deflater.parser = ParserKind.None;
  }
  deflater.heldByte = writtenBytes[bitPosition >> 3];
  deflater.heldCount = bitPosition & 7;
  return writtenBytes.subarray(0, bitPosition >> 3);
}

/** Makes `latest` the latest history, without encoding it. No input may be waiting. */
export function addHistory(deflater: Deflater, latest: Uint8Array): void {
  const input = cursorOver(latest.subarray(-deflater.windowSize));
  while (input.consumed < input.content.length) {
    append(deflater, input);
    advance(deflater);
    deflater.parser = ParserKind.None;
  }
}

/** Adds the low `count` bits of `value`, up to 16, to the output. Returns the bytes that they complete. */
export function primeOutput(deflater: Deflater, value: number, count: number): Uint8Array {
  const bits = (deflater.heldByte & ~(-1 << deflater.heldCount)) | (value << deflater.heldCount);
  const total = deflater.heldCount + count;
  deflater.heldByte = (bits >> (total & ~7)) & 0xff;
  deflater.heldCount = total & 7;
  return Uint8Array.of(bits, bits >> 8).subarray(0, total >> 3);
}
