// The file that `--index` names.

import { readFileSync } from 'node:fs';
import type { StreamDecoder } from '../decode/stream-decoder.js';
import { errorCode } from '../node/descriptor.js';
import { IndexBuilder } from '../seek/index-builder.js';
import { parseIndex, type SeekIndex, serializeIndex } from '../seek/seek-index.js';
import type { Attributes } from './attributes.js';
import { explain, problemOf } from './explain.js';
import { type BytePath, displayName, pathBytes } from './names.js';
import { StagedFile } from './staged-file.js';

const READ_AND_WRITE = 0o666n;

/** An index that is there to use, or else one that is to be written. Call `close` in every case. */
export class IndexFile {
  readonly existing: SeekIndex | undefined;
  private readonly staged: StagedFile | undefined;
  private builder: IndexBuilder | undefined;

  /** Throws now, before any work is done, if the file can be neither read nor made. */
  constructor(readonly path: BytePath) {
    let bytes: Uint8Array | undefined;
    try {
      bytes = readIfThere(path);
      if (!bytes) this.staged = new StagedFile(path);
    } catch (error) {
      throw this.failure(explain(error), error);
    }
    try {
      this.existing = bytes && parseIndex(bytes);
    } catch (error) {
      const advice = 'To have an index written, name a file that does not exist.';
      throw this.failure(`${problemOf(error as Error)}. ${advice}`, error);
    }
  }

  /** What to step in place of `decoder`, so that the missing index is built on the way. */
  watch(decoder: StreamDecoder): Pick<StreamDecoder, 'step'> {
    return (this.builder = new IndexBuilder(decoder));
  }

  /** Writes the index that was built, if one was. It holds samples, so it is as private as the data. */
  async save(compressedSize: number, source: Attributes | undefined): Promise<void> {
    if (!this.staged || !this.builder) return;
    const attributes = source && { ...source, mode: source.mode & READ_AND_WRITE };
    try {
      await this.staged.write(serializeIndex(this.builder.finish(compressedSize)));
      await this.staged.commit(this.path, attributes, false);
    } catch (error) {
      throw this.failure(explain(error), error);
    }
  }

  close(): void {
    this.staged?.discard();
  }

  private failure(problem: string, cause: unknown): Error {
    return new Error(`its index ${displayName(this.path)}: ${problem}`, { cause });
  }
}

function readIfThere(path: BytePath): Uint8Array | undefined {
  try {
    return readFileSync(pathBytes(path));
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}
