// The options for compressing, and the settings that they become once checked.

import { checkWindowBits, COMPRESSING } from '../diagnosis/foreign-arguments.js';
import type { Wrap, WrapSettings } from '../formats/framing.js';
import type { GzipHeaderOptions } from '../formats/gzip-header.js';
import { wrapGzip } from '../formats/gzip-writer.js';
import { wrapRaw } from '../formats/raw.js';
import { wrapZlib } from '../formats/zlib.js';
import { type Tuning, tuningFor } from '../lz77/levels.js';
import { checkChoice, checkInteger, option } from '../support/arguments.js';
import { Deflate, Level } from '../support/constants.js';
import { inputBytes } from '../support/text.js';
import type { DecoderFormat, Format, Input, Strategy } from '../support/types.js';

/** Options for compressing. */
export interface CompressOptions {
  /** 0 (stored) to 9, or 10 to 12 for near-optimal parsing. Default: 6, which -1 also means. */
  level?: number | undefined;
  /** What to look for in the data. */
  strategy?: Strategy | undefined;
  /** 8 to 15: matches reach back at most 2^windowBits bytes. Default: 15. */
  windowBits?: number | undefined;
  /** 1 to 9: less saves memory, at some cost in speed and size. Default: 8. */
  memLevel?: number | undefined;
  /** Data that matches may copy from; the decoder needs the same. Not for gzip. */
  dictionary?: Input | undefined;
  /** The gzip header's fields. */
  header?: GzipHeaderOptions | undefined;
}

/** `CompressOptions`, checked and with defaults filled in. */
export interface CompressSettings extends WrapSettings {
  readonly strategy: Strategy;
  readonly tuning: Tuning;
  readonly memLevel: number;
}

/** In the order of zlib's numbers for them. */
export const STRATEGIES: readonly Strategy[] = ['default', 'filtered', 'huffman', 'rle', 'fixed'];
const FORMATS: readonly Format[] = ['raw', 'zlib', 'gzip'];

export function compressSettings(options?: CompressOptions): CompressSettings {
  const given = option(options, 'level', checkInteger, -1, Level.Max) ?? -1;
  const level = given < 0 ? Level.Default : given;
  const strategy = option(options, 'strategy', checkChoice<Strategy>, STRATEGIES) ?? 'default';
  const windowBits =
    option(options, 'windowBits', checkWindowBits, COMPRESSING) ?? Deflate.MaxWindowBits;
  const memLevel = option(options, 'memLevel', checkInteger, 1, 9) ?? 8;
  return {
    level,
    strategy,
    tuning: tuningFor(level, strategy, windowBits, memLevel),
    windowBits,
    memLevel,
    dictionary: option(options, 'dictionary', inputBytes),
    header: options?.header,
  };
}

export function wrapFor(format: DecoderFormat): Wrap {
  if (format === 'deflate64') {
    throw new RangeError(
      "Deflate64 can only be decompressed. Compress with the format 'raw', which is method 8 in a ZIP archive.",
    );
  }
  return { raw: wrapRaw, zlib: wrapZlib, gzip: wrapGzip }[checkChoice('format', format, FORMATS)];
}
