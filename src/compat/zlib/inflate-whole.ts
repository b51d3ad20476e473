// A whole input at once, by zlib's rules and in its words. It bundles none of the streaming code.

import { decodeWholeWith } from '../../codec/decode-whole.js';
import type { Fault } from '../../codec/decoder-control.js';
import type { DecompressOptions } from '../../codec/options.js';
import type { Bytes, Format } from '../../types.js';
import { Z_STREAM_ERROR } from './constants.js';
import { inflateSetup, unwrapperOf } from './inflate-setup.js';
import { faultText, zError } from './messages.js';

export interface WholeInflation {
  /** All that could be decoded. */
  readonly data: Bytes;
  readonly bytesRead: number;
  readonly format: Format | undefined;
  /** What was wrong, if anything, and zlib's text for it. */
  readonly fault: Fault | undefined;
  readonly message: string;
}

/** `windowBits` is as for `inflateInit2`, and a bad one throws. */
export function inflateWhole(
  input: Uint8Array,
  windowBits: number,
  options?: Omit<DecompressOptions, 'windowBits'>,
): WholeInflation {
  const setup = inflateSetup(windowBits);
  if (!setup) throw new Error(zError(Z_STREAM_ERROR));
  const { data, bytesRead, format, failure } = decodeWholeWith(unwrapperOf(setup), input, {
    ...options,
    windowBits: setup.windowBits,
  });
  const fault = failure?.fault;
  return { data, bytesRead, format, fault, message: fault ? faultText(fault) : '' };
}
