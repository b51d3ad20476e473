// The decompressing functions.

import { readLittleEndian } from '../../formats/framing.js';
import { Gzip } from '../../formats/gzip-fields.js';
import { Limit, withPartial } from '../../step/stepper.js';
import type { AsyncSource } from '../../streams/sources.js';
import { option } from '../../support/arguments.js';
import { compressedBytes, viewBytes } from '../../support/bytes.js';
import { Deflate } from '../../support/constants.js';
import type { Bytes, Format, Input, OutputOption } from '../../support/types.js';
import { Assembly } from './result-array.js';
import { type Backlog, SourceBacklog, WholeBacklog } from '../call/backlog.js';
import { type BlobInput, isBlob } from '../call/blob.js';
import { chunksOf } from '../call/chunks.js';
import { Decompression, type WorkerDecompressOptions } from './stream.js';
import { BgzfGuide, LENGTH_FIELD_SIZE } from './spans.js';
import { copyMail } from '../pool/job-buffers.js';
import type { Platform } from '../call/runner.js';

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
      close: () => decompression.close(),
    };
  });
}

export async function decompressWhole(
  platform: Platform,
  format: Format | 'auto',
  input: Input | BlobInput,
  options: WorkerDecompressOptions & OutputOption = {},
): Promise<Bytes> {
  const output = option(options, 'output', viewBytes);
  let assembly = new Assembly(0);
  const expect = (bytes: Uint8Array): void => {
    if (!output) assembly = new Assembly(expectedSize(bytes, options));
  };
  async function* readBlob(blob: BlobInput): AsyncGenerator<Uint8Array> {
    const bytes = new Uint8Array(await blob.arrayBuffer());
    expect(bytes);
    yield bytes;
  }

  const backlog = isBlob(input)
    ? openSource(readBlob(input))
    : new WholeBacklog(compressedBytes('input', input));
  const limits = { fallback: Limit.Default, room: output?.length };
  const decompression = new Decompression(platform, format, () => backlog, options, limits);
  let length = 0;
  const result = (): Bytes => (output ? (output.subarray(0, length) as Bytes) : assembly.finish());
  try {
    if (backlog instanceof WholeBacklog) {
      // The caller may use the input again at once, even as `output`. Workers begin while it is copied.
      decompression.lookAhead();
      expect(backlog.view(0, backlog.end));
      assembly.copyInput(backlog);
    }
    for await (const piece of decompression.pieces()) {
      if (output) copyMail(piece, output, length);
      else assembly.add(piece);
      length += piece.length;
    }
    return result();
  } catch (error) {
    const { failedWith } = decompression;
    throw failedWith && error === failedWith ? withPartial(failedWith, result()) : error;
  } finally {
    decompression.close();
  }
}

function openSource(source: AsyncSource): Backlog {
  return new SourceBacklog(source, (chunk) => compressedBytes('chunk', chunk));
}

/** The length of the data by the sender's word, or 0 if the input or the limit rules that out. */
function expectedSize(bytes: Uint8Array, options: WorkerDecompressOptions): number {
  const { index, maxOutputLength = Limit.Default } = options;
  const stated = index?.size ?? statedSize(bytes);
  return stated <= Math.min(maxOutputLength, MAX_EXPANSION * bytes.length) ? stated : 0;
}

/** What BGZF blocks state, and the last gzip member after them. Only gzip states anything. */
function statedSize(bytes: Uint8Array): number {
  if (bytes[0] !== Gzip.Magic1 || bytes.length < Gzip.HeaderSize) return 0;
  const guide = new BgzfGuide(new WholeBacklog(bytes));
  let size = 0;
  for (let leg; typeof (leg = guide.next()) === 'object';) size = leg.to.totalOut;
  if (guide.position === bytes.length) return size;
  return size + readLittleEndian(bytes, bytes.length - LENGTH_FIELD_SIZE);
}
