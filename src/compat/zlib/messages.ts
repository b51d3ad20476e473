// The texts that zlib gives for its errors. Programs compare them, so they are part of its interface.

import { Fault } from '../../support/fault.js';
import { Z_BUF_ERROR, Z_NEED_DICT } from './constants.js';

/** From `Z_NEED_DICT` down. */
const STATUS_TEXTS = [
  'need dictionary',
  'stream end',
  '',
  'file error',
  'stream error',
  'data error',
  'insufficient memory',
  'buffer error',
  'incompatible version',
];

const FAULT_TEXTS: Partial<Record<Fault, string>> = {
  [Fault.ZlibCheck]: 'incorrect header check',
  [Fault.ZlibMethod]: 'unknown compression method',
  [Fault.ZlibWindow]: 'invalid window size',
  [Fault.MissingDictionary]: 'need dictionary',
  [Fault.WrongDictionary]: 'need dictionary',
  [Fault.GzipMagic]: 'incorrect header check',
  [Fault.GzipMethod]: 'unknown compression method',
  [Fault.GzipFlags]: 'unknown header flags set',
  [Fault.LongName]: 'header field too long',
  [Fault.LongComment]: 'header field too long',
  [Fault.HeaderCrc]: 'header crc mismatch',
  [Fault.Checksum]: 'incorrect data check',
  [Fault.Length]: 'incorrect length check',
  [Fault.AfterMember]: 'incorrect header check',

  [Fault.BlockType]: 'invalid block type',
  [Fault.StoredLength]: 'invalid stored block lengths',
  [Fault.SymbolCount]: 'too many length or distance symbols',
  [Fault.Precode]: 'invalid code lengths set',
  [Fault.Repeat]: 'invalid bit length repeat',
  [Fault.EndOfBlock]: 'invalid code -- missing end-of-block',
  [Fault.LitlenCode]: 'invalid literal/lengths set',
  [Fault.DistanceCode]: 'invalid distances set',
  [Fault.LitlenSymbol]: 'invalid literal/length code',
  [Fault.DistanceSymbol]: 'invalid distance code',
  [Fault.DistanceTooFar]: 'invalid distance too far back',
  [Fault.Deflate64Header]: 'too many length or distance symbols',
  [Fault.Deflate64Distance]: 'invalid distance code',
};

/** The text for a return code. */
export function zError(status: number): string {
  return STATUS_TEXTS[Z_NEED_DICT - status] ?? '';
}

/** A fault in zlib's words. To zlib, a lack of input or of room is a buffer error. */
export function faultText(fault: Fault): string {
  return FAULT_TEXTS[fault] ?? zError(Z_BUF_ERROR);
}
