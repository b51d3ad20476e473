import { type PathLike, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import type { RandomAccess } from '../seek/source.js';

/** A file as a source for `zflate/seek`. It is open only during each read, so there is nothing to close. */
export function fileSource(path: PathLike): RandomAccess {
  return {
    size: statSync(path).size,
    async read(offset, length) {
      const file = await open(path);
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
