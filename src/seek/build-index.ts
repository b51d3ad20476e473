import { checkInteger, checkType } from '../arguments.js';
import { cursorOver } from '../bytes.js';
import { crc32 } from '../checksum/crc32.js';
import type { DecompressOptions } from '../codec/options.js';
import { createDecoder } from '../codec/decoder-control.js';
import { FlushMode } from '../constants.js';
import { createPacer, type ProgressOptions, throwIfAborted } from '../progress.js';
import type { Format } from '../types.js';
import { saveDecoder } from './decoder-state.js';
import type { SeekIndex, Span } from './seek-index.js';
import { randomAccess, readRange, type SeekSource } from './source.js';

/** Options for {@link buildIndex}. */
export interface IndexOptions
  extends ProgressOptions, Pick<DecompressOptions, 'maxOutputLength' | 'trailing' | 'truncation'> {
  /** The uncompressed bytes from one access point to the next. Default: 1 MiB. */
  span?: number | undefined;
  /** Default: `'auto'`. */
  format?: Format | 'auto' | undefined;
}

const READ_SIZE = 1 << 20;

/**
 * Decodes `source` once, verifying it, and keeps an access point every `span` bytes of output. A
 * point may lie anywhere, even within a match, so the spans are even however the file was written.
 */
export async function buildIndex(
  source: SeekSource,
  options: IndexOptions = {},
): Promise<SeekIndex> {
  const {
    span = 1 << 20,
    format = 'auto',
    onProgress,
    signal,
    maxOutputLength,
    trailing,
    truncation,
  } = checkType('options', options, 'object');
  checkInteger('span', span, 1, Number.MAX_SAFE_INTEGER);
  checkType('onProgress', onProgress, 'function');
  const file = randomAccess(source);
  const decoder = createDecoder(format, { maxOutputLength, trailing, truncation });
  const pace = createPacer(signal);
  const spans: Span[] = [];
  const openSpan = (): Span => {
    const { totalIn: compressedOffset, totalOut: offset } = decoder;
    return {
      compressedOffset,
      compressedLength: 0,
      offset,
      length: 0,
      crc: 0,
      state: saveDecoder(decoder, false),
    };
  };

  // `current` reaches to its latest output, and `crc` to the latest input, which may be further.
  let current = openSpan();
  let crc = 0;
  for (let position = 0, last = false; !last && !(decoder.done && trailing !== 'error');) {
    throwIfAborted(signal);
    const bytes = await readRange(
      file,
      position,
      Math.min(READ_SIZE, file.size - position),
      signal,
    );
    position += bytes.length;
    last = position === file.size;
    for (const input = cursorOver(bytes); ; await pace()) {
      const from = input.consumed;
      const { length } = decoder.step(
        input,
        span - current.length,
        last ? FlushMode.Finish : FlushMode.None,
      );
      if (decoder.failedWith) throw decoder.failedWith;
      crc = crc32(bytes.subarray(from, input.consumed), crc);
      if (!length) break;
      current = {
        ...current,
        compressedLength: decoder.totalIn - current.compressedOffset,
        length: current.length + length,
        crc,
      };
      if (current.length < span) continue;
      spans.push(current);
      current = openSpan();
      crc = 0;
    }
    onProgress?.({ bytesRead: position, bytesWritten: decoder.totalOut });
  }
  throwIfAborted(signal);
  if (current.length) spans.push(current);
  return {
    // Only an input too short to hold any data leaves the format unknown.
    format: decoder.format ?? 'raw',
    size: decoder.totalOut,
    compressedSize: file.size,
    spans,
  };
}
