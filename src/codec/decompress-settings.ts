import { checkChoice, checkInteger, checkType } from '../arguments.js';
import { Deflate } from '../constants.js';
import { inputBytes } from '../text.js';
import type { Input } from '../types.js';
import type { DecompressOptions } from './options.js';

/** `DecompressOptions`, checked and with defaults filled in. */
export interface DecompressSettings {
  readonly dictionary: Uint8Array | undefined;
  readonly findDictionary: ((id: number) => Input | undefined) | undefined;
  readonly maxOutputLength: number | undefined;
  readonly verify: boolean;
  readonly multiMember: boolean;
  readonly trailing: DecompressOptions['trailing'];
  readonly onMember: DecompressOptions['onMember'];
  readonly windowBits: number;
}

export function decompressSettings(options: DecompressOptions = {}): DecompressSettings {
  checkType('options', options, 'object');
  const { dictionary, maxOutputLength, trailing, onMember } = options;
  const { verify = true, multiMember = true, windowBits = Deflate.MaxWindowBits } = options;
  checkType('verify', verify, 'boolean');
  checkType('multiMember', multiMember, 'boolean');
  checkType('onMember', onMember, 'function');
  if (trailing !== undefined) checkChoice('trailing', trailing, ['ignore', 'error']);
  if (maxOutputLength !== undefined) checkInteger('maxOutputLength', maxOutputLength, 0, Infinity);
  const isFunction = typeof dictionary === 'function';
  return {
    dictionary:
      isFunction || dictionary === undefined ? undefined : inputBytes('dictionary', dictionary),
    findDictionary: isFunction ? dictionary : undefined,
    maxOutputLength,
    verify,
    multiMember,
    trailing,
    onMember,
    windowBits: checkInteger('windowBits', windowBits, 8, Deflate.MaxWindowBits),
  };
}
