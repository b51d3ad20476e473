// zlib's numeric parameters, as the core's options.

import { type CompressOptions, STRATEGIES } from '../../encode/options.js';
import type { GzipHeaderOptions } from '../../formats/gzip-writer.js';
import { Level } from '../../support/constants.js';
import type { Format } from '../../support/types.js';
import { MAX_MEM_LEVEL, MAX_WBITS } from './constants.js';
import { type GzHeader, inRange } from './stream.js';

const OS_UNIX = 3;

export interface DeflateSetup {
  readonly format: Format;
  readonly options: CompressOptions;
}

/** Nothing if a parameter is out of range. */
export function tuningOptions(level: number, strategy: number): CompressOptions | undefined {
  const valid = inRange(level, -1, Level.Max) && inRange(strategy, 0, STRATEGIES.length - 1);
  return valid ? { level, strategy: STRATEGIES[strategy] } : undefined;
}

/** Nothing if a parameter is out of range. `windowBits` is negative for raw, and plus 16 for gzip. */
export function deflateSetup(
  level: number,
  windowBits: number,
  memLevel: number,
  strategy: number,
): DeflateSetup | undefined {
  const format = windowBits < 0 ? 'raw' : windowBits > MAX_WBITS ? 'gzip' : 'zlib';
  const bits = format === 'gzip' ? windowBits - 16 : Math.abs(windowBits);
  const options = tuningOptions(level, strategy);
  if (!options || !inRange(bits, 8, MAX_WBITS) || !inRange(memLevel, 1, MAX_MEM_LEVEL)) {
    return undefined;
  }
  const header = format === 'gzip' ? headerOptions(null) : undefined;
  return { format, options: { ...options, windowBits: bits, memLevel, header } };
}

export function headerOptions(head: Partial<GzHeader> | null): GzipHeaderOptions {
  if (!head) return { os: OS_UNIX };
  return {
    text: !!head.text,
    mtime: head.time,
    os: head.os ?? 0,
    extra: head.extra ? Uint8Array.from(head.extra) : undefined,
    name: head.name || undefined,
    comment: head.comment || undefined,
    headerCrc: !!head.hcrc,
  };
}
