// The DEFLATE encoder (RFC 1951). Append input to a deflater; when it is full, or a flush is due,
// `compressSegment` gives the bytes for it.
//
// A segment is compressed in one go, so all deflaters share the writer, the tokens and the matcher.

import type { Tuning } from '../lz77/levels.js';
import type { ChainedWindow } from '../lz77/matcher-turns.js';
import { ParserKind } from '../lz77/parser.js';
import { Token } from '../lz77/tokens.js';
import { advance, append, Segment } from '../lz77/window.js';
import { cursorOver, EMPTY } from '../support/bytes.js';
import { BlockType, FlushMode, Stored } from '../support/constants.js';
import { storedBits } from './block-plan.js';
import { writeBlock, writeEmptyBlock, writeStored } from './block-writer.js';
import { HeldBlock } from './held-block.js';
import { parseSegment } from './parse-segment.js';
import { deflateWorkspace, type DeflateWorkspace } from './workspace.js';

export interface Deflater extends ChainedWindow {
  readonly held: HeldBlock;
  /** The incomplete last byte of output, and how many of its bits are written. */
  heldByte: number;
  heldCount: number;
}

/** This many hashes, or bytes in a segment, do for any window. */
const AMPLE_BITS = 14;

/**
 * Starts a stream, whose matches may reach back into `dictionary`. It takes over the memory of
 * `previous`, or else of the deflater that was last released, if that is of the right size. With
 * `sameDictionary`, `previous` had this dictionary too.
 */
export function createDeflater(
  windowBits: number,
  memLevel: number,
  dictionary: Uint8Array,
  previous?: Deflater,
  sameDictionary = false,
): Deflater {
  const windowSize = 1 << windowBits;
  const { hashBits, segmentBits } = dimensionsFor(windowBits, memLevel);
  const capacity = windowSize + Math.max(1 << segmentBits, Stored.MinLength) + Segment.LookAhead;
  const spare = previous ?? takeReleased();
  const fits =
    spare?.windowBytes.length === capacity &&
    spare.windowSize === windowSize &&
    spare.heads.length === 1 << hashBits;
  const deflater = fits ? spare : allocateDeflater(capacity, windowSize, hashBits);
  const history = dictionary.subarray(-windowSize);
  deflater.windowBytes.set(history);
  deflater.segmentStart = deflater.segmentEnd = history.length;
  deflater.parser = ParserKind.None;
  deflater.repeatsDictionary = sameDictionary && history.length > 0;
  if (!sameDictionary) deflater.dictionaryChains = undefined;
  deflater.held.clear();
  deflater.heldCount = 0;
  return deflater;
}

/**
 * `memLevel` sets the number of hashes and the length of a segment, within what suits the window: too
 * few hashes would hide most of it, and blocks must stay long enough to pay for their headers.
 */
function dimensionsFor(
  windowBits: number,
  memLevel: number,
): { hashBits: number; segmentBits: number } {
  const leastBits = Math.min(windowBits + 2, AMPLE_BITS);
  const mostSegmentBits = Math.max(windowBits + 2, AMPLE_BITS);
  return {
    hashBits: Math.min(Math.max(memLevel + 7, leastBits), windowBits + 3),
    segmentBits: Math.min(Math.max(memLevel + 9, leastBits), mostSegmentBits, Segment.MaxBits),
  };
}

function allocateDeflater(capacity: number, windowSize: number, hashBits: number): Deflater {
  const windowBytes = new Uint8Array(capacity);
  return {
    windowBytes,
    windowView: new DataView(windowBytes.buffer),
    windowSize,
    heads: new Int32Array(1 << hashBits),
    segmentStart: 0,
    segmentEnd: 0,
    base: 0,
    held: new HeldBlock(Math.min(Token.MaxHeld, capacity >> 2)),
    parser: ParserKind.None,
    savedLinks: undefined,
    repeatsDictionary: false,
    dictionaryChains: undefined,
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
  const { segmentStart: start, segmentEnd: end, heldCount } = deflater;
  const last = flush === FlushMode.Finish;
  const workspace = deflateWorkspace();
  const { writer } = workspace;
  writer.position = 0;
  writer.write(deflater.heldByte, heldCount);

  const hasInput = start < end || deflater.held.length > 0;
  if (hasInput) advance(deflater, writeSegment(workspace, deflater, tuning, flush));

  if (flush === FlushMode.Partial || (last && !hasInput)) {
    writeEmptyBlock(writer, last);
  }
  if (last) writer.writeAligned(trailer);
  else if (flush >= FlushMode.Sync) writeStored(writer, EMPTY, false);
  deflater.repeatsDictionary = false;
  if (flush === FlushMode.Full) deflater.segmentStart = deflater.segmentEnd = 0;
  if (flush >= FlushMode.Full) deflater.parser = ParserKind.None;
  deflater.heldByte = writer.bytes[writer.position >> 3];
  deflater.heldCount = writer.position & 7;
  return writer.bytes.subarray(0, writer.position >> 3);
}

/** Writes the held block and the segment, less what is to wait for more. Returns the position reached. */
function writeSegment(
  workspace: DeflateWorkspace,
  deflater: Deflater,
  tuning: Tuning,
  flush: FlushMode,
): number {
  const { writer, tokens, planBlock } = workspace;
  const { windowBytes, held, segmentStart: start, segmentEnd: end } = deflater;
  const { allowDynamic } = tuning;
  const last = flush === FlushMode.Finish;
  const moreFollows = flush === FlushMode.None;
  if (tuning.parser === ParserKind.None) {
    deflater.parser = ParserKind.None;
    writeStored(writer, windowBytes.subarray(start, end), last);
    return end;
  }

  workspace.turns.enter(deflater, tuning.parser);
  const stop = moreFollows ? end - Segment.LookAhead : end;
  const blocks = parseSegment(workspace, { held, start, stop }, tuning);
  const [from, to] = blocks.pop()!;
  const firstBit = writer.position;
  for (const block of blocks)
    writeBlock(workspace, planBlock(...block, allowDynamic), windowBytes, false);
  const plan = planBlock(from, to, allowDynamic);

  // Splitting goes by estimates. Undoing a loss here is what makes `compressBound` hold.
  if (writer.position - firstBit + plan.bits > held.bits + storedBits(to.position - start)) {
    writer.position = firstBit;
    if (held.length) {
      const [heldFrom, heldTo] = held.restore(tokens, start);
      writeBlock(workspace, planBlock(heldFrom, heldTo, allowDynamic), windowBytes, false);
    }
    held.clear();
    writeStored(writer, windowBytes.subarray(start, to.position), last);
  } else if (
    moreFollows &&
    plan.type !== BlockType.Stored &&
    to.tokenCount - from.tokenCount <= held.maxTokens
  ) {
    held.hold(tokens, from, to, plan.bits);
  } else {
    held.clear();
    writeBlock(workspace, plan, windowBytes, last);
  }
  return to.position;
}

/** Makes `latest` the latest history, without encoding it. No input may be waiting. */
export function addHistory(deflater: Deflater, latest: Uint8Array): void {
  deflater.repeatsDictionary = false;
  const input = cursorOver(latest.subarray(-deflater.windowSize));
  while (input.consumed < input.content.length) {
    append(deflater, input);
    advance(deflater, deflater.segmentEnd);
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
  const saved = deflater.savedLinks;
  const windowBytes = deflater.windowBytes.slice();
  return {
    ...deflater,
    windowBytes,
    windowView: new DataView(windowBytes.buffer),
    held: deflater.held.clone(),
    dictionaryChains: undefined,
    heads: deflater.heads.slice(),
    savedLinks: saved && { ...saved, ring: saved.ring.slice() },
  };
}
