import { checkChoice } from '../arguments.js';
import type { Cursor } from '../bytes.js';
import type { FlushMode } from '../constants.js';
import { detectingUnwrapper } from '../formats/detect.js';
import { gzipUnwrapper } from '../formats/gzip-reader.js';
import { rawUnwrapper } from '../formats/raw.js';
import { zlibUnwrapper } from '../formats/zlib.js';
import { resume } from '../inflate/suspension.js';
import type { Bytes, Format } from '../types.js';
import type { Coder } from './coder.js';
import { Stage } from './decoder.js';
import type { DecompressOptions } from './options.js';
import { WrappedDecoder } from './wrapped-decoder.js';

/** A decoder for any format, which others may interrupt between any two steps. */
export class StreamDecoder extends WrappedDecoder implements Coder {
  readonly detects = this.unwrapper === detectingUnwrapper;
  /** For `Decompressor` to keep its `remainder` in. */
  leftover: Bytes | undefined;

  get done(): boolean {
    return this.stage === Stage.End && !this.failedWith;
  }

  protected override readBody(
    input: Cursor,
    room: number,
    flush: FlushMode,
    limit: number,
  ): Uint8Array {
    resume(this.inflater);
    const piece = super.readBody(input, room, flush, limit);
    if (this.stage === Stage.Trailer && this.unwrapper === rawUnwrapper) this.stage = Stage.End;
    return piece;
  }

  /** Data that was only guessed to be raw, and fails before its first byte, is no format of ours. */
  protected override failData(message: string, lookalike: string): void {
    if (this.unwrapper === rawUnwrapper) message += lookalike;
    if (this.unwrapper !== rawUnwrapper || !this.detects || this.totalOut) super.failData(message);
    else this.fail('HEADER', `not gzip or zlib data, and ${message}`, 0);
  }
}

export function createDecoder(format: Format | 'auto', options?: DecompressOptions): StreamDecoder {
  const unwrappers = {
    raw: rawUnwrapper,
    zlib: zlibUnwrapper,
    gzip: gzipUnwrapper,
    auto: detectingUnwrapper,
  };
  return new StreamDecoder(
    unwrappers[checkChoice('format', format, ['raw', 'zlib', 'gzip', 'auto'])],
    options,
  );
}
