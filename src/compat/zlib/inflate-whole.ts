// A whole input at once, by zlib's rules and in its words. It bundles none of the streaming code.

import { Decoder } from '../../decode/decoder.js';
import { type DecompressSettings, DEFAULT_SETTINGS } from '../../decode/options.js';
import { lastStatedSize, sizeHint } from '../../decode/size-hint.js';
import { decodeWhole } from '../../decode/whole.js';
import { cursorOver } from '../../support/bytes.js';
import { Fault } from '../../support/fault.js';
import type { Bytes, DecoderFormat } from '../../support/types.js';
import { Z_STREAM_ERROR } from './constants.js';
import { inflateSetup, unwrapperOf } from './inflate-setup.js';
import { faultText, zError } from './messages.js';

export interface WholeInflation {
  /** All that could be decoded. */
  readonly data: Bytes;
  readonly bytesRead: number;
  readonly format: DecoderFormat | undefined;
  /** What was wrong, if anything, and zlib's text for it. */
  readonly fault: Fault | undefined;
  readonly message: string;
}

/**
 * Decodes one stream or gzip member. Whatever follows a member is the fault `Fault.AfterMember`, for the
 * caller to judge. `windowBits` is as for `inflateInit2`, and a bad one throws.
 */
export function inflateWhole(
  input: Uint8Array,
  windowBits: number,
  settings: Pick<DecompressSettings, 'dictionary' | 'maxOutputLength'>,
): WholeInflation {
  const setup = inflateSetup(windowBits);
  if (!setup) throw new Error(zError(Z_STREAM_ERROR));
  const decoder = new Decoder(unwrapperOf(setup), {
    ...DEFAULT_SETTINGS,
    ...settings,
    windowBits: setup.windowBits,
  });
  const data = decodeWhole(decoder, cursorOver(input), sizeHint(input, lastStatedSize));
  const { totalIn: bytesRead, failure } = decoder;
  const { format } = decoder.unwrapper;
  const hasMore = format === 'gzip' && bytesRead < input.length;
  const fault = failure?.fault ?? (hasMore ? Fault.AfterMember : undefined);
  return { data, bytesRead, format, fault, message: fault ? faultText(fault) : '' };
}
