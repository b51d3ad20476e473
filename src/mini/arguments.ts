// Checks what callers pass. Whatever passes here means the same to the core.

import { Level } from '../support/constants.js';
import { encodeText } from '../support/text.js';

/** Options for compressing. */
export interface CompressOptions {
  /** From 0, which stores the data as it is, to 9, which is the smallest and slowest. Default: 6. */
  level?: number | undefined;
}

/** Options for decompressing. */
export interface DecompressOptions {
  /** The most output to allow, in bytes; more is a `LIMIT` error. Default: 1 GiB. */
  maxOutputLength?: number | undefined;
}

const enum Bound {
  MaxLevel = 9,
  DefaultOutputLength = 1 << 30,
}

export function checkBytes(input: unknown): Uint8Array {
  // Unlike `instanceof`, this knows an array from another realm, such as an iframe or Jest.
  if ((input as Uint8Array | undefined)?.[Symbol.toStringTag] !== 'Uint8Array') {
    throw new TypeError('input must be a Uint8Array.');
  }
  return input as Uint8Array;
}

export function checkBytesOrText(input: unknown): Uint8Array {
  return typeof input === 'string' ? encodeText(input) : checkBytes(input);
}

export function levelOf(options: CompressOptions | undefined, callback: unknown): number {
  const { level = Level.Default } = checkOptions(options, callback);
  return checkInteger('level', level, Bound.MaxLevel);
}

export function limitOf(options: DecompressOptions | undefined, callback: unknown): number {
  const { maxOutputLength = Bound.DefaultOutputLength } = checkOptions(options, callback);
  return checkInteger('maxOutputLength', maxOutputLength, Infinity);
}

/** Other libraries' functions of the same names take a callback, which would wait for good. */
function checkOptions(
  options: CompressOptions & DecompressOptions = {},
  callback: unknown,
): CompressOptions & DecompressOptions {
  if (typeof options !== 'object' || typeof callback === 'function') {
    throw new TypeError('options must be an object, with no callback.');
  }
  for (const name in options) {
    if (name !== 'level' && name !== 'maxOutputLength') {
      throw new TypeError(`zflate/mini has no option ${name}: use zflate.`);
    }
  }
  return options;
}

function checkInteger(name: string, value: number, max: number): number {
  if (Math.floor(value) === value && value >= 0 && value <= max) return value;
  const Failure = typeof value === 'number' ? RangeError : TypeError;
  throw new Failure(`${name} must be an integer from 0 to ${max}.`);
}
