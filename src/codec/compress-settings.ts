import { checkChoice, checkInteger, option } from '../arguments.js';
import { Deflate, Level } from '../constants.js';
import type { Wrap, WrapSettings } from '../formats/framing.js';
import { wrapGzip } from '../formats/gzip-writer.js';
import { wrapRaw } from '../formats/raw.js';
import { wrapZlib } from '../formats/zlib.js';
import { type Tuning, tuningFor } from '../lz77/levels.js';
import { inputBytes } from '../text.js';
import type { Format, Strategy } from '../types.js';
import { checkWindowBits } from './foreign-arguments.js';
import type { CompressOptions } from './options.js';

/** `CompressOptions`, checked and with defaults filled in. */
export interface CompressSettings extends WrapSettings {
  readonly strategy: Strategy;
  readonly tuning: Tuning;
  readonly memLevel: number;
}

/** In the order of zlib's numbers for them. */
export const STRATEGIES: readonly Strategy[] = ['default', 'filtered', 'huffman', 'rle', 'fixed'];
export const FORMATS: readonly Format[] = ['raw', 'zlib', 'gzip'];

export function compressSettings(options?: CompressOptions): CompressSettings {
  const given = option(options, 'level', checkInteger, -1, Level.Max) ?? -1;
  const level = given < 0 ? Level.Default : given;
  const strategy = option(options, 'strategy', checkChoice<Strategy>, STRATEGIES) ?? 'default';
  return {
    level,
    strategy,
    tuning: tuningFor(level, strategy),
    windowBits: option(options, 'windowBits', checkWindowBits, 'compress') ?? Deflate.MaxWindowBits,
    memLevel: option(options, 'memLevel', checkInteger, 1, 9) ?? 8,
    dictionary: option(options, 'dictionary', inputBytes),
    header: options?.header,
  };
}

export function wrapFor(format: Format): Wrap {
  return { raw: wrapRaw, zlib: wrapZlib, gzip: wrapGzip }[checkChoice('format', format, FORMATS)];
}
