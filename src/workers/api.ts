// The four functions of `zflate/workers`, which each entry point makes for its own platform.

import { checkForeignOneShot } from '../diagnosis/foreign-arguments.js';
import type { AsyncSource } from '../streams/sources.js';
import type { Bytes, DecoderFormat, Format, Input, OutputOption } from '../support/types.js';
import type { BlobInput } from './call/backlog.js';
import type { Platform } from './call/runner.js';
import { compressToChunks, compressWhole } from './compress/functions.js';
import type { WorkerCompressOptions } from './compress/stream.js';
import { decompressToChunks, decompressWhole } from './decompress/functions.js';
import type { WorkerDecompressOptions } from './decompress/stream.js';

export type { Progress } from '../support/progress.js';
export type { WorkerOptions } from './call/runner.js';

/** The functions of `zflate/workers`. */
export interface WorkerApi {
  compressAsync(
    format: Format,
    input: Input | BlobInput,
    options?: WorkerCompressOptions & OutputOption,
  ): Promise<Bytes>;
  compressChunks(
    format: Format,
    source: AsyncSource,
    options?: WorkerCompressOptions,
  ): AsyncGenerator<Bytes, void, void>;
  decompressAsync(
    format: DecoderFormat | 'auto',
    input: Input | BlobInput,
    options?: WorkerDecompressOptions & OutputOption,
  ): Promise<Bytes>;
  decompressChunks(
    format: DecoderFormat | 'auto',
    source: AsyncSource,
    options?: WorkerDecompressOptions,
  ): AsyncGenerator<Bytes, void, void>;
}

export function workerApi(platform: Platform): WorkerApi {
  return {
    async compressAsync(format, input, options, callback?: unknown) {
      checkForeignArguments(options, callback);
      return compressWhole(platform, format, input, options);
    },
    compressChunks: (...args) => compressToChunks(platform, ...args),
    async decompressAsync(format, input, options, callback?: unknown) {
      checkForeignArguments(options, callback);
      return decompressWhole(platform, format, input, options);
    },
    decompressChunks: (...args) => decompressToChunks(platform, ...args),
  };
}

function checkForeignArguments(options: OutputOption | undefined, callback: unknown): void {
  if (typeof options === 'function' || typeof callback === 'function') {
    throw new TypeError(
      'This function takes no callback: await the promise that it returns. For callbacks in the ' +
        'style of node:zlib, use zflate/node-zlib.',
    );
  }
  checkForeignOneShot(options, undefined);
}
