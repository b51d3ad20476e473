import { checkChoice, checkInteger, checkType } from '../arguments.js';
import { EMPTY } from '../bytes.js';
import { Deflate } from '../constants.js';
import type { Wrapper } from '../formats/framing.js';
import { gzipWrapper } from '../formats/gzip-writer.js';
import { zlibWrapper } from '../formats/zlib.js';
import { DEFAULT_LEVEL, MAX_LEVEL, type Tuning, tuningFor } from '../lz77/levels.js';
import { inputBytes } from '../text.js';
import type { Format, Strategy } from '../types.js';
import type { CompressOptions } from './options.js';

/** `CompressOptions`, checked and with defaults filled in. */
export interface CompressSettings {
  readonly level: number;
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

export function compressSettings(options: CompressOptions = {}): CompressSettings {
  checkType('options', options, 'object');
  const {
    strategy = 'default',
    windowBits = Deflate.MaxWindowBits,
    memLevel = 8,
    dictionary,
  } = options;
  let { level = -1 } = options;
  if (checkInteger('level', level, -1, MAX_LEVEL) < 0) level = DEFAULT_LEVEL;
  return {
    level,
    tuning: tuningFor(level, checkChoice('strategy', strategy, STRATEGIES)),
    windowBits: checkInteger('windowBits', windowBits, 8, Deflate.MaxWindowBits),
    memLevel: checkInteger('memLevel', memLevel, 1, 9),
    dictionary: dictionary === undefined ? dictionary : inputBytes('dictionary', dictionary),
    header: options.header,
  };
}

export const wrapRaw: Wrap = (settings) => {
  refuseHeader(settings);
  return { header: EMPTY, checksum: undefined, initialChecksum: 0, trailer: () => [] };
};

export const wrapZlib: Wrap = (settings) => {
  refuseHeader(settings);
  return zlibWrapper(settings.level, settings.windowBits, settings.dictionary);
};

export const wrapGzip: Wrap = (settings) => {
  if (settings.dictionary) throw new TypeError('dictionary is only for raw and zlib');
  return gzipWrapper(settings.level, settings.header);
};

export function wrapFor(format: Format): Wrap {
  return { raw: wrapRaw, zlib: wrapZlib, gzip: wrapGzip }[checkChoice('format', format, FORMATS)];
}

function refuseHeader({ header }: CompressSettings): void {
  if (header) throw new TypeError('header is only for gzip');
}
