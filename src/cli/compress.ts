// Compresses one input.

import type { GzipHeaderOptions } from '../formats/gzip-writer.js';
import type { Format } from '../support/types.js';
import { Compression } from '../workers/compress/stream.js';
import type { Settings } from './arguments.js';
import type { Source, Write } from './source.js';
import { type Summary, wrapperSize } from './summary.js';
import { threadsFor } from './threads.js';

/** The input that repays a worker's start. At the slow levels, a second segment does. */
const WORTH_WORKERS = 12 << 20;
const WORTH_WORKERS_IF_SLOW = 1 << 20;
const FIRST_SLOW_LEVEL = 10;

export async function compress(
  source: Source,
  write: Write,
  { level, cores, bgzf, rsyncable, ...settings }: Settings,
  header: GzipHeaderOptions | undefined,
): Promise<Summary> {
  // The arguments were refused if they asked for Deflate64.
  const format = settings.format as Format;
  const minInput = level < FIRST_SLOW_LEVEL ? WORTH_WORKERS : WORTH_WORKERS_IF_SLOW;
  const { platform, workers } = threadsFor(source, cores, minInput);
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
