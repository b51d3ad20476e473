// A whole decoder as bytes: a checkpoint holds one, and an index one for each access point.
// docs/formats.md specifies it.

import { cursorOver, EMPTY } from '../bytes.js';
import { deflateRaw } from '../codec/compress.js';
import { Stage } from '../codec/decoder.js';
import { inflateRaw } from '../codec/decompress.js';
import type { DecompressOptions } from '../codec/options.js';
import { createDecoder, type StreamDecoder } from '../codec/stream-decoder.js';
import { Deflate, FlushMode } from '../constants.js';
import type { GzipHeader } from '../formats/framing.js';
import { writeGzipHeader } from '../formats/gzip-writer.js';
import type { Bytes, Format } from '../types.js';
import { inflaterFields, restoreInflater } from './inflater-state.js';
import { FieldReader, type Kind, writeFields } from './records.js';

// By their stored numbers.
export const STORED_FORMATS = ['raw', 'zlib', 'gzip', 'auto'] as const;
const TRAILING = [undefined, 'ignore', 'error'] as const;
const STAGES = [
  Stage.Header,
  Stage.Body,
  Stage.Trailer,
  Stage.NextMember,
  Stage.Padding,
  Stage.End,
];

/** More than two of the largest gzip headers and a window take. */
const MAX_STATE_SIZE = 1 << 23;
const EXTRA_FLAGS_OFFSET = 8;

/** `withHeader` keeps the first gzip member's header too. */
export function saveDecoder(decoder: StreamDecoder, withHeader: boolean): Bytes {
  const { outputLimit: limit, header, inflater } = decoder;
  const { format = 'auto' } = decoder.unwrapper;
  let { stage } = decoder;
  // Padding is not counted as read, so it comes again and starts that stage again.
  if (stage === Stage.Padding) stage = Stage.NextMember;
  if (stage === Stage.Header && format === 'raw') stage = Stage.Body;
  return deflateRaw(
    writeFields([
      STORED_FORMATS.indexOf(format),
      31 - Math.clz32(inflater.windowSize),
      +decoder.verifies,
      +decoder.readsAllMembers,
      TRAILING.indexOf(decoder.trailing),
      limit === undefined ? 0 : Math.min(limit + 1, Number.MAX_SAFE_INTEGER),
      decoder.totalIn,
      decoder.totalOut,
      STAGES.indexOf(stage),
      decoder.totalOut - decoder.memberStart,
      decoder.memberChecksum,
      stage === Stage.Header || stage === Stage.Trailer ? new Uint8Array(decoder.frame) : EMPTY,
      withHeader && header ? headerBytes(header) : EMPTY,
      ...(stage === Stage.Body ? inflaterFields(inflater) : []),
    ]),
  );
}

/** A decoder, and the format and options that it was made with. */
export interface LoadedDecoder {
  decoder: StreamDecoder;
  format: Format | 'auto';
  options: DecompressOptions;
}

/** `changes` add to the stored options, or override them. */
export function loadDecoder(
  kind: Kind,
  state: Uint8Array,
  changes?: DecompressOptions,
): LoadedDecoder {
  const fields = new FieldReader(kind, inflateRaw(state, { maxOutputLength: MAX_STATE_SIZE }));
  const format = fields.choice(STORED_FORMATS);
  const windowBits = fields.number(Deflate.MaxWindowBits);
  const verify = !!fields.number(1);
  const multiMember = !!fields.number(1);
  const trailing = fields.choice(TRAILING);
  const limit = fields.number();
  fields.require(windowBits >= 8);
  const options: DecompressOptions = {
    multiMember,
    trailing,
    maxOutputLength: limit ? limit - 1 : undefined,
    ...changes,
    windowBits,
  };
  // A checksum that was not kept from the start cannot be verified.
  options.verify = verify && (changes?.verify ?? true);

  const decoder = createDecoder(format, options);
  decoder.totalIn = fields.number();
  decoder.totalOut = fields.number();
  if (decoder.totalOut > (decoder.outputLimit ?? Infinity)) {
    throw new RangeError('maxOutputLength is less than the output so far');
  }
  const stage = (decoder.stage = fields.choice(STAGES));
  decoder.memberStart = decoder.totalOut - fields.number(decoder.totalOut);
  decoder.memberChecksum = fields.number(0xffffffff);
  decoder.frame = [...fields.bytes(decoder.totalIn)];
  decoder.header = parseHeader(fields.bytes());
  fields.require(format !== 'auto' || (stage === Stage.Header && decoder.frame.length < 2));
  fields.require(format !== 'raw' || stage === Stage.Body || stage === Stage.End);
  if (stage === Stage.Body) decoder.inflater = restoreInflater(1 << windowBits, fields);
  return { decoder, format, options };
}

function parseHeader(bytes: Uint8Array): GzipHeader | undefined {
  const decoder = createDecoder('gzip', { verify: false });
  decoder.step(cursorOver(bytes), 0, FlushMode.None);
  return decoder.header;
}

function headerBytes(header: GzipHeader): Uint8Array {
  const bytes = writeGzipHeader(0, {
    ...header,
    name: header.nameBytes,
    comment: header.commentBytes,
  });
  bytes[EXTRA_FLAGS_OFFSET] = header.extraFlags;
  return bytes;
}
