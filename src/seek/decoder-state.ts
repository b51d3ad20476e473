// A whole decoder as bytes: a checkpoint holds one, and an index one for each access point.
// docs/formats.md specifies it.

import { deflateRaw } from '../api/one-shot-compress.js';
import { inflateRaw } from '../api/one-shot-decompress.js';
import type { DecompressOptions } from '../decode/options.js';
import { type DecoderSnapshot, restoreSnapshot, takeSnapshot } from '../decode/snapshot.js';
import { createDecoder, type StreamDecoder } from '../decode/stream-decoder.js';
import { refuseValue } from '../support/arguments.js';
import { concat, EMPTY } from '../support/bytes.js';
import { Deflate } from '../support/constants.js';
import type { Bytes, Format } from '../support/types.js';
import { bodyFields, readBody } from './inflater-state.js';
import { FieldReader, type Kind, writeFields } from './records.js';

// By their stored numbers.
export const STORED_FORMATS = ['raw', 'zlib', 'gzip', 'auto'] as const;
const TRAILING = [undefined, 'ignore', 'error'] as const;
const TRUNCATION = ['error', 'ignore'] as const;
/** The number 4 is never written. */
const PARTS = ['header', 'body', 'trailer', 'afterMember', 'afterMember', 'end'] as const;

/** More than two of the largest gzip headers and a window take. */
const MAX_STATE_SIZE = 1 << 23;

/** What is read in place of the last field, which is left out when it has its default. */
const ABSENT_FIELD = [0];

/** `withHeader` keeps the first gzip member's header too. */
export function saveDecoder(decoder: StreamDecoder, withHeader: boolean): Bytes {
  const { settings } = decoder;
  const limit = settings.maxOutputLength;
  const snapshot = takeSnapshot(decoder);
  if (snapshot.format === 'deflate64') {
    throw new TypeError(
      'Deflate64 can only be read from its start: indexes and checkpoints have no place for its ' +
        '64 KiB window. Decompress it whole or as a stream, or compress it again as gzip.',
    );
  }
  const fields = [
    STORED_FORMATS.indexOf(snapshot.format ?? 'auto'),
    settings.windowBits,
    +settings.verify,
    +settings.multiMember,
    TRAILING.indexOf(settings.trailing),
    limit === undefined ? 0 : Math.min(limit + 1, Number.MAX_SAFE_INTEGER),
    snapshot.totalIn,
    snapshot.totalOut,
    PARTS.indexOf(snapshot.part),
    snapshot.memberLength,
    snapshot.checksum,
    snapshot.frame,
    withHeader ? snapshot.firstHeader : EMPTY,
  ];
  if (snapshot.body) fields.push(...bodyFields(snapshot.body));
  if (settings.truncation !== 'error') fields.push(TRUNCATION.indexOf(settings.truncation));
  return deflateRaw(writeFields(fields));
}

/** What a stored state holds. */
export interface StoredState {
  readonly options: DecompressOptions & { windowBits: number; verify: boolean };
  /** Whether a stream could lead to it shows only when a decoder is to `restore` it. */
  readonly snapshot: DecoderSnapshot & { readonly format: Format | undefined };
}

export function parseState(kind: Kind, state: Uint8Array): StoredState {
  const content = inflateRaw(state, { maxOutputLength: MAX_STATE_SIZE });
  const fields = new FieldReader(kind, concat([content, ABSENT_FIELD]));
  const format = fields.choice(STORED_FORMATS);
  const windowBits = fields.number(Deflate.MaxWindowBits);
  fields.require(windowBits >= 8);
  const verify = fields.number(1) === 1;
  const multiMember = fields.number(1) === 1;
  const trailing = fields.choice(TRAILING);
  const limit = fields.number();
  const maxOutputLength = limit ? limit - 1 : undefined;
  const snapshot = readSnapshot(fields, format === 'auto' ? undefined : format);
  const truncation = fields.choice(TRUNCATION);
  return {
    options: { windowBits, verify, multiMember, trailing, truncation, maxOutputLength },
    snapshot,
  };
}

/** The stored options, with `changes` where those are allowed. */
export function changedOptions(
  { options }: StoredState,
  changes?: DecompressOptions,
): DecompressOptions {
  // A checksum that was not kept from the start cannot be verified.
  const verify = options.verify && (changes?.verify ?? true);
  return { ...options, ...changes, windowBits: options.windowBits, verify };
}

/** Moves a new decoder to `snapshot`, or throws. */
export function restoreDecoder(
  kind: Kind,
  decoder: StreamDecoder,
  snapshot: DecoderSnapshot,
): void {
  const { maxOutputLength = Infinity } = decoder.settings;
  if (snapshot.totalOut > maxOutputLength) {
    const expected = `at least the ${snapshot.totalOut} bytes decoded so far, since it counts the whole stream`;
    refuseValue('maxOutputLength', maxOutputLength, expected, true);
  }
  new FieldReader(kind, EMPTY).require(restoreSnapshot(decoder, snapshot));
}

/** A decoder that stands at a stored state. */
export function loadDecoder(
  kind: Kind,
  state: Uint8Array,
  changes?: DecompressOptions,
): { decoder: StreamDecoder } {
  const stored = parseState(kind, state);
  const decoder = createDecoder(stored.snapshot.format ?? 'auto', changedOptions(stored, changes));
  restoreDecoder(kind, decoder, stored.snapshot);
  return { decoder };
}

function readSnapshot(fields: FieldReader, format: Format | undefined): StoredState['snapshot'] {
  const totalIn = fields.number();
  const totalOut = fields.number();
  const part = fields.choice(PARTS);
  return {
    format,
    totalIn,
    totalOut,
    part,
    memberLength: fields.number(),
    checksum: fields.number(0xffffffff),
    frame: fields.bytes(),
    firstHeader: fields.bytes(),
    body: part === 'body' ? readBody(fields) : undefined,
  };
}
