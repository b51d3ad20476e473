// Node's options, checked in Node's order and with its errors.

import { kMaxLength } from 'buffer';
import type { TransformOptions } from 'stream';
import { asBytes } from '../../support/bytes.js';
import type { Format } from '../../support/types.js';
import {
  Z_BLOCK,
  Z_DEFAULT_CHUNK,
  Z_DEFAULT_LEVEL,
  Z_DEFAULT_MEMLEVEL,
  Z_DEFAULT_STRATEGY,
  Z_DEFAULT_WINDOWBITS,
  Z_FINISH,
  Z_FIXED,
  Z_MAX_CHUNK,
  Z_MAX_LEVEL,
  Z_MAX_MEMLEVEL,
  Z_MAX_WINDOWBITS,
  Z_MIN_CHUNK,
  Z_MIN_LEVEL,
  Z_MIN_MEMLEVEL,
  Z_MIN_WINDOWBITS,
  Z_NO_FLUSH,
} from './constants.js';
import { ANY_BYTES, outOfRange, wrongType } from './errors.js';

/** The options of `node:zlib`. A stream also takes those of any `Transform`. */
export interface ZlibOptions extends Omit<TransformOptions, 'flush'> {
  /** The flush after each write. Default: `Z_NO_FLUSH`. */
  flush?: number | undefined;
  /** The flush at the end. Default: `Z_FINISH`. With `Z_SYNC_FLUSH`, cut input is no error. */
  finishFlush?: number | undefined;
  /** The most output in one chunk. Default: 16 KiB. */
  chunkSize?: number | undefined;
  /** 8 to 15. Default: 15. */
  windowBits?: number | undefined;
  /** 0 to 9. Default: -1, which means 6. */
  level?: number | undefined;
  /** 1 to 9. Default: 8. */
  memLevel?: number | undefined;
  /** One of the `Z_…` strategies. */
  strategy?: number | undefined;
  /** Data that matches may copy from. gzip ignores it. */
  dictionary?: ArrayBufferView | ArrayBufferLike | undefined;
  /** Makes a one-call function give `{ buffer, engine }`. */
  info?: boolean | undefined;
  /** The most output that a one-call function may give. Default: the largest `Buffer`. */
  maxOutputLength?: number | undefined;
}

/** `ZlibOptions`, checked and with defaults filled in. */
export interface Settings {
  readonly windowBits: number;
  readonly level: number;
  readonly memLevel: number;
  readonly strategy: number;
  /** Never empty. */
  readonly dictionary: Uint8Array | undefined;
  readonly chunkSize: number;
  readonly flush: number;
  readonly finishFlush: number;
  readonly maxOutputLength: number;
}

/** What a stream does. */
export interface Purpose {
  readonly compresses: boolean;
  /** `'auto'` reads zlib or gzip. */
  readonly format: Format | 'auto';
}

/** Read once, as Node does. */
const MAX_BUFFER_LENGTH = kMaxLength;

export function settingsOf(purpose: Purpose, given?: ZlibOptions | null): Settings {
  const options = given || {};
  const check = (name: keyof Settings, min: number, max: number): number | undefined =>
    checkNumber(`options.${name}`, options[name], min, max);
  return {
    windowBits: checkWindowBits(purpose, options.windowBits) ?? Z_DEFAULT_WINDOWBITS,
    level: checkLevel('options.level', options.level) ?? Z_DEFAULT_LEVEL,
    memLevel: check('memLevel', Z_MIN_MEMLEVEL, Z_MAX_MEMLEVEL) ?? Z_DEFAULT_MEMLEVEL,
    strategy: checkStrategy('options.strategy', options.strategy) ?? Z_DEFAULT_STRATEGY,
    dictionary: checkDictionary(options.dictionary),
    chunkSize: check('chunkSize', Z_MIN_CHUNK, Z_MAX_CHUNK) ?? Z_DEFAULT_CHUNK,
    flush: check('flush', Z_NO_FLUSH, Z_BLOCK) ?? Z_NO_FLUSH,
    finishFlush: check('finishFlush', Z_NO_FLUSH, Z_BLOCK) ?? Z_FINISH,
    maxOutputLength: check('maxOutputLength', 1, MAX_BUFFER_LENGTH) ?? MAX_BUFFER_LENGTH,
  };
}

export function checkLevel(name: string, value: unknown): number | undefined {
  return checkNumber(name, value, Z_MIN_LEVEL, Z_MAX_LEVEL);
}

export function checkStrategy(name: string, value: unknown): number | undefined {
  return checkNumber(name, value, Z_DEFAULT_STRATEGY, Z_FIXED);
}

function checkWindowBits({ compresses, format }: Purpose, value: unknown): number | undefined {
  // Where there is a header to read, 0 leaves the window to that.
  if (!compresses && format !== 'raw' && (value === 0 || value === null)) return undefined;
  const min = compresses && format === 'gzip' ? Z_MIN_WINDOWBITS + 1 : Z_MIN_WINDOWBITS;
  return checkNumber('options.windowBits', value, min, Z_MAX_WINDOWBITS);
}

function checkDictionary(value: unknown): Uint8Array | undefined {
  if (value === undefined) return undefined;
  const bytes = asBytes(value);
  if (bytes) return bytes.length ? bytes : undefined;
  throw wrongType('options.dictionary', ANY_BYTES, value);
}

/** Nothing if the value is missing or NaN. A fraction is dropped. */
function checkNumber(name: string, value: unknown, min: number, max: number): number | undefined {
  if (value === undefined || Number.isNaN(value)) return undefined;
  if (typeof value !== 'number') throw wrongType(name, 'of type number', value);
  if (!Number.isFinite(value)) throw outOfRange(name, 'a finite number', value);
  if (value >= min && value <= max) return Math.trunc(value);
  throw outOfRange(name, max === Infinity ? `>= ${min}` : `>= ${min} and <= ${max}`, value);
}
