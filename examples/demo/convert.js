// Compresses or decompresses a visitor's file, on workers, and puts any failure in a visitor's words.

import { tryDecompress } from './zflate/index.js';
import { compressAsync, decompressAsync } from './zflate/workers.js';

const DAMAGED = 'This file is damaged. Try to get a new copy of it.';
const EXPLANATIONS = {
  TRUNCATED: 'This file is cut short. Perhaps its download did not finish.',
  HEADER: DAMAGED,
  DATA: DAMAGED,
  CHECKSUM: DAMAGED,
  TRAILING: 'This file has other data after its compressed part, so it may be damaged.',
  DICTIONARY: 'This file can be opened only by the program that made it.',
  LIMIT: 'This file is too large for this page, which stops at 1 GiB.',
};

export function explain(error) {
  if (error instanceof DOMException) return 'That could not be read. Choose a file, not a folder.';
  if (error instanceof RangeError) return 'This file is too large for the memory of this browser.';
  return EXPLANATIONS[error.code] ?? 'Something went wrong on this page. Try reloading it.';
}

/** The format of compressed bytes, or nothing for others. */
function formatOf(bytes) {
  const { format, error } = tryDecompress(bytes, { maxOutputLength: 1000 });
  if (format === 'gzip') return format;
  // Text can start as zlib does, so a zlib header counts only if what follows it decodes.
  return format === 'zlib' && (!error || error.code === 'LIMIT') ? format : undefined;
}

export async function convert(file, level, signal, onShare) {
  const input = new Uint8Array(await file.arrayBuffer());
  const format = formatOf(input);
  const options = { signal, onProgress: ({ bytesRead }) => onShare(bytesRead / input.length || 0) };
  const header = { name: file.name, mtime: Math.max(0, file.lastModified / 1000) };
  const start = performance.now();
  const output = format
    ? await decompressAsync(format, input, options)
    : await compressAsync('gzip', input, { ...options, level, header });
  const milliseconds = performance.now() - start;
  const [packed, plain] = format ? [input, output] : [output, input];
  return {
    verb: format ? 'Decompressed' : 'Compressed',
    name: format
      ? file.name.replace(/\.tgz$/i, '.tar').replace(/\.(gz|zz)$/i, '')
      : `${file.name}.gz`,
    input,
    output,
    plain,
    ratio: plain.length / packed.length,
    milliseconds,
    header: tryDecompress(packed, { maxOutputLength: 0 }).header,
  };
}
