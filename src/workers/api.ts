import type { CompressOptions, DecompressOptions, OutputOption } from '../codec/options.js';
import type { AsyncSource } from '../streams/sources.js';
import type { Bytes, Format, Input } from '../types.js';
import { compressToChunks, compressWhole } from './compress.js';
import { decompressWhole } from './decompress.js';
import type { Platform, WorkerOptions } from './runner.js';

export type { Progress } from '../progress.js';
export type { WorkerOptions } from './runner.js';

/** The functions of `zflate/workers`. */
export interface WorkerApi {
  compressAsync(
    format: Format,
    input: Input,
    options?: CompressOptions & WorkerOptions & OutputOption,
  ): Promise<Bytes>;
  compressChunks(
    format: Format,
    source: AsyncSource,
    options?: CompressOptions & WorkerOptions,
  ): AsyncGenerator<Bytes, void, void>;
  decompressAsync(
    format: Format | 'auto',
    input: Input,
    options?: DecompressOptions & WorkerOptions & OutputOption,
  ): Promise<Bytes>;
}

export function workerApi(platform: Platform): WorkerApi {
  return {
    compressAsync: (...args) => compressWhole(platform, ...args),
    compressChunks: (...args) => compressToChunks(platform, ...args),
    decompressAsync: (...args) => decompressWhole(platform, ...args),
  };
}
