// CRC-32 as gzip uses it (RFC 1952, 8).

import { Cold, lacksJit } from '../support/engine.js';
import type { Input } from '../support/types.js';
import { type Checksum, checksumOf } from './checksum.js';
import { type CrcFolder, createCrcFolder, Fold } from './crc32-fold.js';
import { createBytewise, createStepwise } from './crc32-table.js';

const enum Length {
  /** Below this, folding saves less than it costs to set up. */
  WorthFolding = 4096,
}

// It is assigned once all its memory exists, and no call relies on what an earlier one left there.
let update: Checksum | undefined;

export const updateCrc32: Checksum = (previous, view, start, end) =>
  (update ??= createUpdate())(previous, view, start, end);

/** The CRC-32 of `data`, unsigned. Pass an earlier result as `previous` to continue it. */
export function crc32(data: Input, previous = 0): number {
  return checksumOf(updateCrc32, data, previous);
}

function createUpdate(): Checksum {
  let byTable = createBytewise();
  let fold: CrcFolder | undefined;
  // The smallest loop and table are the soonest ready, and without a JIT they stay the quickest.
  let coldBytes = lacksJit() ? 0 : Cold.Checksum;
  return (previous, view, start, end) => {
    const length = end - start;
    if (coldBytes > 0 && (coldBytes -= length) <= 0) byTable = createStepwise();
    if (length < Length.WorthFolding) return ~byTable(~previous, view, start, end) >>> 0;
    const folded = length - (length % Fold.Step);
    const remainder = (fold ??= createCrcFolder())(~previous, view, start, folded);
    const register = byTable(0, remainder, Fold.RemainderStart, Fold.RemainderEnd);
    return ~byTable(register, view, start + folded, end) >>> 0;
  };
}
