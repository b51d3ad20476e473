// Lets `zflate/seek` read a file on disk.

import { type PathLike, realpathSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { isAbsolute } from 'node:path';
import type { RandomAccess } from '../seek/source.js';

/** A file as a source for `zflate/seek`. It is open only during each read, so there is nothing to close. */
export function fileSource(path: PathLike): RandomAccess {
  const { size } = statSync(path);
  // The working directory may change between reads, and so may a Buffer or URL.
  const isFixed = typeof path === 'string' && isAbsolute(path);
  const fixedPath = isFixed ? path : realpathSync.native(path, 'buffer');
  return {
    size,
    async read(offset, length) {
      const file = await open(fixedPath);
      try {
        // Node takes the length as a 32-bit integer.
        const buffer = new Uint8Array(Math.min(length, 2 ** 30));
        const { bytesRead } = await file.read(buffer, 0, buffer.length, offset);
        return buffer.subarray(0, bytesRead);
      } finally {
        await file.close();
      }
    },
  };
}
