import { checkChoice, checkInteger, checkType, option } from '../arguments.js';
import { Deflate } from '../constants.js';
import { inputBytes } from '../text.js';
import { checkWindowBits } from './foreign-arguments.js';
import type { DecompressOptions } from './options.js';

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

export function decompressSettings(options?: DecompressOptions): DecompressSettings {
  if (options === undefined) return DEFAULT_SETTINGS;
  return {
    dictionary: option(options, 'dictionary', checkDictionary),
    maxOutputLength: option(options, 'maxOutputLength', checkInteger, 0, Infinity),
    verify: option(options, 'verify', checkType, 'boolean') ?? DEFAULT_SETTINGS.verify,
    multiMember:
      option(options, 'multiMember', checkType, 'boolean') ?? DEFAULT_SETTINGS.multiMember,
    trailing: option(options, 'trailing', checkChoice<Policy>, POLICIES),
    truncation:
      option(options, 'truncation', checkChoice<Policy>, POLICIES) ?? DEFAULT_SETTINGS.truncation,
    onMember: option(options, 'onMember', checkType, 'function'),
    windowBits:
      option(options, 'windowBits', checkWindowBits, 'decompress') ?? DEFAULT_SETTINGS.windowBits,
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
