// Makes zflate change at once to the loops that it keeps for much data.

import { crc32, inflateRaw } from 'zflate';

/** An empty block, and so many bytes after it that they promise much output. */
inflateRaw(new Uint8Array(1 << 20).fill(3, 0, 1), { trailing: 'ignore' });
crc32(new Uint8Array(1 << 20));
