// pako's options and inputs, read as loosely as pako reads them.

import { typeName } from '../../support/arguments.js';
import { asBytes } from '../../support/bytes.js';
import { encodeText } from '../../support/text.js';
import type { Input } from '../../support/types.js';
import { MAX_WBITS, Z_OK } from '../zlib/constants.js';
import { zError } from '../zlib/messages.js';
import type { GzHeader } from '../zlib/stream.js';

/** Bytes in any form that pako takes. */
export type Data = Input | readonly number[];

/** Compressed bytes in any form that pako takes. */
export type Compressed = Exclude<Data, string>;

/** pako's options for compressing. */
export interface DeflateOptions {
  /** -1 to 9, as in pako, or up to 12. */
  level?: number | undefined;
  /** The size of the chunks that `onData` gets. Default: 16 KiB. */
  chunkSize?: number | undefined;
  /** 8 to 15; negated for raw, plus 16 for gzip. */
  windowBits?: number | undefined;
  memLevel?: number | undefined;
  strategy?: number | undefined;
  /** Write no wrapper. */
  raw?: boolean | undefined;
  /** Write gzip. */
  gzip?: boolean | undefined;
  dictionary?: Data | undefined;
  /** The gzip header's fields, as in pako 2. */
  header?: Partial<GzHeader> | undefined;
  /** Accepted and ignored: the bytes are zflate's either way. */
  legacyHash?: boolean | undefined;
}

/** Unlike `string`, it lets TypeScript see a literal that stands beside it in a union. */
type AnyOtherString = string & Record<never, never>;

/** pako's options for decompressing. */
export interface InflateOptions {
  /** 8 to 15; negated for raw, plus 16 for gzip. By default zlib and gzip are detected. */
  windowBits?: number | undefined;
  dictionary?: Data | undefined;
  /** The size of the chunks that `onData` gets. Default: 64 KiB. */
  chunkSize?: number | undefined;
  /** Expect no wrapper. */
  raw?: boolean | undefined;
  /** For the one-shot functions: decode the result as UTF-8. */
  toText?: boolean | undefined;
  /** As in pako 2: `'string'` decodes the chunks and the result as UTF-8. */
  to?: 'string' | AnyOtherString | undefined;
  /** Not in pako: the most output to allow. Default: no limit. */
  maxOutputLength?: number | undefined;
}

export function dataBytes(name: string, data: Data): Uint8Array {
  return typeof data === 'string' ? encodeText(data) : plainBytes(name, data);
}

export function compressedInput(data: Compressed): Uint8Array {
  if (typeof data !== 'string') return plainBytes('input', data);
  throw new TypeError(
    'input must be bytes, but got a string. If it is base64, pass fromBase64(text). ' +
      'If it is a binary string, as from atob or pako 1, pass fromBase64(btoa(text)).',
  );
}

function plainBytes(name: string, data: Compressed): Uint8Array {
  const bytes = Array.isArray(data) ? Uint8Array.from(data) : asBytes(data);
  if (bytes) return bytes;
  throw new TypeError(
    `${name} must be bytes (an array, or a typed array, DataView or ArrayBuffer that has not been ` +
      `transferred), but got a value of type ${typeName(data)}.`,
  );
}

/** Nothing if the option is missing or empty. */
export function dictionaryOf({ dictionary }: InflateOptions): Uint8Array | undefined {
  const bytes = dictionary ? dataBytes('dictionary', dictionary) : undefined;
  return bytes?.length ? bytes : undefined;
}

/**
 * pako never checks an option's type, so `'9'` from a form or the environment works as 9, and so
 * do most fractions. Nothing if the value is no number in any form.
 */
export function looseInteger(value: unknown): number | undefined {
  const number = value === null || value === '' ? NaN : Math.trunc(Number(value));
  return Number.isNaN(number) ? undefined : number;
}

/** The `windowBits` for `inflateInit2`. */
export function inflateWindowBits({ windowBits, raw }: InflateOptions): number {
  const bits = looseInteger(windowBits);
  return raw ? -Math.abs(bits || MAX_WBITS) : bits || 32 + MAX_WBITS;
}

export function outputLimit({ maxOutputLength }: InflateOptions): number {
  const limit = looseInteger(maxOutputLength ?? Infinity);
  if (limit !== undefined && limit >= 0) return limit;
  throw new RangeError(`maxOutputLength must be a number of bytes, but got ${maxOutputLength}.`);
}

export function overLimitMessage(limit: number): string {
  return `The data decompresses to more than the ${limit} bytes allowed. If you trust it, pass a larger maxOutputLength.`;
}

export function throwUnlessOk(status: number): void {
  if (status !== Z_OK) throw new Error(zError(status));
}
