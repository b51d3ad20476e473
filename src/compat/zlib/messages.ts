// The texts that zlib gives for its errors. Programs compare them, so they are part of its interface.

import type { Fault } from '../../diagnosis/failure.js';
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
  zlibCheck: 'incorrect header check',
  zlibMethod: 'unknown compression method',
  zlibWindow: 'invalid window size',
  missingDictionary: 'need dictionary',
  wrongDictionary: 'need dictionary',
  gzipMagic: 'incorrect header check',
  gzipMethod: 'unknown compression method',
  gzipFlags: 'unknown header flags set',
  longName: 'header field too long',
  longComment: 'header field too long',
  headerCrc: 'header crc mismatch',
  checksum: 'incorrect data check',
  length: 'incorrect length check',
  afterMember: 'incorrect header check',

  blockType: 'invalid block type',
  storedLength: 'invalid stored block lengths',
  symbolCount: 'too many length or distance symbols',
  precode: 'invalid code lengths set',
  repeat: 'invalid bit length repeat',
  endOfBlock: 'invalid code -- missing end-of-block',
  litlenCode: 'invalid literal/lengths set',
  distanceCode: 'invalid distances set',
  litlenSymbol: 'invalid literal/length code',
  distanceSymbol: 'invalid distance code',
  distanceTooFar: 'invalid distance too far back',
  deflate64Header: 'too many length or distance symbols',
  deflate64Distance: 'invalid distance code',
};

/** The text for a return code. */
export function zError(status: number): string {
  return STATUS_TEXTS[Z_NEED_DICT - status] ?? '';
}

/** A fault in zlib's words. To zlib, a lack of input or of room is a buffer error. */
export function faultText(fault: Fault): string {
  return FAULT_TEXTS[fault] ?? zError(Z_BUF_ERROR);
}
