// The three ways to compress.

import {
  deflate as toZlib,
  deflateRaw as toRaw,
  gzip as toGzip,
} from '../../api/one-shot-compress.js';
import { EMPTY } from '../../support/bytes.js';
import type { Format } from '../../support/types.js';
import { Z_DEFLATED } from '../zlib/constants.js';
import {
  deflate,
  deflateInit2,
  deflateParams,
  deflatePrime,
  deflateReset,
  deflateSetDictionary,
} from '../zlib/deflate.js';
import { deflateSetup } from '../zlib/deflate-options.js';
import { Z_FINISH, Z_FULL_FLUSH, Z_OK, Z_SYNC_FLUSH } from './constants.js';
import { Handle } from './handle.js';
import type { Mode } from './mode.js';
import type { Settings } from './options.js';

/** What a sync flush writes on a byte boundary: a stored block of no bytes. */
const EMPTY_STORED_BLOCK = [0x00, 0x00, 0x00, 0xff, 0xff];

class DeflateHandle extends Handle {
  private readonly dictionary: Uint8Array | undefined;
  /** Whether the last step ran out of room, so that this one only goes on with it. */
  private continues = false;

  constructor(format: Format, settings: Settings) {
    super();
    const { level, memLevel, strategy } = settings;
    deflateInit2(
      this.strm(),
      level,
      Z_DEFLATED,
      windowBitsOf(format, settings),
      memLevel,
      strategy,
    );
    this.dictionary = dictionaryOf(format, settings)?.slice();
    this.setDictionary();
  }

  reset(): void {
    deflateReset(this.strm());
    this.setDictionary();
  }

  override params(level: number, strategy: number): void {
    this.setBuffers(EMPTY, EMPTY);
    deflateParams(this.strm(), level, strategy);
  }

  protected run(flush: number): number {
    const strm = this.strm();
    let status = deflate(strm, flush);
    // After an empty write, zlib flushes again where zflate sees no need. WebSocket libraries count
    // on that: they cut the last four bytes off every message, an empty one too.
    const endsInMarker = flush === Z_SYNC_FLUSH || flush === Z_FULL_FLUSH;
    if (endsInMarker && status === Z_OK && !strm.next_out && !this.continues) {
      for (const byte of EMPTY_STORED_BLOCK) deflatePrime(strm, 8, byte);
      status = deflate(strm, flush);
    }
    this.continues = !strm.avail_out;
    return status;
  }

  private setDictionary(): void {
    if (this.dictionary) deflateSetDictionary(this.strm(), this.dictionary);
  }
}

export function compressing(format: Format): Mode {
  return {
    compresses: true,
    format,
    createHandle: (settings) => new DeflateHandle(format, settings),
    tryWhole(input, settings) {
      if (settings.finishFlush !== Z_FINISH) return undefined;
      const { level, memLevel, strategy } = settings;
      const { options } = deflateSetup(level, windowBitsOf(format, settings), memLevel, strategy)!;
      const compress = { raw: toRaw, zlib: toZlib, gzip: toGzip }[format];
      const output = compress(input, { ...options, dictionary: dictionaryOf(format, settings) });
      return output.length <= settings.maxOutputLength ? output : undefined;
    },
  };
}

/** As `deflateInit2` takes it. */
function windowBitsOf(format: Format, { windowBits }: Settings): number {
  // zlib's header never states less than 9.
  return { raw: -windowBits, zlib: Math.max(windowBits, 9), gzip: windowBits + 16 }[format];
}

function dictionaryOf(format: Format, { dictionary }: Settings): Uint8Array | undefined {
  return format === 'gzip' ? undefined : dictionary;
}
