// Compresses one input.

import type { GzipHeaderOptions } from '../formats/gzip-writer.js';
import type { Format } from '../support/types.js';
import { Compression } from '../workers/compress/stream.js';
import type { Settings } from './arguments.js';
import type { Source, Write } from './source.js';
import { type Summary, wrapperSize } from './summary.js';
import { threadsFor } from './threads.js';

const MIB = 1 << 20;

/** The input that repays a worker's start: about half a second of work. Storing never does. */
function minInputAt(level: number): number {
  if (level === 0) return Infinity;
  if (level <= 3) return 48 * MIB;
  if (level <= 6) return 20 * MIB;
  return level <= 9 ? 12 * MIB : 2 * MIB;
}

export async function compress(
  source: Source,
  write: Write,
  { level, cores, bgzf, rsyncable, ...settings }: Settings,
  header: GzipHeaderOptions | undefined,
): Promise<Summary> {
  // The arguments were refused if they asked for Deflate64.
  const format = settings.format as Format;
  const { platform, workers } = threadsFor(source, cores, minInputAt(level));
  const options = { level, header, bgzf, rsyncable, workers };
  let compressed = 0;
  for await (const parts of new Compression(
    platform,
    format,
    () => source.backlog,
    options,
  ).parts()) {
    for (const part of parts) {
      compressed += part.length;
      await write(part);
    }
  }
  return { compressed, uncompressed: source.backlog.end, wrapperSize: wrapperSize(format, header) };
}
