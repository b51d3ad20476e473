// The texts that zlib gives for its errors. Programs compare them, so they are part of its interface.

import type { WrappedDecoder } from '../../codec/wrapped-decoder.js';
import { Flaw } from '../../formats/framing.js';
import { Status } from '../../inflate/states.js';
import { Z_NEED_DICT } from './constants.js';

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

const FLAW_TEXTS: Partial<Record<Flaw, string>> = {
  [Flaw.Magic]: 'incorrect header check',
  [Flaw.ZlibMethod]: 'unknown compression method',
  [Flaw.GzipMethod]: 'unknown compression method',
  [Flaw.WindowSize]: 'invalid window size',
  [Flaw.Flags]: 'unknown header flags set',
  [Flaw.LongText]: 'header field too long',
  [Flaw.HeaderCrc]: 'header crc mismatch',
  [Flaw.Checksum]: 'incorrect data check',
  [Flaw.Length]: 'incorrect length check',
};

const FAULT_TEXTS: Partial<Record<Status, string>> = {
  [Status.BadBlockType]: 'invalid block type',
  [Status.BadStoredLength]: 'invalid stored block lengths',
  [Status.TooManySymbols]: 'too many length or distance symbols',
  [Status.BadPrecode]: 'invalid code lengths set',
  [Status.BadRepeat]: 'invalid bit length repeat',
  [Status.NoEndOfBlock]: 'invalid code -- missing end-of-block',
  [Status.BadLitlenCode]: 'invalid literal/lengths set',
  [Status.BadDistanceCode]: 'invalid distances set',
  [Status.BadLitlenSymbol]: 'invalid literal/length code',
  [Status.BadDistanceSymbol]: 'invalid distance code',
  [Status.DistanceTooFar]: 'invalid distance too far back',
};

/** The text for a return code. */
export function zError(status: number): string {
  return STATUS_TEXTS[Z_NEED_DICT - status] ?? '';
}

/** Why `decoder` failed, in zlib's words. */
export function failureText({ flaw, inflater }: WrappedDecoder): string {
  return (flaw ? FLAW_TEXTS[flaw] : FAULT_TEXTS[inflater.lastStatus])!;
}
