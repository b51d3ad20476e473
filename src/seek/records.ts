// The building blocks of the stored formats, which docs/formats.md specifies.

import { crc32 } from '../checksum/crc32.js';
import { littleEndian, readLittleEndian } from '../formats/framing.js';
import { concat, viewBytes } from '../support/bytes.js';
import { ZflateError } from '../support/errors.js';
import { decodeLatin1, inputBytes } from '../support/text.js';
import type { Bytes } from '../support/types.js';

const VERSION = 1;
const MAGIC_SIZE = 4;
const CRC_SIZE = 4;

/** A kind of stored file. */
export interface Kind {
  readonly magic: string;
  readonly name: string;
}

/** Numbers become LEB128, and arrays their length followed by their bytes. */
export function writeFields(fields: readonly (number | Uint8Array)[]): Bytes {
  return concat(
    fields.flatMap((field) =>
      typeof field === 'number' ? [leb128(field)] : [leb128(field.length), field],
    ),
  );
}

/** Reads what `writeFields` wrote, and refuses whatever is missing or out of range. */
export class FieldReader {
  private offset = 0;

  constructor(
    readonly kind: Kind,
    readonly source: Uint8Array,
  ) {}

  number(max = Number.MAX_SAFE_INTEGER): number {
    let value = 0;
    for (let scale = 1, byte = 0x80; byte & 0x80; scale *= 0x80) {
      this.require(this.offset < this.source.length);
      byte = this.source[this.offset++];
      value += (byte & 0x7f) * scale;
    }
    this.require(value <= max);
    return value;
  }

  choice<T>(choices: readonly T[]): T {
    return choices[this.number(choices.length - 1)];
  }

  bytes(maxLength?: number): Bytes {
    const end = this.number(maxLength) + this.offset;
    this.require(end <= this.source.length);
    const bytes = this.source.slice(this.offset, end);
    this.offset = end;
    return bytes;
  }

  require(condition: boolean): void {
    if (condition) return;
    const message = `This ${this.kind.name} is invalid: it holds values that zflate never writes. Make it again.`;
    throw new ZflateError('DATA', message, this.offset);
  }
}

/** Puts the magic number and the version in front of `body`, and a CRC-32 behind. */
export function seal({ magic }: Kind, body: Uint8Array): Bytes {
  const content = concat([inputBytes('magic', magic), [VERSION], body]);
  return concat([content, littleEndian(crc32(content))]);
}

/** The body of a sealed file, once its magic number, version and CRC-32 are checked. */
export function unseal({ magic, name }: Kind, file: unknown): Uint8Array {
  const bytes = viewBytes(name, file);
  if (!magic.startsWith(decodeLatin1(bytes.subarray(0, MAGIC_SIZE)))) {
    const message = `This is not a zflate ${name}. Pass the bytes that zflate/seek made of one, unchanged.`;
    throw new ZflateError('HEADER', message);
  }
  const end = bytes.length - CRC_SIZE;
  if (end <= MAGIC_SIZE) {
    const message = `The ${name} is cut short, as by a write that did not finish. Make it again.`;
    throw new ZflateError('TRUNCATED', message, bytes.length);
  }
  if (bytes[MAGIC_SIZE] !== VERSION) {
    const message = `The ${name} has format version ${bytes[MAGIC_SIZE]}: it is damaged, or needs a newer zflate.`;
    throw new ZflateError('HEADER', message, MAGIC_SIZE);
  }
  if (crc32(bytes.subarray(0, end)) !== readLittleEndian(bytes, end)) {
    const message = `The ${name} is damaged or cut short. Make it again, and store it as bytes.`;
    throw new ZflateError('CHECKSUM', message, end);
  }
  return bytes.subarray(MAGIC_SIZE + 1, end);
}

function leb128(value: number): Uint8Array {
  const bytes: number[] = [];
  for (; value > 0x7f; value = Math.floor(value / 0x80)) bytes.push(0x80 | (value % 0x80));
  return Uint8Array.of(...bytes, value);
}
