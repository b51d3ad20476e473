// pako's one-shot decompression. It needs no stream, so that a bundle of it has none.

import { isPadding } from '../../formats/gzip-reader.js';
import { ZflateError } from '../../support/errors.js';
import { Fault } from '../../support/fault.js';
import { Gatherer } from '../../support/gatherer.js';
import { decodeText } from '../../support/text.js';
import type { Bytes } from '../../support/types.js';
import { inflateWhole } from '../zlib/inflate-whole.js';
import { nextStreamStart } from './members.js';
import {
  type Compressed,
  compressedInput,
  dictionaryOf,
  type InflateOptions,
  inflateWindowBits,
  outputLimit,
  overLimitMessage,
} from './options.js';
import { withoutBom } from './text.js';

/** A string if the options ask for text, and otherwise bytes. */
export type Inflated<Options> = Options extends { toText: true } | { to: 'string' }
  ? string
  : Bytes;

/** Decompresses zlib or gzip, whichever it finds. Throws an `Error` with zlib's message. */
export function inflate<Options extends InflateOptions>(
  input: Compressed,
  options?: Options | null,
): Inflated<Options> {
  const bytes = decode(compressedInput(input), options ?? {});
  const asText = options?.toText || options?.to === 'string';
  return (asText ? withoutBom(decodeText(bytes)) : bytes) as Inflated<Options>;
}

/** Decompresses raw DEFLATE. Throws an `Error` with zlib's message. */
export function inflateRaw<Options extends InflateOptions>(
  input: Compressed,
  options?: Options | null,
): Inflated<Options> {
  return inflate(input, { ...options, raw: true } as Options);
}

function decode(input: Uint8Array, options: InflateOptions): Bytes {
  const windowBits = inflateWindowBits(options);
  const dictionary = dictionaryOf(options);
  const limit = outputLimit(options);
  const earlier = new Gatherer();
  for (let start = 0; ;) {
    const { data, bytesRead, fault, message } = inflateWhole(input.subarray(start), windowBits, {
      dictionary,
      maxOutputLength: limit - earlier.length,
    });
    const end = start + bytesRead;
    if (fault === Fault.Limit) throw new ZflateError('LIMIT', overLimitMessage(limit), end);
    if (fault && fault !== Fault.AfterMember) throw new Error(message);
    const isLast = !fault || input.subarray(end).every(isPadding);
    const next = isLast ? undefined : nextStreamStart(input, end);
    if (next === undefined) return earlier.length ? earlier.finish(data) : data;
    earlier.add(data);
    start = next;
  }
}
