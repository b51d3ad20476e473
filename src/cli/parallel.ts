import { openDecompression } from '../workers/decompress/functions.js';
import { nodePlatform } from '../workers/platform-node.js';
import type { Decoded, Task } from './decompress.js';

export async function decodeOnWorkers(task: Task): Promise<Decoded> {
  const { source, write, writeRest, settings, indexFile } = task;
  const decompression = openDecompression(nodePlatform, settings.format, source.chunks(), {
    workers: settings.cores,
    index: indexFile?.existing,
    trailing: 'ignore',
  });
  try {
    for await (const piece of decompression.pieces()) await write(piece);
    const { bytesWritten: uncompressed, header, checksum, misled } = decompression;
    for await (const rest of decompression.rest()) await writeRest(rest);
    return { uncompressed, header, checksum, misled };
  } finally {
    decompression.close();
  }
}
