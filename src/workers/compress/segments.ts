// Where the input is cut for compressing. Only the input and the options decide that, so the output
// depends neither on chunking nor on the number of workers.

import { Bgzf } from '../../formats/bgzf.js';

/** The length of every part but the last. Where the two differ, the content chooses between them. */
export interface Cutting {
  readonly minLength: number;
  readonly maxLength: number;
}

const KIB = 1024;
const BLOCKS_PER_SEGMENT = 16;

/** How the input is cut into segments, each of which is one job. */
export function segmentCutting(bgzf: boolean, rsyncable: boolean): Cutting {
  // An edit spoils the whole segment that it is in, and each cut costs a block's header. With less
  // choice than this, the cuts after an edit would take long to meet the old ones again.
  if (rsyncable) return { minLength: 128 * KIB, maxLength: 384 * KIB };
  // Large enough that priming and joining cost 0.01% in size.
  const length = bgzf ? BLOCKS_PER_SEGMENT * Bgzf.BlockData : 1024 * KIB;
  return { minLength: length, maxLength: length };
}

/** How a segment is cut into BGZF blocks. */
export function blockCutting(rsyncable: boolean): Cutting {
  return { minLength: rsyncable ? 48 * KIB : Bgzf.BlockData, maxLength: Bgzf.BlockData };
}

/** The length of the first part of `bytes`, which hold more than `maxLength` or else all that is left. */
export function firstCut(bytes: Uint8Array, { minLength, maxLength }: Cutting): number {
  if (bytes.length <= maxLength) return bytes.length;
  return chooseCut(bytes.subarray(0, maxLength), minLength);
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
