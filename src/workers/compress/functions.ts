// What `compressAsync` and `compressChunks` do.

import { isBlob } from '../../streams/blob.js';
import type { AsyncSource } from '../../streams/sources.js';
import { option } from '../../support/arguments.js';
import { concat, viewBytes } from '../../support/bytes.js';
import { ZflateError } from '../../support/errors.js';
import { Gatherer } from '../../support/gatherer.js';
import { chunkBytes, type Intake } from '../../support/intake.js';
import { withPartial } from '../../support/stepper.js';
import { inputBytes } from '../../support/text.js';
import type { Bytes, Format, Input, OutputOption } from '../../support/types.js';
import { Backlog, type BlobInput } from '../call/backlog.js';
import { chunksOf } from '../call/chunks.js';
import type { Platform } from '../call/runner.js';
import { Compression, type WorkerCompressOptions } from './stream.js';

export function compressToChunks(
  platform: Platform,
  format: Format,
  source: AsyncSource,
  options?: WorkerCompressOptions,
): AsyncGenerator<Bytes, void, void> {
  return chunksOf(() => {
    const compression = new Compression(platform, format, () => openSource(source), options);
    return { outputs: compression.parts(), copy: concat, close: () => compression.close() };
  });
}

export async function compressWhole(
  platform: Platform,
  format: Format,
  input: Input | BlobInput,
  options?: WorkerCompressOptions & OutputOption,
): Promise<Bytes> {
  const output = option(options, 'output', viewBytes);
  const openInput = (): Backlog =>
    isBlob(input) ? openSource(input) : Backlog.of(inputBytes('input', input));
  const gatherer = new Gatherer();
  for await (const parts of new Compression(platform, format, openInput, options).parts()) {
    for (const part of parts) gatherer.add(part);
  }
  const data = gatherer.finish();
  if (!output) return data;

  // `output` is written only now, so it may overlap the input. It may also have been detached.
  viewBytes('output', output).set(data.subarray(0, output.length));
  if (data.length <= output.length) return output.subarray(0, data.length) as Bytes;
  const message =
    `The compressed data takes ${data.length} bytes, but output has room for only ${output.length}. ` +
    'Size it with compressBound(length), or leave the option out.';
  throw withPartial(new ZflateError('LIMIT', message, output.length), output as Bytes);
}

function openSource(source: AsyncSource): Backlog {
  const intake: Intake = { heldText: '' };
  return Backlog.from(source, (chunk, isLast) => chunkBytes(intake, chunk, isLast));
}
