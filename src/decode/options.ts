// The options for decompressing, and the settings that they become once checked.

import { checkWindowBits, DECOMPRESSING } from '../diagnosis/foreign-arguments.js';
import type { GzipHeader } from '../formats/gzip-header.js';
import { Deflate64 } from '../inflate/variant.js';
import { checkChoice, checkInteger, checkType, option } from '../support/arguments.js';
import { Deflate } from '../support/constants.js';
import { inputBytes } from '../support/text.js';
import type { DecoderFormat, Input } from '../support/types.js';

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
  /** From 8: refuse matches from further back than 2^windowBits bytes. Default: 15, for Deflate64 16. */
  windowBits?: number | undefined;
}

/** `DecompressOptions`, checked and with their defaults. */
export interface DecompressSettings {
  /** The caller's own bytes, not a copy. */
  readonly dictionary: Uint8Array | ((id: number) => Uint8Array | undefined) | undefined;
  readonly maxOutputLength: number | undefined;
  readonly verify: boolean;
  readonly multiMember: boolean;
  readonly trailing: 'ignore' | 'error' | undefined;
  readonly truncation: 'ignore' | 'error';
  readonly onMember: DecompressOptions['onMember'];
  readonly windowBits: number;
}

const POLICIES = ['ignore', 'error'] as const;
type Policy = (typeof POLICIES)[number];

export const DEFAULT_SETTINGS: DecompressSettings = {
  dictionary: undefined,
  maxOutputLength: undefined,
  verify: true,
  multiMember: true,
  trailing: undefined,
  truncation: 'error',
  onMember: undefined,
  windowBits: Deflate.MaxWindowBits,
};

export function defaultsFor(format: DecoderFormat | 'auto'): DecompressSettings {
  return format === 'deflate64'
    ? { ...DEFAULT_SETTINGS, windowBits: Deflate64.WindowBits }
    : DEFAULT_SETTINGS;
}

export function decompressSettings(
  options: DecompressOptions | undefined,
  defaults = DEFAULT_SETTINGS,
): DecompressSettings {
  if (options === undefined) return defaults;
  const { verify, multiMember, truncation, windowBits } = defaults;
  return {
    dictionary: option(options, 'dictionary', checkDictionary),
    maxOutputLength: option(options, 'maxOutputLength', checkInteger, 0, Infinity),
    verify: option(options, 'verify', checkType, 'boolean') ?? verify,
    multiMember: option(options, 'multiMember', checkType, 'boolean') ?? multiMember,
    trailing: option(options, 'trailing', checkChoice<Policy>, POLICIES),
    truncation: option(options, 'truncation', checkChoice<Policy>, POLICIES) ?? truncation,
    onMember: option(options, 'onMember', checkType, 'function'),
    windowBits:
      option(options, 'windowBits', checkWindowBits, DECOMPRESSING, windowBits) ?? windowBits,
  };
}

function checkDictionary(
  name: string,
  value: DecompressOptions['dictionary'],
): DecompressSettings['dictionary'] {
  if (typeof value !== 'function') return inputBytes(name, value);
  return (id) => {
    const found = value(id);
    return found == null ? undefined : inputBytes(name, found);
  };
}
