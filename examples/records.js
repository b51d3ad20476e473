// Fixed-size records from a zlib file, read into one reused buffer.

import { closeSync, openSync, readSync } from 'node:fs';
import { Decompressor, Reader } from 'zflate';

const RECORD_SIZE = 12;

export function* readRecords(path) {
  const fd = openSync(path, 'r');
  const reader = new Reader(new Decompressor('zlib'), (buffer) => readSync(fd, buffer));
  const record = new Uint8Array(RECORD_SIZE);
  const fields = new DataView(record.buffer);
  try {
    // `read` tells a clean end; after it, `readExactly` insists on the rest of the record.
    for (let length; (length = reader.read(record));) {
      reader.readExactly(record.subarray(length));
      yield { id: fields.getUint32(0, true), value: fields.getFloat64(4, true) };
    }
  } finally {
    closeSync(fd);
  }
}
