// What `decompressAsync` and `decompressChunks` do.

import { isBelievable, statedSize } from '../../decode/size-hint.js';
import { isBlob, readBlob, type WholeBlob } from '../../streams/blob.js';
import type { AsyncSource } from '../../streams/sources.js';
import { option } from '../../support/arguments.js';
import { compressedBytes, viewBytes } from '../../support/bytes.js';
import { Gatherer } from '../../support/gatherer.js';
import { Limit, withPartial } from '../../support/stepper.js';
import type { Bytes, DecoderFormat, Input, OutputOption } from '../../support/types.js';
import { Backlog, type BlobInput } from '../call/backlog.js';
import { chunksOf } from '../call/chunks.js';
import type { Platform } from '../call/runner.js';
import { copyBytes } from '../pool/job-buffers.js';
import { Decompression, type Piece, type WorkerDecompressOptions } from './stream.js';

export function decompressToChunks(
  platform: Platform,
  format: DecoderFormat | 'auto',
  source: AsyncSource,
  options?: WorkerDecompressOptions,
): AsyncGenerator<Bytes, void, void> {
  return chunksOf(() => {
    const decompression = new Decompression(platform, format, () => openSource(source), options);
    return {
      outputs: decompression.pieces(),
      copy: ({ data }) => data.slice(),
      close: () => decompression.close(),
    };
  });
}

export async function decompressWhole(
  platform: Platform,
  format: DecoderFormat | 'auto',
  input: Input | BlobInput,
  options: WorkerDecompressOptions & OutputOption = {},
): Promise<Bytes> {
  const output = option(options, 'output', viewBytes);
  const { index, maxOutputLength: limit = Limit.Default } = options;
  /** All the input, once it is at hand. Its end states the size of the result. */
  let file: Uint8Array;
  async function* readWhole(blob: WholeBlob): AsyncGenerator<Uint8Array> {
    yield (file = await readBlob(blob));
  }
  const backlog = isBlob(input)
    ? openSource(readWhole(input))
    : Backlog.of(compressedBytes('input', input));
  const limits = { defaultLimit: Limit.Default, room: output?.length };
  const decompression = new Decompression(platform, format, () => backlog, options, limits);

  const gatherer = new Gatherer();
  let stated = index?.size;
  const gather = (piece: Piece): void => {
    stated ??= decompression.decoder.format === 'gzip' ? statedSize(file) : 0;
    if (stated && isBelievable(stated, piece, file.length, limit)) {
      gatherer.expect(stated);
      stated = 0;
    }
    gatherer.add(piece.data);
  };
  let length = 0;
  const result = (): Bytes => (output ? (output.subarray(0, length) as Bytes) : gatherer.finish());

  try {
    if (backlog.complete) {
      // The caller may use the input again at once, even as `output`. Workers begin while it is copied.
      decompression.lookAhead();
      file = backlog.copyInput();
    }
    for await (const piece of decompression.pieces()) {
      // `output` may have been detached meanwhile.
      if (output) copyBytes(piece.data, viewBytes('output', output), length);
      else gather(piece);
      length = piece.totalOut;
    }
    return result();
  } catch (error) {
    const { failedWith } = decompression.decoder;
    throw failedWith && error === failedWith ? withPartial(failedWith, result()) : error;
  } finally {
    decompression.close();
  }
}

function openSource(source: AsyncSource): Backlog {
  return Backlog.from(source, (chunk) => compressedBytes('chunk', chunk));
}
