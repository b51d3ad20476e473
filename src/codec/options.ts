import type { GzipHeader, GzipHeaderOptions } from '../formats/gzip-header.js';
import type { Input, Strategy } from '../types.js';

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

/** Options for decompressing. */
export interface DecompressOptions {
  /** The dictionary, or for zlib a function that finds it by its Adler-32. */
  dictionary?: Input | ((id: number) => Input | undefined) | undefined;
  /**
   * The most output to allow over the whole stream; more is a `LIMIT` error. Default: 1 GiB for a
   * call that returns its output as one array, and no limit otherwise.
   */
  maxOutputLength?: number | undefined;
  /** False skips computing and comparing checksums. Default: true. */
  verify?: boolean | undefined;
  /** False stops after one gzip member, and leaves the rest unread. Default: true. */
  multiMember?: boolean | undefined;
  /**
   * What to do about bytes after the stream. By default raw and zlib ignore them, and gzip ignores
   * zeros and white space but reports anything else, since that may be a damaged member.
   */
  trailing?: 'ignore' | 'error' | undefined;
  /**
   * What to do if the input ends before the stream does. `'ignore'` ends quietly with what the input
   * held, even if that was nothing; a checksum that is present is still verified. Default: `'error'`.
   */
  truncation?: 'error' | 'ignore' | undefined;
  /** Called for each gzip member, with the offsets at which it starts in the input and output. */
  onMember?:
    | ((header: GzipHeader, compressedOffset: number, uncompressedOffset: number) => void)
    | undefined;
  /** 8 to 15: refuse matches from further back than 2^windowBits bytes. Default: 15. */
  windowBits?: number | undefined;
}

/** The option that only one-shot functions have. */
export interface OutputOption {
  /** Write into this array, and return a view of it. Too small an array is a `LIMIT` error. */
  output?: Uint8Array | undefined;
}
