// The sizes and findings of one input, for `-v`, `-l` and the warnings.

import type { GzipHeader } from '../formats/gzip-header.js';
import { type GzipHeaderOptions, gzipWrapperSize } from '../formats/gzip-writer.js';
import type { DecoderFormat } from '../support/types.js';

const ZLIB_WRAPPER_SIZE = 6;

/** What compressing or decompressing one input came to. */
export interface Summary {
  compressed: number;
  uncompressed: number;
  /** The bytes of one header and trailer. */
  wrapperSize: number;
  /** When decompressing: the first member's header, and for `-l` the last one's checksum. */
  header?: GzipHeader | undefined;
  checksum?: number | undefined;
  /** Whether something other than zeros followed the compressed data, and was left out. */
  junk?: boolean;
  /** Where a gzip member starts within that junk. */
  nextMember?: number | undefined;
  /** Whether BGZF ended without the empty block that marks its end. */
  lacksEndMarker?: boolean;
  /** Whether an index proved not to fit. */
  misled?: boolean;
}

export function wrapperSize(format: DecoderFormat, header: GzipHeaderOptions | undefined): number {
  if (format === 'gzip') return gzipWrapperSize(header);
  return format === 'zlib' ? ZLIB_WRAPPER_SIZE : 0;
}

/** The share that compression saves. As in GNU gzip, the wrapper does not count against it. */
export function saving({ compressed, uncompressed, wrapperSize }: Summary): string {
  const share = uncompressed ? 1 - (compressed - wrapperSize) / uncompressed : 0;
  return `${(100 * share).toFixed(1)}%`.padStart(6);
}
