// How the wrappers around DEFLATE are written, and the byte order of their numbers.

import type { Checksum } from '../checksum/checksum.js';
import type { Strategy } from '../support/types.js';
import type { GzipHeaderOptions } from './gzip-header.js';

/** How to write one stream's wrapper. */
export interface Wrapper {
  readonly header: Uint8Array;
  /** Raw DEFLATE has none of these. */
  readonly updateChecksum?: Checksum;
  readonly initialChecksum?: number;
  makeTrailer?(checksum: number, length: number): number[];
}

/** The settings that a wrapper records. */
export interface WrapSettings {
  readonly level: number;
  readonly strategy?: Strategy;
  readonly windowBits: number;
  readonly dictionary: Uint8Array | undefined;
  readonly header: GzipHeaderOptions | undefined;
}

/** Makes a format's wrapper, and refuses the settings that it has no place for. */
export type Wrap = (settings: WrapSettings) => Wrapper;

/** Whether a header says that the fastest setting was used, as zlib's would. */
export function countsAsFastest({ level, strategy }: WrapSettings): boolean {
  return level < 2 || strategy === 'huffman' || strategy === 'rle' || strategy === 'fixed';
}

/** The four bytes of `value` modulo 2^32, least significant first, once they are stored as bytes. */
export function littleEndian(value: number): number[] {
  return [value, value >> 8, value >> 16, value >> 24];
}

/** The unsigned number in the four bytes at `at`, least significant first. Missing ones are 0. */
export function readLittleEndian(bytes: ArrayLike<number>, at: number): number {
  return (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24)) >>> 0;
}

/** The same for two bytes. */
export function readUint16(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8);
}
