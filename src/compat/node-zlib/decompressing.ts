// The four ways to decompress.

import { Gzip } from '../../formats/gzip-fields.js';
import { Fault } from '../../support/fault.js';
import type { Format } from '../../support/types.js';
import { inflate, inflateInit2, inflateReset, inflateSetDictionary } from '../zlib/inflate.js';
import { inflateWhole } from '../zlib/inflate-whole.js';
import { Z_BLOCK, Z_MAX_WINDOWBITS, Z_NEED_DICT, Z_OK, Z_STREAM_END } from './constants.js';
import { Handle } from './handle.js';
import type { Mode } from './mode.js';
import type { Settings } from './options.js';

class InflateHandle extends Handle {
  private readonly dictionary: Uint8Array | undefined;
  /** Whether more members may follow the first. For `'auto'`, unknown until the first byte. */
  private isGzip: boolean | undefined;

  constructor(
    private readonly format: Format | 'auto',
    settings: Settings,
  ) {
    super();
    inflateInit2(this.strm(), windowBitsOf(format, settings));
    this.dictionary = settings.dictionary?.slice();
    if (format !== 'auto') this.isGzip = format === 'gzip';
    this.setRawDictionary();
  }

  reset(): void {
    inflateReset(this.strm());
    this.setRawDictionary();
  }

  protected run(flush: number): number {
    const strm = this.strm();
    if (this.isGzip === undefined && strm.avail_in) this.detectGzip();
    let status = this.inflateMember(flush);
    // Zeros are padding, and end the data. Anything else has to be another member.
    while (status === Z_STREAM_END && this.isGzip && strm.avail_in && this.nextByte !== 0) {
      inflateReset(strm);
      status = this.inflateMember(flush);
    }
    return status;
  }

  private get nextByte(): number {
    const { input, next_in: at } = this.strm();
    return input![at];
  }

  private detectGzip(): void {
    this.isGzip = this.nextByte === Gzip.Magic1;
    if (this.isGzip) inflateInit2(this.strm(), Z_MAX_WINDOWBITS + 32);
  }

  private inflateMember(flush: number): number {
    const strm = this.strm();
    const { dictionary } = this;
    const status = inflate(strm, flush);
    if (status !== Z_NEED_DICT) return status;
    if (dictionary && inflateSetDictionary(strm, dictionary) === Z_OK) return inflate(strm, flush);
    strm.msg = dictionary ? 'Bad dictionary' : 'Missing dictionary';
    return Z_NEED_DICT;
  }

  /** Raw data has no header to ask for its dictionary. */
  private setRawDictionary(): void {
    if (this.format === 'raw' && this.dictionary)
      inflateSetDictionary(this.strm(), this.dictionary);
  }
}

export function decompressing(format: Format | 'auto'): Mode {
  return {
    compresses: false,
    format,
    createHandle: (settings) => new InflateHandle(format, settings),
    tryWhole(input, settings) {
      if (settings.finishFlush === Z_BLOCK) return undefined;
      const { dictionary, maxOutputLength } = settings;
      const windowBits = windowBitsOf(format, settings);
      const options = { dictionary, maxOutputLength };
      const { data, fault, bytesRead } = inflateWhole(input, windowBits, options);
      const isPadded = fault === Fault.AfterMember && input[bytesRead] === 0;
      return !fault || isPadded ? data : undefined;
    },
  };
}

/**
 * As `inflateInit2` takes it. zlib lets a match reach past a small window if its source is still in
 * the output, and programs depend on that unawares. So only a zlib header is held to `windowBits`.
 */
function windowBitsOf(format: Format | 'auto', { windowBits }: Settings): number {
  return {
    raw: -Z_MAX_WINDOWBITS,
    zlib: windowBits,
    gzip: Z_MAX_WINDOWBITS + 16,
    auto: windowBits + 32,
  }[format];
}
