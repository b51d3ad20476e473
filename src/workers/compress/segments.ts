// Where the input is cut for compressing. Only the input and the options decide that, so the output
// depends neither on chunking nor on the number of workers.

import { Bgzf } from '../../formats/bgzf.js';
import type { Backlog } from '../call/backlog.js';

/** How input is cut into pieces, each of which is compressed by itself. */
export interface Cutting {
  /** A piece's length, but for the last. Where the two differ, the content chooses between them. */
  readonly minLength: number;
  readonly maxLength: number;
  /** How many pieces make a job. */
  readonly perSegment: number;
}

/** One job's share of the input. */
export interface Segment {
  readonly start: number;
  readonly end: number;
  /** The lengths of its pieces. */
  readonly lengths: readonly number[];
  readonly last: boolean;
}

const KIB = 1024;

export function cuttingFor(bgzf: boolean, rsyncable: boolean): Cutting {
  if (bgzf) {
    const minLength = rsyncable ? 48 * KIB : Bgzf.BlockData;
    return { minLength, maxLength: Bgzf.BlockData, perSegment: 16 };
  }
  // A change to the input spoils the whole piece that it is in, and each cut costs a block's header.
  if (rsyncable) return { minLength: 128 * KIB, maxLength: 384 * KIB, perSegment: 1 };
  // Large enough that priming and joining cost 0.01% in size.
  return { minLength: 1024 * KIB, maxLength: 1024 * KIB, perSegment: 1 };
}

/** The input that settles a segment: the most it can hold, and a byte to show that it is not the last. */
export function reachOf({ maxLength, perSegment }: Cutting): number {
  return perSegment * maxLength + 1;
}

/** The segment from `start` on, or nothing if too little input has arrived to tell where it ends. */
export function segmentAt(backlog: Backlog, start: number, cutting: Cutting): Segment | undefined {
  if (backlog.end < start + reachOf(cutting) && !backlog.complete) return undefined;
  const { minLength, maxLength, perSegment } = cutting;
  const lengths: number[] = [];
  let end = start;
  let last = false;
  while (lengths.length < perSegment && !last) {
    last = backlog.end - end <= maxLength;
    const length = last
      ? backlog.end - end
      : chooseCut(backlog.view(end, end + maxLength), minLength);
    lengths.push(length);
    end += length;
  }
  return { start, end, lengths, last };
}

/** The rolling hash covers this many bytes: enough that it seldom recurs, even in a monotonous log. */
const HASHED_LENGTH = 1 << 10;
/** Any odd number whose bits are well mixed. */
const MULTIPLIER = 0x9e3779b1;

/**
 * The length from `minLength` up at which a hash of the bytes just before is least. When an edit moves
 * the content, the cut moves with it. A tie goes to the longer, so runs are cut as seldom as can be.
 */
function chooseCut(bytes: Uint8Array, minLength: number): number {
  if (minLength === bytes.length) return minLength;
  let hash = 0;
  // What the oldest byte has been multiplied by, when its time comes to leave the hash.
  let oldestWeight = 1;
  for (let at = minLength - HASHED_LENGTH; at < minLength; at++) {
    hash = Math.imul(hash + bytes[at], MULTIPLIER);
    oldestWeight = Math.imul(oldestWeight, MULTIPLIER);
  }

  let least = hash;
  let cut = minLength;
  for (let at = minLength; at < bytes.length; at++) {
    const change = bytes[at] - Math.imul(bytes[at - HASHED_LENGTH], oldestWeight);
    hash = Math.imul(hash + change, MULTIPLIER);
    if (hash <= least) {
      least = hash;
      cut = at + 1;
    }
  }
  return cut;
}
