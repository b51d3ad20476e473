// Everything that node:zlib exports by name, but for its constants.

import { crc32 as crc32Of } from '../../checksum/crc32.js';
import { compressing } from './compressing.js';
import { decompressing } from './decompressing.js';
import { defineCallback, defineClass, defineFactory, defineSync } from './define.js';
import { outOfRange, STRING_OR_VIEW, wrongType } from './errors.js';
import type { Zlib } from './stream.js';

const MAX_CRC = 0xffffffff;

const deflateMode = /* @__PURE__ */ compressing('zlib');
/** Compresses to the zlib format. */
export const Deflate = /* @__PURE__ */ defineClass('Deflate', deflateMode);
export type Deflate = Zlib;
export const createDeflate = /* @__PURE__ */ defineFactory(Deflate);
export const deflate = /* @__PURE__ */ defineCallback(Deflate, deflateMode);
export const deflateSync = /* @__PURE__ */ defineSync(Deflate, deflateMode);

const inflateMode = /* @__PURE__ */ decompressing('zlib');
/** Decompresses the zlib format. */
export const Inflate = /* @__PURE__ */ defineClass('Inflate', inflateMode);
export type Inflate = Zlib;
export const createInflate = /* @__PURE__ */ defineFactory(Inflate);
export const inflate = /* @__PURE__ */ defineCallback(Inflate, inflateMode);
export const inflateSync = /* @__PURE__ */ defineSync(Inflate, inflateMode);

const gzipMode = /* @__PURE__ */ compressing('gzip');
/** Compresses to gzip. */
export const Gzip = /* @__PURE__ */ defineClass('Gzip', gzipMode);
export type Gzip = Zlib;
export const createGzip = /* @__PURE__ */ defineFactory(Gzip);
export const gzip = /* @__PURE__ */ defineCallback(Gzip, gzipMode);
export const gzipSync = /* @__PURE__ */ defineSync(Gzip, gzipMode);

const gunzipMode = /* @__PURE__ */ decompressing('gzip');
/** Decompresses gzip, with all its members. */
export const Gunzip = /* @__PURE__ */ defineClass('Gunzip', gunzipMode);
export type Gunzip = Zlib;
export const createGunzip = /* @__PURE__ */ defineFactory(Gunzip);
export const gunzip = /* @__PURE__ */ defineCallback(Gunzip, gunzipMode);
export const gunzipSync = /* @__PURE__ */ defineSync(Gunzip, gunzipMode);

const deflateRawMode = /* @__PURE__ */ compressing('raw');
/** Compresses to raw DEFLATE. */
export const DeflateRaw = /* @__PURE__ */ defineClass('DeflateRaw', deflateRawMode);
export type DeflateRaw = Zlib;
export const createDeflateRaw = /* @__PURE__ */ defineFactory(DeflateRaw);
export const deflateRaw = /* @__PURE__ */ defineCallback(DeflateRaw, deflateRawMode);
export const deflateRawSync = /* @__PURE__ */ defineSync(DeflateRaw, deflateRawMode);

const inflateRawMode = /* @__PURE__ */ decompressing('raw');
/** Decompresses raw DEFLATE. */
export const InflateRaw = /* @__PURE__ */ defineClass('InflateRaw', inflateRawMode);
export type InflateRaw = Zlib;
export const createInflateRaw = /* @__PURE__ */ defineFactory(InflateRaw);
export const inflateRaw = /* @__PURE__ */ defineCallback(InflateRaw, inflateRawMode);
export const inflateRawSync = /* @__PURE__ */ defineSync(InflateRaw, inflateRawMode);

const unzipMode = /* @__PURE__ */ decompressing('auto');
/** Decompresses gzip or zlib, whichever it finds. */
export const Unzip = /* @__PURE__ */ defineClass('Unzip', unzipMode);
export type Unzip = Zlib;
export const createUnzip = /* @__PURE__ */ defineFactory(Unzip);
export const unzip = /* @__PURE__ */ defineCallback(Unzip, unzipMode);
export const unzipSync = /* @__PURE__ */ defineSync(Unzip, unzipMode);

/** The CRC-32 of `data`, going on from `value`. */
export function crc32(data: string | ArrayBufferView, value = 0): number {
  if (typeof data !== 'string' && !ArrayBuffer.isView(data)) {
    throw wrongType('data', STRING_OR_VIEW, data);
  }
  if (typeof value !== 'number') throw wrongType('value', 'of type number', value);
  if (!Number.isInteger(value)) throw outOfRange('value', 'an integer', value);
  if (value < 0 || value > MAX_CRC) throw outOfRange('value', `>= 0 && <= ${MAX_CRC}`, value);
  return crc32Of(data, value);
}
