import type { GzipHeaderOptions } from '../formats/gzip-writer.js';
import { compressInSegments } from '../workers/compress/functions.js';
import { nodePlatform } from '../workers/platform-node.js';
import type { Settings } from './arguments.js';
import type { Write } from './output.js';
import type { Source } from './source.js';
import { type Summary, wrapperSize } from './summary.js';

/** Workers take this many bytes to earn back their start, except at the slow levels. */
const WORTH_WORKERS = 4 << 20;
const FIRST_SLOW_LEVEL = 10;

export async function compress(
  source: Source,
  write: Write,
  { format, level, cores, bgzf, rsyncable }: Settings,
  header: GzipHeaderOptions | undefined,
): Promise<Summary> {
  const isQuick = level < FIRST_SLOW_LEVEL && (source.size ?? Infinity) < WORTH_WORKERS;
  const options = { level, header, bgzf, rsyncable, workers: cores === 1 || isQuick ? 0 : cores };
  let compressed = 0;
  for await (const parts of compressInSegments(nodePlatform, format, source.chunks(), options)) {
    for (const part of parts) {
      compressed += part.length;
      await write(part);
    }
  }
  return { compressed, uncompressed: source.position, wrapperSize: wrapperSize(format, header) };
}
