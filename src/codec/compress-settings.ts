import { checkChoice, checkInteger, option, refuse } from '../arguments.js';
import { EMPTY } from '../bytes.js';
import { Deflate } from '../constants.js';
import type { Wrapper } from '../formats/framing.js';
import { gzipWrapper } from '../formats/gzip-writer.js';
import { zlibWrapper } from '../formats/zlib.js';
import { Level, type Tuning, tuningFor } from '../lz77/levels.js';
import { inputBytes } from '../text.js';
import type { Format, Strategy } from '../types.js';
import type { CompressOptions } from './options.js';

/** `CompressOptions`, checked and with defaults filled in. */
export interface CompressSettings {
  readonly level: number;
  readonly strategy: Strategy;
  readonly tuning: Tuning;
  readonly windowBits: number;
  readonly memLevel: number;
  readonly dictionary: Uint8Array | undefined;
  readonly header: CompressOptions['header'];
}

/** Makes a format's wrapper, and refuses the settings that it has no place for. */
export type Wrap = (settings: CompressSettings) => Wrapper;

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
    windowBits:
      option(options, 'windowBits', checkInteger, 8, Deflate.MaxWindowBits) ??
      Deflate.MaxWindowBits,
    memLevel: option(options, 'memLevel', checkInteger, 1, 9) ?? 8,
    dictionary: option(options, 'dictionary', inputBytes),
    header: options?.header,
  };
}

export const wrapRaw: Wrap = (settings) => {
  refuseHeader(settings);
  return { header: EMPTY };
};

export const wrapZlib: Wrap = (settings) => {
  refuseHeader(settings);
  return zlibWrapper(settings.level, settings.windowBits, settings.dictionary);
};

export const wrapGzip: Wrap = (settings) => {
  if (settings.dictionary) refuse('dictionary', 'for raw or zlib');
  return gzipWrapper(settings.level, settings.header);
};

export function wrapFor(format: Format): Wrap {
  return { raw: wrapRaw, zlib: wrapZlib, gzip: wrapGzip }[checkChoice('format', format, FORMATS)];
}

function refuseHeader({ header }: CompressSettings): void {
  if (header) refuse('header', 'for gzip');
}
