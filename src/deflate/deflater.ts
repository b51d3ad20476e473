// The DEFLATE encoder (RFC 1951). Append input to a deflater; when it is full, or a flush is due,
// `compressSegment` gives the bytes for it.
//
// A segment is compressed in one go, so all deflaters share the writer, the tokens and the matcher.

import { cursorOver, EMPTY } from '../bytes.js';
import { FlushMode } from '../constants.js';
import type { ChainedWindow } from '../lz77/hash-chains.js';
import type { Tuning } from '../lz77/levels.js';
import type { Chains } from '../lz77/matcher.js';
import { ParserKind } from '../lz77/parser.js';
import { advance, append, Segment } from '../lz77/window.js';
import { storedBits } from './block-plan.js';
import { writeBlock, writeEmptyBlock, writeStored } from './block-writer.js';
import { planBlocks } from './plan-blocks.js';
import { deflateWorkspace } from './workspace.js';

export interface Deflater extends ChainedWindow {
  /** The incomplete last byte of output, and how many of its bits are written. */
  heldByte: number;
  heldCount: number;
}

/**
 * Starts a stream, whose matches may reach back into `dictionary`. It takes over the memory of
 * `previous`, or else of the deflater that was last released, if that is of the right size.
 */
export function createDeflater(
  windowBits: number,
  memLevel: number,
  dictionary: Uint8Array,
  previous?: Deflater,
): Deflater {
  const windowSize = 1 << windowBits;
  const hashCount = 1 << Math.min(memLevel + 7, windowBits + 1);
  // A small window needs few hashes, but blocks must stay long enough to pay for their headers.
  const segmentBits = Math.min(memLevel + 9, Math.max(windowBits + 2, 14), Segment.MaxBits);
  const capacity = windowSize + (1 << Math.max(segmentBits, Segment.MinBits));
  const spare = previous ?? takeReleased();
  const fits =
    spare?.windowBytes.length === capacity &&
    spare.windowSize === windowSize &&
    spare.hashCount === hashCount;
  const deflater = fits ? spare : allocateDeflater(capacity, windowSize, hashCount);
  const history = dictionary.subarray(-windowSize);
  deflater.windowBytes.set(history);
  deflater.segmentStart = deflater.segmentEnd = history.length;
  deflater.parser = ParserKind.None;
  deflater.heldCount = 0;
  return deflater;
}

function allocateDeflater(capacity: number, windowSize: number, hashCount: number): Deflater {
  const windowBytes = new Uint8Array(capacity);
  return {
    windowBytes,
    windowView: new DataView(windowBytes.buffer),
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
}

/** Keeps a deflater's memory for the next: allocating it takes longer than compressing a message. */
export function releaseDeflater(deflater: Deflater): void {
  deflateWorkspace().released = deflater;
}

function takeReleased(): Deflater | undefined {
  const workspace = deflateWorkspace();
  const released = workspace.released as Deflater | undefined;
  workspace.released = undefined;
  return released;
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
  const workspace = deflateWorkspace();
  const { writer } = workspace;
  writer.position = 0;
  writer.write(deflater.heldByte, heldCount);

  if (start < end) {
    if (tuning.parser !== ParserKind.None) {
      workspace.turns.enter(deflater, tuning.parser);
      for (const [from, to] of planBlocks(workspace, start, tuning)) {
        const plan = workspace.planBlock(from, to, tuning.allowDynamic);
        writeBlock(workspace, plan, windowBytes, last && to.position === end);
      }
    }
    deflater.parser = tuning.parser;
    // Splitting goes by estimates. Undoing a loss here is what makes `compressBound` hold.
    if (
      tuning.parser === ParserKind.None ||
      writer.position - heldCount > storedBits(end - start)
    ) {
      writer.position = heldCount;
      writeStored(writer, windowBytes.subarray(start, end), last);
    }
    advance(deflater);
  }

  if (flush === FlushMode.Partial || (last && start === end)) {
    writeEmptyBlock(writer, last);
  }
  if (last) writer.writeAligned(trailer);
  else if (flush >= FlushMode.Sync) writeStored(writer, EMPTY, false);
  if (flush === FlushMode.Full) deflater.segmentStart = deflater.segmentEnd = 0;
  if (flush >= FlushMode.Full) deflater.parser = ParserKind.None;
  deflater.heldByte = writer.bytes[writer.position >> 3];
  deflater.heldCount = writer.position & 7;
  return writer.bytes.subarray(0, writer.position >> 3);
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

/** An independent deflater in the same state. */
export function cloneDeflater(deflater: Deflater): Deflater {
  deflateWorkspace().turns.save(deflater);
  const windowBytes = deflater.windowBytes.slice();
  return {
    ...deflater,
    windowBytes,
    windowView: new DataView(windowBytes.buffer),
    savedChains: deflater.savedChains?.map((table) => table.slice()) as Chains | undefined,
  };
}
