// The decompressing functions.

import { option } from '../arguments.js';
import { compressedBytes, EMPTY, viewBytes } from '../bytes.js';
import { Limit, withPartial } from '../codec/coder.js';
import { Gatherer } from '../codec/gatherer.js';
import type { OutputOption } from '../codec/options.js';
import { Deflate } from '../constants.js';
import type { ZflateError } from '../errors.js';
import { readLittleEndian } from '../formats/framing.js';
import type { AsyncSource } from '../streams/sources.js';
import type { Bytes, Format, Input } from '../types.js';
import { type Backlog, SourceBacklog, WholeBacklog } from './backlog.js';
import { type BlobInput, isBlob } from './blob.js';
import { chunksOf } from './chunks.js';
import { Decompression, type WorkerDecompressOptions } from './decompression.js';
import { BgzfGuide, LENGTH_FIELD_SIZE } from './guides.js';
import type { Platform } from './runner.js';

/** At best, two bits spell the longest match. */
const MAX_EXPANSION = 4 * Deflate.MaxMatch;

/** A stream from a source, for a caller that can use views. */
export function openDecompression(
  platform: Platform,
  format: Format | 'auto',
  source: AsyncSource,
  options?: WorkerDecompressOptions,
): Decompression {
  return new Decompression(platform, format, () => openSource(source), options);
}

export function decompressToChunks(
  platform: Platform,
  format: Format | 'auto',
  source: AsyncSource,
  options?: WorkerDecompressOptions,
): AsyncGenerator<Bytes, void, void> {
  return chunksOf(() => {
    const decompression = openDecompression(platform, format, source, options);
    return {
      outputs: decompression.pieces(),
      copy: (piece) => piece.slice(),
      stop: () => decompression.close(),
    };
  });
}

export async function decompressWhole(
  platform: Platform,
  format: Format | 'auto',
  input: Input | BlobInput,
  options?: WorkerDecompressOptions & OutputOption,
): Promise<Bytes> {
  const output = option(options, 'output', viewBytes);
  // Bytes are copied, so the caller may use theirs again at once, even as `output`.
  let bytes: Uint8Array = isBlob(input) ? EMPTY : compressedBytes('input', input).slice();
  async function* readBlob(blob: BlobInput): AsyncGenerator<Uint8Array> {
    yield (bytes = new Uint8Array(await blob.arrayBuffer()));
  }
  const openInput = (): Backlog =>
    isBlob(input) ? openSource(readBlob(input)) : new WholeBacklog(bytes);
  const limits = { fallback: Limit.Default, room: output?.length };
  const decompression = new Decompression(platform, format, openInput, options, limits);
  const { index, maxOutputLength = Limit.Default } = options ?? {};

  const gatherer = new Gatherer();
  let length = 0;
  const result = (): Bytes => (output?.subarray(0, length) as Bytes) ?? gatherer.finish();
  try {
    for await (const piece of decompression.pieces()) {
      if (!output && !length) {
        const stated = index?.size ?? statedSize(decompression.format!, bytes);
        reserve(gatherer, stated, Math.min(maxOutputLength, MAX_EXPANSION * bytes.length));
      }
      if (output) output.set(piece, length);
      else gatherer.add(piece);
      length += piece.length;
    }
  } catch (error) {
    throw error === decompression.failedWith ? withPartial(error as ZflateError, result()) : error;
  } finally {
    decompression.close();
  }
  return result();
}

function openSource(source: AsyncSource): Backlog {
  return new SourceBacklog(source, (chunk) => compressedBytes('chunk', chunk));
}

/** The length of the data, by the stream's own word, or 0 if it gives none. */
function statedSize(format: Format, bytes: Uint8Array): number {
  if (format !== 'gzip') return 0;
  const guide = new BgzfGuide(new WholeBacklog(bytes));
  let size = 0;
  for (let leg; typeof (leg = guide.next()) === 'object';) size = leg.to.totalOut;
  if (guide.position === bytes.length) return size;
  return size + readLittleEndian(bytes, bytes.length - LENGTH_FIELD_SIZE);
}

/** One array of the right size saves a copy, and half the memory. A wrong size costs only time. */
function reserve(gatherer: Gatherer, size: number, mostPossible: number): void {
  try {
    if (size <= mostPossible) gatherer.reserve(size);
  } catch {
    // The true size may be one that there is memory for.
  }
}
