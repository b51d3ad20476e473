// Decompresses one input, and deals with whatever follows its compressed data.

import { findGzipHeader } from '../diagnosis/find-stream.js';
import { Bgzf, bgzfBlockSize, bgzfEndMarker } from '../formats/bgzf.js';
import { Gzip } from '../formats/gzip-fields.js';
import { Decompression } from '../workers/decompress/stream.js';
import type { Settings } from './arguments.js';
import type { IndexFile } from './index-file.js';
import type { Source, Write } from './source.js';
import { type Summary, wrapperSize } from './summary.js';
import { threadsFor } from './threads.js';

/** The compressed input that repays a worker's start. With an index, each job needs a history too. */
const enum WorthWorkers {
  Bgzf = 32 << 20,
  Indexed = 64 << 20,
}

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
    await copyRest(source, 0, write);
    return { compressed: backlog.end, uncompressed: 0, wrapperSize: wrapperSize(format, {}) };
  }

  // Making an index takes one decoder that sees all the data.
  const builds = indexFile && !indexFile.existing;
  const minInput = indexFile ? WorthWorkers.Indexed : WorthWorkers.Bgzf;
  const { platform, workers } = threadsFor(source, builds ? 1 : cores, minInput);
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

    const rest = await (passThrough ? copyRest(source, totalIn, write) : skipRest(source, totalIn));
    const fields = { ...header, name: header?.nameBytes, comment: header?.commentBytes };
    const sizes = {
      compressed: backlog.end,
      uncompressed,
      wrapperSize: wrapperSize(format, fields),
    };
    return { ...sizes, header, checksum, misled, ...rest, lacksEndMarker };
  } finally {
    decompression.close();
  }
}

async function copyRest(source: Source, position: number, write: Write): Promise<undefined> {
  for await (const chunk of source.chunksFrom(position)) await write(chunk);
}

/** Reads to the end, and tells what was there. It may be a damaged member, with sound ones after it. */
async function skipRest(
  source: Source,
  position: number,
): Promise<Pick<Summary, 'junk' | 'nextMember'>> {
  let junk = false;
  let nextMember: number | undefined;
  let at = position;
  for await (const chunk of source.chunksFrom(position)) {
    junk ||= chunk.some((byte) => byte !== 0);
    const found = nextMember === undefined ? findGzipHeader(chunk, 0) : -1;
    if (found >= 0) nextMember = at + found;
    at += chunk.length;
  }
  return { junk, nextMember };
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
