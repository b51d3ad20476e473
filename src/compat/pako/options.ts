import { inputBytes } from '../../text.js';
import type { Input } from '../../types.js';
import { MAX_WBITS, Z_OK } from '../zlib/constants.js';
import { zError } from '../zlib/messages.js';
import type { GzHeader } from '../zlib/stream.js';

/** Bytes in any form that pako takes. */
export type Data = Input | readonly number[];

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
  to?: string | undefined;
}

export function dataBytes(name: string, data: Data): Uint8Array {
  return Array.isArray(data) ? Uint8Array.from(data) : inputBytes(name, data);
}

/** The `windowBits` for `deflateInit2`. */
export function deflateWindowBits({ windowBits, raw, gzip }: DeflateOptions): number {
  const bits = windowBits ?? MAX_WBITS;
  if (raw) return -Math.abs(bits);
  return gzip && bits > 0 && bits <= MAX_WBITS ? bits + 16 : bits;
}

/** The `windowBits` for `inflateInit2`. */
export function inflateWindowBits({ windowBits, raw }: InflateOptions): number {
  if (raw && !(windowBits! < 0)) return -(windowBits || MAX_WBITS);
  return windowBits || 32 + MAX_WBITS;
}

export function throwUnlessOk(status: number): void {
  if (status !== Z_OK) throw new Error(zError(status));
}
