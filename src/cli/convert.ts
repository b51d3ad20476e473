// Moves one input's bytes through the codec, wherever they come from and go.

import { concat, EMPTY } from '../bytes.js';
import { Stage } from '../codec/decoder.js';
import { Decompressor } from '../codec/decompressor.js';
import type { GzipHeader } from '../formats/framing.js';
import { Gzip } from '../formats/gzip-fields.js';
import { type GzipHeaderOptions, writeGzipHeader } from '../formats/gzip-writer.js';
import { Pump } from '../streams/pump.js';
import type { Format } from '../types.js';
import { compressInSegments } from '../workers/compress.js';
import { nodePlatform } from '../workers/platform-node.js';
import type { Settings } from './arguments.js';

/** Gives the next bytes, which last until the next call. Empty at the end. */
export type Read = () => Promise<Uint8Array>;
export type Write = (bytes: Uint8Array) => void;

export interface Summary {
  compressed: number;
  uncompressed: number;
  /** The bytes of one header and trailer. */
  wrapperSize: number;
  /** When decompressing: the first member's header, and the last one's checksum. */
  header?: GzipHeader | undefined;
  checksum?: number | undefined;
  /** Whether something other than zeros followed the compressed data, and was left out. */
  junk?: boolean;
}

/** Workers take this many bytes to earn back their start. */
const WORTH_WORKERS = 4 << 20;

export async function compress(
  read: Read,
  write: Write,
  { format, level, cores }: Settings,
  header: GzipHeaderOptions,
  size: number | undefined,
): Promise<Summary> {
  const summary = { compressed: 0, uncompressed: 0, wrapperSize: wrapperSize(format, header) };
  async function* source(): AsyncGenerator<Uint8Array> {
    for (let chunk; (chunk = await read()).length; yield chunk) {
      summary.uncompressed += chunk.length;
    }
  }
  const alone = cores === 1 || (level < 10 && size !== undefined && size < WORTH_WORKERS);
  const options = {
    level,
    workers: alone ? 0 : cores,
    header: format === 'gzip' ? header : undefined,
  };
  for await (const parts of compressInSegments(nodePlatform, format, source(), options)) {
    for (const part of parts) {
      write(part);
      summary.compressed += part.length;
    }
  }
  return summary;
}

/** With `passThrough`, whatever is not gzip is copied as it is, at the start or at the end. */
export async function decompress(
  read: Read,
  write: Write,
  { format }: Settings,
  passThrough: boolean,
): Promise<Summary> {
  const decompressor = new Decompressor(format, { trailing: 'ignore' });
  const pump = new Pump(decompressor);
  let chunk = await read();
  if (chunk.length === 1) chunk = concat([chunk.slice(), await read()]);
  let compressed = chunk.length;

  if (!passThrough || format !== 'gzip' || (chunk[0] === Gzip.Magic1 && chunk[1] === Gzip.Magic2)) {
    for (;;) {
      pump.feedResult({ done: !chunk.length, value: chunk });
      for (let piece; (piece = pump.nextPiece(Infinity)).length;) write(piece);
      if (decompressor.coder.stage === Stage.End) break;
      compressed += (chunk = await read()).length;
    }
    // A first magic byte that ended the chunk before is part of the rest too.
    const rest = compressed - decompressor.bytesRead;
    chunk =
      rest > chunk.length
        ? concat([Uint8Array.of(Gzip.Magic1), chunk])
        : rest
          ? chunk.subarray(-rest)
          : EMPTY;
  }

  let junk = false;
  do {
    if (passThrough) write(chunk);
    else junk ||= chunk.some((byte) => byte !== 0);
    compressed += (chunk = await read()).length;
  } while (chunk.length);
  const { header, memberChecksum: checksum } = decompressor.coder;
  const fields = { ...header, name: header?.nameBytes, comment: header?.commentBytes };
  const uncompressed = decompressor.bytesWritten;
  return {
    compressed,
    uncompressed,
    wrapperSize: wrapperSize(format, fields),
    header,
    checksum,
    junk,
  };
}

function wrapperSize(format: Format, header: GzipHeaderOptions): number {
  if (format === 'gzip') return writeGzipHeader(0, header).length + Gzip.TrailerSize;
  return format === 'zlib' ? 6 : 0;
}
