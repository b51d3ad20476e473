// CRC-32 as gzip uses it (RFC 1952, 8).

import type { Input } from '../support/types.js';
import { type Checksum, checksumOf } from './checksum.js';
import { createCrcFolder, Fold } from './crc32-fold.js';
import { createCrcByTable } from './crc32-table.js';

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
  const byTable = createCrcByTable();
  const fold = createCrcFolder();
  return (previous, view, start, end) => {
    const length = end - start;
    if (length < Length.WorthFolding) return ~byTable(~previous, view, start, end) >>> 0;
    const folded = length - (length % Fold.Step);
    const remainder = fold(~previous, view, start, folded);
    const register = byTable(0, remainder, 0, Fold.RemainderSize);
    return ~byTable(register, view, start + folded, end) >>> 0;
  };
}
