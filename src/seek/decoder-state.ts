// A whole decoder as bytes: a checkpoint holds one, and an index one for each access point.
// docs/formats.md specifies it.

import { concat, EMPTY } from '../bytes.js';
import { deflateRaw } from '../codec/compress.js';
import { createDecoder } from '../codec/create-decoder.js';
import { type Decoder, Stage } from '../codec/decoder.js';
import { inflateRaw } from '../codec/decompress.js';
import { decompressSettings } from '../codec/decompress-settings.js';
import type { DecompressOptions } from '../codec/options.js';
import { WrappedDecoder } from '../codec/wrapped-decoder.js';
import { Deflate } from '../constants.js';
import type { GzipHeader } from '../formats/framing.js';
import { parseGzipHeader } from '../formats/gzip-reader.js';
import { writeGzipHeader } from '../formats/gzip-writer.js';
import type { SuspendableInflater } from '../inflate/suspendable-inflater.js';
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
export function saveDecoder(decoder: Decoder, withHeader: boolean): Bytes {
  const { settings, stage } = decoder;
  if (stage === Stage.Body && !decoder.started) decoder.start(settings.dictionary);
  const wrapped = decoder instanceof WrappedDecoder ? decoder : undefined;
  const inFrame = stage === Stage.Header || stage === Stage.Trailer;
  const limit = settings.maxOutputLength ?? Infinity;
  return deflateRaw(
    writeFields([
      STORED_FORMATS.indexOf(decoder.format ?? 'auto'),
      settings.windowBits,
      +settings.verify,
      +settings.multiMember,
      TRAILING.indexOf(settings.trailing),
      settings.maxOutputLength === undefined ? 0 : Math.min(limit + 1, Number.MAX_SAFE_INTEGER),
      decoder.bytesRead,
      decoder.bytesWritten,
      // Padding is not counted as read, so it comes again and starts that stage again.
      STAGES.indexOf(stage === Stage.Padding ? Stage.NextMember : stage),
      wrapped?.memberLength ?? 0,
      wrapped?.checksum ?? 0,
      wrapped && inFrame ? wrapped.frame.subarray(0, wrapped.gathered) : EMPTY,
      withHeader && wrapped?.header ? headerBytes(wrapped.header) : EMPTY,
      ...(stage === Stage.Body ? inflaterFields(decoder.inflater as SuspendableInflater) : []),
    ]),
  );
}

/** A decoder, and the format and options that it was made with. */
export interface LoadedDecoder {
  decoder: Decoder;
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

  const decoder = createDecoder(format, decompressSettings(options));
  decoder.bytesRead = fields.number();
  decoder.bytesWritten = fields.number();
  if (decoder.bytesWritten > decoder.limit)
    throw new RangeError('maxOutputLength is less than the output so far');
  const stage = (decoder.stage = fields.choice(STAGES));
  const memberLength = fields.number(decoder.bytesWritten);
  const checksum = fields.number(0xffffffff);
  const frame = fields.bytes(decoder.bytesRead);
  const header = fields.bytes();
  if (decoder instanceof WrappedDecoder) {
    fields.require(format !== 'auto' || (stage === Stage.Header && frame.length < 2));
    decoder.memberStart = decoder.bytesWritten - memberLength;
    decoder.checksum = checksum;
    decoder.frame = concat([frame, decoder.frame]);
    decoder.gathered = frame.length;
    if (header.length) decoder.header = parseGzipHeader(header);
  } else {
    fields.require(stage === Stage.Body || stage === Stage.End);
  }
  if (stage === Stage.Body) {
    restoreInflater(decoder.inflater as SuspendableInflater, 1 << windowBits, fields);
    decoder.started = true;
  }
  return { decoder, format, options };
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
