// A file to gzip and back, in constant memory.

import { closeSync, openSync, readSync, writeFileSync } from 'node:fs';
import { Compressor, Decompressor, Reader } from 'zflate';

export const gzipFile = (from, to) => convert(new Compressor('gzip'), from, to);
export const gunzipFile = (from, to) => convert(new Decompressor('gzip'), from, to);

function convert(codec, from, to) {
  const input = openSync(from, 'r');
  let output;
  try {
    output = openSync(to, 'w');
    for (const chunk of new Reader(codec, (buffer) => readSync(input, buffer)))
      writeFileSync(output, chunk);
  } finally {
    closeSync(input);
    if (output !== undefined) closeSync(output);
  }
}
