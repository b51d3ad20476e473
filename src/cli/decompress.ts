// Decompresses one input, and deals with whatever follows its compressed data.

import { Bgzf, bgzfBlockSize, bgzfEndMarker } from '../formats/bgzf.js';
import { Gzip } from '../formats/gzip-fields.js';
import { Decompression } from '../workers/decompress/stream.js';
import type { Settings } from './arguments.js';
import type { IndexFile } from './index-file.js';
import type { Source, Write } from './source.js';
import { type Summary, wrapperSize } from './summary.js';
import { threadsFor } from './threads.js';

/** The compressed input that repays a worker's start. */
const WORTH_WORKERS = 16 << 20;

/** With `passThrough`, whatever is not gzip is copied as it is, at the start or at the end. */
export async function decompress(
  source: Source,
  write: Write,
  settings: Settings,
  passThrough: boolean,
  indexFile?: IndexFile,
): Promise<Summary> {
  const { format, cores } = settings;
  const { backlog } = source;
  if (passThrough && format === 'gzip' && !(await startsGzip(source))) {
    for await (const chunk of source.chunksFrom(0)) await write(chunk);
    return { compressed: backlog.end, uncompressed: 0, wrapperSize: wrapperSize(format, {}) };
  }

  // Making an index takes one decoder that sees all the data.
  const builds = indexFile && !indexFile.existing;
  const { platform, workers } = threadsFor(source, builds ? 1 : cores, WORTH_WORKERS);
  const options = { workers, index: indexFile?.existing, trailing: 'ignore' } as const;
  const decompression = new Decompression(platform, format, () => backlog, options, {
    watch: builds ? (decoder) => indexFile.watch(decoder) : undefined,
  });
  try {
    for await (const { data } of decompression.pieces()) await write(data);
    const { decoder, header, misled } = decompression;
    const { totalIn, totalOut: uncompressed, checksum } = decoder;
    const ending = backlog.view(Math.max(0, totalIn - Bgzf.MaxSize), totalIn);
    const lacksEndMarker = format === 'gzip' && endsInBgzfData(ending);

    let junk = false;
    for await (const rest of source.chunksFrom(totalIn)) {
      if (passThrough) await write(rest);
      else junk ||= rest.some((byte) => byte !== 0);
    }
    const fields = { ...header, name: header?.nameBytes, comment: header?.commentBytes };
    const sizes = {
      compressed: backlog.end,
      uncompressed,
      wrapperSize: wrapperSize(format, fields),
    };
    return { ...sizes, header, checksum, junk, misled, lacksEndMarker };
  } finally {
    decompression.close();
  }
}

async function startsGzip(source: Source): Promise<boolean> {
  const [first, second] = await source.peek(2);
  return first === Gzip.Magic1 && second === Gzip.Magic2;
}

/** Whether the last member of a gzip file is a BGZF block other than the end marker. */
function endsInBgzfData(ending: Uint8Array): boolean {
  const marker = bgzfEndMarker();
  if (marker.every((byte, at) => byte === ending.at(at - marker.length))) return false;
  for (let at = -1; (at = ending.indexOf(Gzip.Magic1, at + 1)) >= 0;) {
    if (bgzfBlockSize(ending.subarray(at)) === ending.length - at) return true;
  }
  return false;
}
